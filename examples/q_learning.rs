//! Swaps Projective Simulation for Q-learning, in the same world, and asks whether it gathers too.
//!
//! `cargo run --release --example q_learning -- 3` trains with seeds 1 to 3.

use std::error::Error;

use foraging_lab::model::{Action, COUNTERS, Experience, Learner, Policies, Sight, State, World};
use foraging_lab::paper::{onset, quick_settings};
use foraging_lab::settings::Settings;
use foraging_lab::study::{Evaluation, Training};

const LEARNING_RATE: f64 = 0.01;
/// A reward reaches as far back as it does with the paper's glow of 0.1.
const DISCOUNT: f64 = 0.9;
/// The chance of tossing a coin, rather than taking the better action.
const EXPLORATION: f64 = 0.1;
const FROZEN_RUNS: u32 = 20;

/// The values of continuing and of turning, by k and then by v.
type QTable = [[[f64; 2]; 4]; COUNTERS];

/// Tabular Q-learning, with a table for each agent.
struct QLearning {
    tables: Vec<QTable>,
    /// The last step, whose update needs the state that came of it.
    last_step: Vec<Experience>,
}

impl QLearning {
    fn new(settings: &Settings) -> Self {
        let untrained = [[[0.0; 2]; 4]; COUNTERS];
        Self { tables: vec![untrained; settings.agents as usize], last_step: Vec::new() }
    }
}

impl Learner for QLearning {
    fn chance_to_continue(&self, agent: usize, State { k, sight }: State) -> f64 {
        let [onward, turn] = self.tables[agent][k][sight as usize];
        if onward == turn {
            0.5
        } else if onward > turn {
            1.0 - EXPLORATION / 2.0
        } else {
            EXPLORATION / 2.0
        }
    }

    fn learn(&mut self, step: &[Experience]) {
        for ((table, before), now) in self.tables.iter_mut().zip(&self.last_step).zip(step) {
            let [onward, turn] = table[now.state.k][now.state.sight as usize];
            let target = f64::from(before.is_paid) + DISCOUNT * onward.max(turn);
            let action = usize::from(before.drew == Action::Turn);
            let value = &mut table[before.state.k][before.state.sight as usize][action];
            *value += LEARNING_RATE * (target - *value);
        }
        self.last_step.clear();
        self.last_step.extend_from_slice(step);
    }

    fn begin_episode(&mut self) {
        self.last_step.clear();
    }
}

/// A measurement that the library does not have: the share of agents with a tagged one in view.
fn share_seeing_a_tag(world: &World) -> f64 {
    let seeing = world.agents().filter(|agent| agent.saw == Sight::Rewarded).count();
    seeing as f64 / world.agents().len() as f64
}

fn train_and_report<L: Learner>(
    name: &str,
    mut training: Training<L>,
) -> Result<(), Box<dyn Error>> {
    training.finish();
    let settings = training.settings();
    let policies = Policies::of_learner(settings, training.learner());
    let (frozen, seeing) =
        Evaluation::run_measuring(settings, &policies, FROZEN_RUNS, share_seeing_a_tag)
            .ok_or("there was no frozen run")?;
    let index = frozen.clark_evans.ok_or("one agent has no neighbours")?;
    println!(
        "{name}, seed {}: η = {}, R = {}, {:.0}% see a tag. {}",
        settings.seed,
        frozen.efficiency.to_text(4),
        index.to_text(2),
        100.0 * seeing.mean,
        if onset([index.mean]).is_some() { "They gather." } else { "They do not gather." }
    );
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let seeds = std::env::args().nth(1).map_or(Ok(1), |text| text.parse())?;
    for seed in 1..=seeds {
        let sighted = Settings { seed, ..quick_settings() };
        let blind = Settings { visual_range: 0.0, ..sighted };
        train_and_report("Projective Simulation", Training::try_new(&sighted)?)?;
        for (name, settings) in [("Q-learning", sighted), ("Q-learning, blind", blind)] {
            train_and_report(name, Training::with_learner(&settings, QLearning::new(&settings))?)?;
        }
    }
    Ok(())
}
