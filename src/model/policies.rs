//! The policies with which agents choose.

use std::borrow::Cow;

use super::agents::Agents;
use super::edges::Edges;
use super::fading::Fading;
use super::random::AgentRngs;
use super::simd::{Lanes, Reals};
use super::state::{COUNTERS, PolicyTable, Sight};
use crate::settings::{Choice, Settings};

/// Every agent's h-values, which are its policy. With three sights, they treat v = 3 as v = 2.
///
/// ```
/// use foraging_lab::model::{FixedPolicy, Policies, Sight};
///
/// let policies = Policies::shared(50, &FixedPolicy::Follow.table());
/// assert!(policies.chance_to_continue(0, 0, Sight::Rewarded) > 0.999_999);
/// ```
#[derive(Clone)]
pub struct Policies {
    agents: usize,
    pub(crate) edges: Edges,
    /// h − 1, which is what damping shrinks.
    pub(crate) excess: Fading,
}

impl Policies {
    /// Agents whose h-values are all 1, as many and with as many sights as the settings say.
    ///
    /// # Panics
    ///
    /// If a setting is outside its allowed range.
    pub fn untrained(settings: &Settings) -> Self {
        settings.assert_playable();
        Self::zeroed(settings.agents as usize, settings.sights())
    }

    fn zeroed(agents: usize, sights: usize) -> Self {
        let edges = Edges::new(agents, sights);
        Self { agents, edges, excess: Fading::zeroed(edges.len()) }
    }

    /// Agents that all follow one table of π(↑).
    pub fn shared(agents: usize, table: &PolicyTable) -> Self {
        Self::from_h(agents, table.len(), |_, k, sight| h_for(table, k, sight))
    }

    /// Agents with 3 or 4 sights, and the π(↑) of `chance(agent, k, sight)`.
    pub fn from_chances(
        agents: usize,
        sights: usize,
        mut chance: impl FnMut(usize, usize, Sight) -> f64,
    ) -> Self {
        Self::from_h(agents, sights, |agent, k, sight| h_with_chance(chance(agent, k, sight)))
    }

    /// Agents that follow a table for each of the settings' groups. The last serves any left over.
    ///
    /// # Panics
    ///
    /// If there is no table.
    pub fn by_group(settings: &Settings, tables: &[PolicyTable]) -> Self {
        let groups = settings.groups();
        Self::from_h(settings.agents as usize, settings.sights(), |agent, k, sight| {
            let group = groups.partition_point(|group| group.agents.end <= agent);
            h_for(&tables[group.min(tables.len() - 1)], k, sight)
        })
    }

    /// The same policies with the settings' sights, dealt out in turn to their number of agents.
    pub fn fitted_to(self, settings: &Settings) -> Self {
        let agents = settings.agents as usize;
        let sights = settings.sights();
        if (agents, sights) == (self.agents, self.sights()) {
            self
        } else {
            Self::from_h(agents, sights, |agent, k, sight| self.h(agent % self.agents, k, sight))
        }
    }

    /// The policies as a world with these settings plays them: fixed agents have the fixed one.
    pub fn as_played(&self, settings: &Settings) -> Cow<'_, Self> {
        let learners = settings.learners();
        let fixed = settings.fixed_policy.table();
        if learners >= self.agents {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self::from_h(self.agents, self.sights(), |agent, k, sight| {
            if agent < learners { self.h(agent, k, sight) } else { h_for(&fixed, k, sight) }
        }))
    }

    /// The exact state: a scale, and for each agent, k, v and action the number that it multiplies
    /// to give h − 1.
    pub fn to_parts(&self) -> (f64, impl Iterator<Item = f32>) {
        let stored = self.excess.stored.view::<[f32; 2]>();
        (
            self.excess.scale,
            self.states()
                .flat_map(|(agent, k, sight)| stored[self.edges.index(agent, k, sight) / 2]),
        )
    }

    /// The reverse of [`Self::to_parts`]. `None` if no training could have given these numbers.
    pub fn from_parts(settings: &Settings, scale: f64, excess: &[f32]) -> Option<Self> {
        let mut policies = Self::untrained(settings);
        for ((agent, k, sight), &pair) in policies.states().zip(excess.as_chunks::<2>().0) {
            policies.excess.stored.view_mut()[policies.edges.index(agent, k, sight) / 2] = pair;
        }
        policies.excess.scale = scale;
        ((1e-19..=1.0).contains(&scale) && excess.iter().all(|excess| (0.0..1e37).contains(excess)))
            .then_some(policies)
    }

    /// Agents with 3 or 4 sights, and the h-values to continue and to turn of `h(agent, k, sight)`.
    pub fn from_h(
        agents: usize,
        sights: usize,
        mut h: impl FnMut(usize, usize, Sight) -> [f64; 2],
    ) -> Self {
        let mut policies = Self::zeroed(agents, sights);
        let (states, stored) = (policies.states(), policies.excess.stored.view_mut::<[f32; 2]>());
        for (agent, k, sight) in states {
            stored[policies.edges.index(agent, k, sight) / 2] =
                h(agent, k, sight).map(|h| (h - 1.0).max(0.0) as f32);
        }
        policies
    }

    /// Becomes a copy of policies for as many agents, without allocating.
    pub fn copy_from(&mut self, other: &Self) {
        self.excess.stored.copy_from_slice(&other.excess.stored);
        self.excess.scale = other.excess.scale;
    }

    /// How many agents there are.
    pub fn agents(&self) -> usize {
        self.agents
    }

    /// How many values of v they tell apart.
    pub fn sights(&self) -> usize {
        self.edges.sights
    }

    /// Every agent's every state.
    fn states(&self) -> impl Iterator<Item = (usize, usize, Sight)> + use<> {
        let sights = &Sight::ALL[..self.sights()];
        (0..self.agents).flat_map(move |agent| {
            (0..COUNTERS).flat_map(move |k| sights.iter().map(move |&v| (agent, k, v)))
        })
    }

    /// The h-values to continue and to turn, in the state with counter k = c − 1.
    pub fn h(&self, agent: usize, k: usize, sight: Sight) -> [f64; 2] {
        let first = self.edges.index(agent, k, sight);
        [first, first + 1].map(|edge| 1.0 + self.excess.get(edge))
    }

    /// π(↑) in the state with counter k = c − 1.
    pub fn chance_to_continue(&self, agent: usize, k: usize, sight: Sight) -> f64 {
        let [onward, turn] = self.h(agent, k, sight);
        onward / (onward + turn)
    }

    /// A hash of all h-values, as 16 hexadecimal digits.
    pub fn fingerprint(&self) -> String {
        let mut hash = xxhash_rust::xxh64::Xxh64::new(0);
        for (agent, k, sight) in self.states() {
            hash.update(self.h(agent, k, sight).map(f64::to_le_bytes).as_flattened());
        }
        format!("{:016x}", hash.digest())
    }

    /// Each agent draws an edge: *continue* with probability h(s,↑) / (h(s,↑) + h(s,↱)).
    #[inline(always)]
    pub(crate) fn choose<L: Lanes>(&self, agents: &mut Agents) {
        let n = agents.vectors::<L>();
        agents.rngs.advance::<L>(n);
        let counter = agents.counter.vectors::<L>(n);
        let sight = agents.sight.vectors::<L>(n);
        let words = agents.rngs.words.vectors::<L>(n);
        let edge = agents.edge.vectors_mut::<L>(n);
        let excess = self.excess.stored.view();
        let one = Reals::splat(self.excess.one());
        for v in 0..n {
            let state = self.edges.states(v, counter[v], sight[v]);
            let (onward, turn) = state.look_up_pairs(excess);
            let (onward, turn) = (onward + one, turn + one);
            let turns = onward.below(AgentRngs::uniform(words[v]) * (onward + turn));
            edge[v] = state + state - turns;
        }
    }
}

fn h_for(table: &PolicyTable, k: usize, sight: Sight) -> [f64; 2] {
    h_with_chance(table[(sight as usize).min(table.len() - 1)][k])
}

/// The weight of some hundred rewards, or more where the rarer action's h would be below 1. A
/// certainty becomes a chance that is below the resolution of a draw.
pub(super) fn h_with_chance(chance: f64) -> [f64; 2] {
    let chance = chance.clamp(1e-7, 1.0 - 1e-7);
    let weight = (1.0 / chance.min(1.0 - chance)).max(1000.0);
    [chance * weight, (1.0 - chance) * weight]
}
