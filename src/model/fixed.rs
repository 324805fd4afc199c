//! The built-in policies, and the agents that follow one instead of learning.

use super::agents::Agents;
use super::state::{COUNTERS, PolicyTable, Sight};
use crate::settings::{FixedPolicy, Settings};

impl FixedPolicy {
    /// Its π(↑) in every state.
    pub fn table(self) -> PolicyTable {
        let by_sight = match self {
            Self::Uniform => [0.5, 0.5, 0.5],
            Self::Ballistic => [1.0, 1.0, 1.0],
            Self::Follow => [0.0, 0.0, 1.0],
        };
        by_sight.map(|chance| [chance; COUNTERS]).into()
    }
}

/// The agents from `first` on. Their h-values are never used.
#[derive(Clone, Copy)]
pub(crate) struct FixedAgents {
    first: usize,
    policy: FixedPolicy,
}

impl FixedAgents {
    pub fn new(settings: &Settings) -> Self {
        Self { first: settings.learners(), policy: settings.fixed_policy }
    }

    /// Replaces the action that each of them drew with that of the policy.
    #[inline(always)]
    pub fn overrule(self, agents: &mut Agents) {
        for agent in self.first..agents.count {
            let turns = match self.policy {
                // The word's top bit says whether the draw is above one half.
                FixedPolicy::Uniform => agents.rngs.words[agent] < 0,
                FixedPolicy::Ballistic => false,
                FixedPolicy::Follow => agents.sight[agent] < Sight::Rewarded as i32,
            };
            agents.edge[agent] = agents.edge[agent] & !1 | i32::from(turns);
        }
    }
}
