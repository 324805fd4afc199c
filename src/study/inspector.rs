//! A training taken one step at a time, with a report of what each step did to one agent.

use super::Training;
use crate::model::{Action, AgentView, COUNTERS, Policies, PolicyTable, Sight, World};
use crate::settings::Choice;
use crate::sorting::sort_by;

/// For each v and k = c − 1, a number for *continue* and one for *turn*.
pub type EdgeTable = Vec<[[f64; 2]; COUNTERS]>;

/// A training that remembers how things stood before its last step. It has no end.
///
/// ```
/// use foraging_lab::{settings::Settings, study::{Inspector, Training}};
///
/// let mut inspector = Inspector::new(Training::new(&Settings::default()));
/// while !inspector.step_report(0).paid {
///     inspector.step();
/// }
/// assert_ne!(inspector.memory(0).h_before, inspector.memory(0).h_after);
/// ```
pub struct Inspector {
    training: Training,
    policies_before: Policies,
    /// The fixed policy, as that of a single agent.
    fixed: Policies,
    /// Empty if the step was its episode's first.
    agents_before: Vec<AgentView>,
}

/// One agent's last step.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct StepReport {
    /// The episode, from 1.
    pub episode: u32,
    /// The step within it, from 1.
    pub step: u32,
    /// The c of its state.
    pub counter: usize,
    /// The v of its state.
    pub saw: Sight,
    /// π(↑) in that state.
    pub chance: f64,
    /// Its random number. One below the chance means *continue*.
    pub draw: f64,
    /// Whether it drew *continue*.
    pub continues: bool,
    /// Whether it had to turn, having been paid in the step before.
    pub was_forced: bool,
    /// Whether it was paid.
    pub paid: bool,
    /// Whether it is a learner.
    pub learns: bool,
}

/// One agent's memory around its last step.
#[derive(Clone, Debug, PartialEq)]
pub struct Memory {
    /// Its h-values before the step.
    pub h_before: EdgeTable,
    /// And after it.
    pub h_after: EdgeTable,
    /// Its glow, which is what a reward adds.
    pub glow: EdgeTable,
}

impl Inspector {
    /// Takes the training's next step.
    pub fn new(mut training: Training) -> Self {
        training.set_episodes(u32::MAX);
        let mut inspector = Self {
            policies_before: training.policies().clone(),
            fixed: Policies::shared(1, &training.settings().fixed_policy.table()),
            training,
            agents_before: Vec::new(),
        };
        inspector.step();
        inspector
    }

    /// Takes one step.
    pub fn step(&mut self) {
        self.policies_before.copy_from(self.training.policies());
        self.agents_before.clear();
        if !self.training.is_between_episodes() {
            self.agents_before.extend(self.training.world().agents());
        }
        self.training.advance(1);
    }

    /// Takes up to so many steps at full speed, but none past the episode's end, and then one more.
    pub fn skip(&mut self, steps: u32) {
        self.training.advance(steps);
        self.step();
    }

    /// The training.
    pub fn training(&self) -> &Training {
        &self.training
    }

    /// The world after the last step.
    pub fn world(&self) -> &World {
        self.training.world()
    }

    /// What the last step was for this agent.
    ///
    /// # Panics
    ///
    /// If there is no such agent.
    pub fn step_report(&self, agent: usize) -> StepReport {
        let before = self.agents_before.get(agent);
        let after = self.world().agents().nth(agent);
        let counter = before.map_or(1, |before| before.counter);
        let after = after.expect("the agent exists");
        let [onward, turn] = self.h(&self.policies_before, agent, counter - 1, after.saw);
        StepReport {
            episode: self.training.progress().ceil() as u32,
            step: self.world().steps_taken(),
            counter,
            saw: after.saw,
            chance: onward / (onward + turn),
            draw: after.draw,
            continues: after.drew == Action::Continue,
            was_forced: before.is_some_and(|before| before.paid),
            paid: after.paid,
            learns: self.learns(agent),
        }
    }

    fn learns(&self, agent: usize) -> bool {
        agent < self.training.settings().learners()
    }

    fn h(&self, learned: &Policies, agent: usize, k: usize, sight: Sight) -> [f64; 2] {
        if self.learns(agent) { learned.h(agent, k, sight) } else { self.fixed.h(0, k, sight) }
    }

    /// What the last step did to this agent's memory.
    ///
    /// # Panics
    ///
    /// If there is no such agent.
    pub fn memory(&self, agent: usize) -> Memory {
        let table = |value: &dyn Fn(usize, Sight) -> [f64; 2]| {
            let sights = &Sight::ALL[..self.policies_before.sights()];
            sights.iter().map(|&v| std::array::from_fn(|k| value(k, v))).collect()
        };
        Memory {
            h_before: table(&|k, v| self.h(&self.policies_before, agent, k, v)),
            h_after: table(&|k, v| self.h(self.training.policies(), agent, k, v)),
            glow: table(&|k, v| self.training.learners().glow(agent, k, v)),
        }
    }
}

impl Memory {
    /// π(↑) after the step.
    pub fn policy(&self) -> PolicyTable {
        self.h_after.iter().map(|row| row.map(|[onward, turn]| onward / (onward + turn))).collect()
    }

    /// The v, k and action of every edge that glows, the brightest first.
    pub fn glowing(&self) -> Vec<[usize; 3]> {
        let all = (0..self.glow.len())
            .flat_map(|v| (0..COUNTERS).flat_map(move |k| [[v, k, 0], [v, k, 1]]));
        let glow = |&[v, k, action]: &[usize; 3]| self.glow[v][k][action];
        let mut edges: Vec<_> = all.filter(|edge| glow(edge) > 0.0).collect();
        sort_by(&mut edges, |a, b| glow(b).total_cmp(&glow(a)));
        edges
    }
}
