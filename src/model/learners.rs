//! Projective Simulation: glow marks recent choices, and a reward adds the glow to the h-values.

use super::agents::Agents;
use super::fading::Fading;
use super::policies::Policies;
use super::simd::{Block, Column, Lanes, Reals};
use super::state::{Experience, Sight};
use crate::settings::Settings;

/// A reward may skip an edge whose glow is certainly below this.
const FAINTEST_GLOW: f64 = 1e-3;
/// With less damping, an h-value can grow until one reward is lost in its rounding.
const LEAST_DAMPING_WITHOUT_CARRY: f64 = 5e-6;

/// One Projective Simulation learner for each agent.
#[derive(Clone)]
pub struct Learners {
    policies: Policies,
    /// The policies as they were when the episode in progress began.
    at_episode_start: Policies,
    /// How many agents learn. The later ones are fixed.
    count: usize,
    h_kept: f64,
    glow: Fading,
    glow_kept: f64,
    recent: RecentCounters,
    /// What rounding took from each h-value in this episode, for Kahan summation.
    carry: Option<Column>,
}

impl Learners {
    /// Learners that start from these policies, with the settings' damping and glow.
    ///
    /// # Panics
    ///
    /// If a setting is outside its allowed range.
    pub fn new(settings: &Settings, policies: Policies) -> Self {
        settings.assert_playable();
        let policies = policies.fitted_to(settings);
        let edges = policies.excess.stored.len();
        Self {
            count: settings.learners(),
            h_kept: 1.0 - settings.damping,
            glow: Fading::zeroed(edges),
            glow_kept: 1.0 - settings.glow,
            recent: RecentCounters::new(policies.agents(), settings.glow),
            carry: (settings.damping < LEAST_DAMPING_WITHOUT_CARRY).then(|| Column::zeroed(edges)),
            at_episode_start: policies.clone(),
            policies,
        }
    }

    /// What they have learned so far.
    pub fn policies(&self) -> &Policies {
        &self.policies
    }

    /// What they had learned when the last episode began.
    pub(crate) fn at_episode_start(&self) -> &Policies {
        &self.at_episode_start
    }

    /// The glow of the edges to continue and to turn, in the state with counter k = c − 1.
    pub fn glow(&self, agent: usize, k: usize, sight: Sight) -> [f64; 2] {
        let first = self.policies.edges.index(agent, k, sight);
        [first, first + 1].map(|edge| self.glow.get(edge))
    }

    /// Forgets everything except the h-values.
    pub fn begin_episode(&mut self) {
        self.glow.clear();
        self.recent.clear();
        self.drop_carry();
        self.at_episode_start.copy_from(&self.policies);
    }

    fn drop_carry(&mut self) {
        if let Some(carry) = &mut self.carry {
            carry.fill(0);
        }
    }

    /// Both updates, for a step that is told agent by agent.
    pub(super) fn learn_from(&mut self, step: &[Experience]) {
        self.glow.fade(self.glow_kept);
        self.recent.count_step();
        let one = self.glow.one();
        let mut paid = Vec::new();
        for (agent, &Experience { state, drew, is_paid, .. }) in step.iter().enumerate() {
            let edge = self.policies.edges.index(agent, state.k, state.sight) + drew as usize;
            self.glow.stored.view_mut::<f32>()[edge] += one;
            self.recent.note_one(agent, state.k);
            paid.extend(is_paid.then_some(agent));
        }
        self.reward::<wide::i32x4>(&paid);
    }

    /// g ← (1 − glow)·g everywhere; then the edge that each agent drew gains 1.
    #[inline(always)]
    pub(crate) fn mark_choices<L: Lanes>(&mut self, agents: &Agents) {
        self.glow.fade(self.glow_kept);
        let one = self.glow.one();
        let glow = self.glow.stored.view_mut::<f32>();
        for &edge in &agents.edge[..self.count] {
            glow[edge as usize] += one;
        }
        self.recent.note::<L>(agents);
    }

    /// h ← 1 + (1 − γ)(h − 1) + R·g, where R is 1 for the agents in `paid`.
    #[inline(always)]
    pub(crate) fn reward<L: Lanes>(&mut self, paid: &[usize]) {
        if self.policies.excess.fade(self.h_kept) {
            self.drop_carry();
        }
        let to_h = Reals::<L>::splat((self.glow.scale / self.policies.excess.scale) as f32);
        let glow = self.glow.stored.view::<Block>();
        let h = self.policies.excess.stored.view_mut::<Block>();
        let edges = self.policies.edges;
        // Fixed agents have no glow, so their rewards add nothing.
        for &agent in paid {
            let glowing = (0..edges.blocks_up_to(self.recent.highest(agent)))
                .map(|layer| edges.block(agent, layer));
            match &mut self.carry {
                None => {
                    for block in glowing {
                        add(h[block].vectors_mut(), glow[block].vectors(), to_h);
                    }
                }
                Some(carry) => {
                    for block in glowing {
                        let carry = carry.view_mut::<Block>()[block].vectors_mut();
                        add_with_carry(h[block].vectors_mut(), glow[block].vectors(), to_h, carry);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn add<L: Lanes>(sums: &mut [L], terms: &[L], factor: Reals<L>) {
    for (sum, &term) in sums.iter_mut().zip(terms) {
        *sum = (Reals(*sum) + Reals(term) * factor).0;
    }
}

#[inline(always)]
fn add_with_carry<L: Lanes>(sums: &mut [L], terms: &[L], factor: Reals<L>, carries: &mut [L]) {
    let minus = Reals::splat(-1.0);
    for ((sum, &term), carry) in sums.iter_mut().zip(terms).zip(carries) {
        let before = Reals(*sum);
        let gain = Reals(term) * factor + Reals(*carry);
        let after = before + gain;
        *sum = after.0;
        *carry = (gain + (before + after * minus)).0;
    }
}

/// The highest counter at which each agent has lately chosen. Edges beyond it hardly glow, so a
/// reward skips them.
#[derive(Clone)]
struct RecentCounters {
    /// After this many steps even an edge that was drawn in every step is below [`FAINTEST_GLOW`].
    period: u32,
    steps_in_period: u32,
    this_period: Column,
    last_period: Column,
}

impl RecentCounters {
    fn new(agents: usize, glow: f64) -> Self {
        let mut brightest = 1.0 / glow;
        let mut period = 0;
        while brightest >= FAINTEST_GLOW {
            brightest *= 1.0 - glow;
            period += 1;
        }
        let this_period = Column::zeroed(agents);
        let last_period = Column::zeroed(agents);
        Self { period, steps_in_period: 0, this_period, last_period }
    }

    fn clear(&mut self) {
        self.steps_in_period = 0;
        self.this_period.fill(0);
        self.last_period.fill(0);
    }

    #[inline(always)]
    fn count_step(&mut self) {
        if self.steps_in_period == self.period {
            std::mem::swap(&mut self.this_period, &mut self.last_period);
            self.this_period.fill(0);
            self.steps_in_period = 0;
        }
        self.steps_in_period += 1;
    }

    fn note_one(&mut self, agent: usize, k: usize) {
        self.this_period[agent] = self.this_period[agent].max(k as i32);
    }

    /// Counts a step, and notes every agent's counter.
    #[inline(always)]
    fn note<L: Lanes>(&mut self, agents: &Agents) {
        self.count_step();
        let n = agents.vectors::<L>();
        for (highest, &k) in
            self.this_period.vectors_mut::<L>(n).iter_mut().zip(agents.counter.vectors(n))
        {
            *highest = highest.max(k);
        }
    }

    #[inline(always)]
    fn highest(&self, agent: usize) -> usize {
        self.this_period[agent].max(self.last_period[agent]) as usize
    }
}
