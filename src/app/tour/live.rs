//! The steps whose numbers are computed as the reader watches.

use super::stage::{Experiment, Stage};
use crate::app::arena::{self, Player, Source, Tool, USUAL_SPEED};
use crate::app::handle::WorkerHandle;
use crate::app::inspector::{Action, Inspector, LastStep};
use crate::app::messages::{Command, Program};
use crate::app::phrases;
use crate::app::pool::Pool;
use crate::app::requests::Score;
use crate::app::why::TwoWays;
use crate::app::why::mix::Mix;
use crate::measure::{Estimate, PolicySummary};
use crate::model::{COUNTERS, Sight};
use crate::plot::{Scale, meal_curve, meal_lines, model_settings, sight_labels};
use crate::settings::Settings;
use crate::words::{say, word};

type Scores = Vec<(f64, Estimate)>;

fn keep(scores: &mut Scores, x: f64, score: Estimate) {
    scores.retain(|old| old.0 != x);
    scores.insert(scores.partition_point(|old| old.0 < x), (x, score));
}

fn sight_label(v: usize) -> &'static str {
    sight_labels(Sight::PAPERS.len())[v]
}

#[derive(Default)]
pub struct Blind {
    tries: Scores,
    scoring: Option<Pool<Score>>,
}

impl Experiment for Blind {
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()> {
        let alone = Settings { agents: 1, visual_range: 0.0, ..model_settings() };
        let policy = vec![[stage.slider / 100.0; COUNTERS]; 3];
        if stage.is_arena_empty {
            player.play(&alone, Source::Tables(vec![policy.clone()]));
            player.tool = Tool::Follow;
            stage.suggest_view(player, 8.0, &[]);
        }
        player.adopt(policy.clone());
        // Blind foragers do not meet, so many in one world measure one.
        let request = Score { settings: Settings { agents: 16, ..alone }, policy, runs: 40 };
        self.scoring = Some(Pool::new(stage.device, [request]));
        Some(())
    }

    fn update(&mut self, stage: &mut Stage, _: &mut Player) {
        let reply = self.scoring.as_mut().and_then(|scoring| scoring.update().pop());
        let Some((_, Some(score))) = reply else { return };
        let percent = stage.slider;
        keep(&mut self.tries, percent, score);
        let x = Scale::new(word("tour.straight-axis"), -4.0, 104.0);
        stage.plot(0, "", meal_lines(x, &[(word("tour.your-tries"), self.tries.clone())], None));
        stage.finding = say!("tour.blind-finding", percent, meals = score.meals().mean);
    }

    fn leave(&mut self) {
        self.scoring.iter_mut().for_each(Pool::interrupt);
    }
}

pub struct Sighted;

impl Sighted {
    /// The step is about tagged foragers, so its world has enough food to keep some tagged.
    fn settings() -> Settings {
        Settings { agents: 12, targets: 40, ..model_settings() }
    }
}

impl Experiment for Sighted {
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()> {
        if stage.is_arena_empty {
            let settings = Settings { visual_range: stage.slider, ..Self::settings() };
            player.set_labelled(true);
            player.play(&settings, Source::Tables(vec![vec![[0.8; COUNTERS]; 3]]));
            stage.suggest_view(player, 3.0, &[]);
        }
        player.set_visual_range(stage.slider);
        Some(())
    }

    fn update(&mut self, stage: &mut Stage, player: &mut Player) {
        if let Some((saw, counter)) = player.playback.knowledge() {
            stage.readout = say!("arena.knows", sight = sight_label(saw as usize), counter);
        }
    }
}

#[derive(Default)]
pub struct Reward(Option<Inspector>);

impl Experiment for Reward {
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()> {
        stage.suggest_view(player, 8.0, &[]);
        self.0 = Some(Inspector::untrained(stage.device, model_settings()));
        Some(())
    }

    fn press(&mut self, _: &mut Stage, _: &mut Player) {
        if let Some(inspector) = &mut self.0 {
            inspector.act(Action::WalkUntilPaid);
        }
    }

    fn update(&mut self, stage: &mut Stage, player: &mut Player) {
        let step = self.0.as_mut().and_then(|inspector| inspector.update(player));
        let Some(LastStep { report, memory, .. }) = step else { return };
        stage.plot_policy(0, &PolicySummary::fixed(memory.policy()));
        if let Some(&[v, k, _]) = memory.glowing().first().filter(|_| report.paid) {
            let [before, after] = [&memory.h_before, &memory.h_after]
                .map(|h| 100.0 * h[v][k][0] / (h[v][k][0] + h[v][k][1]));
            let (step, sight, counter) = (report.step, sight_label(v), k + 1);
            stage.finding = say!("tour.reward-finding", before, after, step, sight, counter);
        }
    }
}

#[derive(Default)]
pub struct Learners(Option<WorkerHandle>);

impl Learners {
    fn settings() -> Settings {
        Settings { visual_range: 3.0, episodes: 2000, seed: 1, ..Settings::default() }
    }

    fn start(&mut self, stage: &mut Stage, player: &mut Player, is_running: bool) {
        let worker = self.0.insert(WorkerHandle::start(stage.device, Program::Lab));
        worker.send(Command::Train(Self::settings()));
        worker.send(Command::SetRunning(is_running));
        player.play(&Self::settings(), Source::Worker(worker));
        stage.suggest_view(player, USUAL_SPEED, &[arena::Layer::Trails]);
        stage.finding.clear();
    }
}

impl Experiment for Learners {
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()> {
        self.start(stage, player, false);
        Some(())
    }

    fn press(&mut self, stage: &mut Stage, player: &mut Player) {
        self.start(stage, player, true);
    }

    fn update(&mut self, stage: &mut Stage, _: &mut Player) {
        let report = self.0.as_ref().and_then(|worker| worker.take_news().report);
        let Some(report) = report else { return };
        let episodes = Self::settings().episodes;
        stage.plot(0, "", meal_curve(&report.efficiency_curve, episodes));
        stage.plot_policy(1, &report.policy);
        stage.readout = say!("tour.episode", episodes, done = report.episodes_done);
        if report.episodes_done == episodes {
            stage.finding = phrases::behaviour(report.policy.habits(), report.clark_evans);
        }
    }
}

/// The Why view's two kinds, half and half.
#[derive(Default)]
pub struct Why(Option<TwoWays>);

impl Experiment for Why {
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()> {
        self.0.get_or_insert_with(|| TwoWays::new(stage.device));
        stage.suggest_view(player, USUAL_SPEED, &[arena::Layer::TimeLapse]);
        Some(())
    }

    fn update(&mut self, stage: &mut Stage, player: &mut Player) {
        let mut mix = Mix { visual_range: stage.slider, ..Mix::default() };
        if let Some(two_ways) = &mut self.0
            && two_ways.update(&mut mix, player)
        {
            stage.plot(0, "", two_ways.chart(mix));
            stage.finding = two_ways.finding();
        }
    }

    fn leave(&mut self) {
        self.0.iter_mut().for_each(TwoWays::leave);
    }
}
