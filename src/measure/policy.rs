//! A population's policies, boiled down to one table.

use crate::model::{COUNTERS, Policies, PolicyTable, Sight};
use crate::settings::Choice;

/// The reward at which a state counts as half learned: a few times its two starting h-values.
const HALF_LEARNED: f64 = 4.0;

/// For each state, over the agents.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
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
        Self { mean: table, spread: [[0.0; COUNTERS]; 3], learned: [[1.0; COUNTERS]; 3] }
    }

    /// The mean π(↑) over c = 1…5 for one sight.
    pub fn early_mean(&self, sight: Sight) -> f64 {
        self.mean[sight as usize][..5].iter().sum::<f64>() / 5.0
    }

    /// The broad strokes.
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
        let over_parts = |value: &dyn Fn(&Self, usize, usize) -> f64| -> PolicyTable {
            let mean =
                |v, k| parts.iter().map(|part| value(part, v, k)).sum::<f64>() / parts.len() as f64;
            std::array::from_fn(|v| std::array::from_fn(|k| mean(v, k)))
        };
        let mean = over_parts(&|part, v, k| part.mean[v][k]);
        let variance = over_parts(&|part, v, k| {
            part.spread[v][k].powi(2) + (part.mean[v][k] - mean[v][k]).powi(2)
        });
        let learned = over_parts(&|part, v, k| part.learned[v][k]);
        (!parts.is_empty()).then(|| Self {
            mean,
            spread: variance.map(|row| row.map(f64::sqrt)),
            learned,
        })
    }

    /// The summary of these policies.
    pub fn of(policies: &Policies) -> Self {
        let mut sums = [[[0.0; 3]; COUNTERS]; 3];
        for agent in 0..policies.agents() {
            for &sight in Sight::ALL {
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
        let agents = policies.agents() as f64;
        let table = |of: fn([f64; 3]) -> f64| {
            sums.map(|row| row.map(|sums| of(sums.map(|sum| sum / agents))))
        };
        Self {
            mean: table(|[chance, ..]| chance),
            spread: table(|[chance, square, _]| (square - chance * chance).max(0.0).sqrt()),
            learned: table(|[.., reward]| reward / (reward + HALF_LEARNED)),
        }
    }
}
