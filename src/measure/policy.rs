//! A population's policies, boiled down to one table.

use crate::model::{COUNTERS, Policies, PolicyTable, Sight};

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

impl PolicySummary {
    /// The summary of these policies.
    pub fn of(policies: &Policies) -> Self {
        let mut sums = [[[0.0; 3]; COUNTERS]; 3];
        for agent in 0..policies.agents() {
            for sight in Sight::ALL {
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
