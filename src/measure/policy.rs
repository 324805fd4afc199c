//! A population's policies, boiled down to one table.

use std::ops::Range;

use crate::model::{COUNTERS, Policies, PolicyTable, Sight};
use crate::settings::{Choice, Group, Settings};

/// The reward at which a state counts as half learned: a few times its two starting h-values.
const HALF_LEARNED: f64 = 4.0;

/// For each state, over the agents.
#[derive(Clone, Debug, PartialEq)]
pub struct PolicySummary {
    /// The mean of π(↑).
    pub mean: PolicyTable,
    /// Its standard deviation.
    pub spread: PolicyTable,
    /// From 0, where the h-values are still at their start because the state is hardly ever
    /// visited before a reward, to 1, where rewards outweigh that start by far.
    pub learned: PolicyTable,
}

/// What a population does, in broad strokes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Habits {
    /// What it does with nobody in view.
    pub alone: Tendency,
    /// What it does with a tagged agent in view.
    pub on_seeing_a_tag: Tendency,
}

/// Which way π(↑) leans over the first five counter values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tendency {
    /// It is below 0.3.
    Turns,
    /// It is neither, or has hardly been learned.
    Undecided,
    /// It is above 0.7.
    Continues,
}

/// The chance that a straight run is 1, 2, … steps long, given π(↑) for each c.
///
/// ```
/// assert_eq!(foraging_lab::measure::run_lengths(&[0.5; 50])[..3], [0.5, 0.25, 0.125]);
/// ```
pub fn run_lengths(chances: &[f64; COUNTERS]) -> [f64; COUNTERS] {
    let mut still_running = 1.0;
    chances.map(|onward| {
        let ends = still_running * (1.0 - onward);
        still_running *= onward;
        ends
    })
}

impl PolicySummary {
    /// That of agents who all have this table, and are sure of it.
    pub fn fixed(table: PolicyTable) -> Self {
        let all = |value: f64| vec![[value; COUNTERS]; table.len()];
        Self { spread: all(0.0), learned: all(1.0), mean: table }
    }

    /// The mean π(↑) over c = 1…5 for one sight.
    pub fn early_mean(&self, sight: Sight) -> f64 {
        self.mean[sight as usize][..5].iter().sum::<f64>() / 5.0
    }

    /// The broad strokes.
    #[doc(hidden)]
    pub fn habits(&self) -> Habits {
        let tendency = |sight: Sight| match self.early_mean(sight) {
            _ if self.learned[sight as usize][0] < 0.5 => Tendency::Undecided,
            ..0.3 => Tendency::Turns,
            ..=0.7 => Tendency::Undecided,
            _ => Tendency::Continues,
        };
        Habits { alone: tendency(Sight::None), on_seeing_a_tag: tendency(Sight::Rewarded) }
    }

    /// The summary of several equally large populations together. `None` if there are none.
    pub fn pooled(parts: &[Self]) -> Option<Self> {
        let sights = parts.iter().map(|part| part.mean.len()).min()?;
        let over_parts = |value: &dyn Fn(&Self, usize, usize) -> f64| -> PolicyTable {
            let mean =
                |v, k| parts.iter().map(|part| value(part, v, k)).sum::<f64>() / parts.len() as f64;
            (0..sights).map(|v| std::array::from_fn(|k| mean(v, k))).collect()
        };
        let mean = over_parts(&|part, v, k| part.mean[v][k]);
        let variance = over_parts(&|part, v, k| {
            part.spread[v][k].powi(2) + (part.mean[v][k] - mean[v][k]).powi(2)
        });
        let learned = over_parts(&|part, v, k| part.learned[v][k]);
        Some(Self {
            mean,
            spread: variance.iter().map(|row| row.map(f64::sqrt)).collect(),
            learned,
        })
    }

    /// The summary of these policies.
    pub fn of(policies: &Policies) -> Self {
        Self::of_agents(policies, 0..policies.agents())
    }

    /// That of the learners among them, or the fixed policy if there are none.
    pub fn of_learners(policies: &Policies, settings: &Settings) -> Self {
        let agents = 0..settings.learners();
        let learners = Group { learns: !agents.is_empty(), agents, is_second_kind: false };
        Self::of_group(policies, settings, &learners)
    }

    /// That of one group.
    pub fn of_group(policies: &Policies, settings: &Settings, group: &Group) -> Self {
        if group.learns {
            return Self::of_agents(policies, group.agents.clone());
        }
        Self::fixed(settings.fixed_policy.table()).with_sights(settings.sights())
    }

    /// The same without a row for a near tagged agent, or with that of any tagged agent for it.
    pub fn with_sights(mut self, sights: usize) -> Self {
        for table in [&mut self.mean, &mut self.spread, &mut self.learned] {
            table.resize(sights, table[Sight::Rewarded as usize]);
        }
        self
    }

    fn of_agents(policies: &Policies, agents: Range<usize>) -> Self {
        let mut sums = vec![[[0.0; 3]; COUNTERS]; policies.sights()];
        for agent in agents.clone() {
            for &sight in &Sight::ALL[..policies.sights()] {
                for (k, [chances, squares, rewards]) in sums[sight as usize].iter_mut().enumerate()
                {
                    let [onward, turn] = policies.h(agent, k, sight);
                    let chance = onward / (onward + turn);
                    *chances += chance;
                    *squares += chance * chance;
                    *rewards += onward + turn - 2.0;
                }
            }
        }
        let agents = agents.len() as f64;
        let table = |of: fn([f64; 3]) -> f64| {
            sums.iter().map(|row| row.map(|sums| of(sums.map(|sum| sum / agents)))).collect()
        };
        Self {
            mean: table(|[chance, ..]| chance),
            spread: table(|[chance, square, _]| (square - chance * chance).max(0.0).sqrt()),
            learned: table(|[.., reward]| reward / (reward + HALF_LEARNED)),
        }
    }
}
