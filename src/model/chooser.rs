//! Who makes the agents' choices during a step, and who learns from them.

use super::agents::Agents;
use super::learner::Learner;
use super::learners::Learners;
use super::policies::Policies;
use super::simd::Lanes;
use super::state::{Action, Experience, Sight, State};
use crate::settings::Choice;

/// The stages of a step that depend on who chooses.
pub(super) trait Chooser {
    /// Each agent draws *continue* or *turn*.
    fn choose<L: Lanes>(&self, agents: &mut Agents);
    /// Learners note what they drew. In Projective Simulation, that is the glow.
    fn mark_choices<L: Lanes>(&mut self, agents: &Agents, now: i32);
    /// Learners hear who was paid.
    fn learn<L: Lanes>(&mut self, paid: &[usize]);
}

/// Projective Simulation, a vector of agents at a time.
pub(super) enum BuiltIn<'a> {
    Learning(&'a mut Learners),
    Frozen(&'a Policies),
}

impl Chooser for BuiltIn<'_> {
    #[inline(always)]
    fn choose<L: Lanes>(&self, agents: &mut Agents) {
        let policies = match self {
            Self::Learning(learners) => learners.policies(),
            Self::Frozen(policies) => policies,
        };
        policies.choose::<L>(agents);
    }

    #[inline(always)]
    fn mark_choices<L: Lanes>(&mut self, agents: &Agents, _: i32) {
        if let Self::Learning(learners) = self {
            learners.mark_choices::<L>(agents);
        }
    }

    #[inline(always)]
    fn learn<L: Lanes>(&mut self, paid: &[usize]) {
        if let Self::Learning(learners) = self {
            learners.reward::<L>(paid);
        }
    }
}

/// Any [`Learner`], asked about one agent at a time.
pub(super) struct CustomLearner<'a> {
    learner: &'a mut dyn Learner,
    /// How many agents learn. The later ones are fixed.
    count: usize,
    step: Vec<Experience>,
}

impl<'a> CustomLearner<'a> {
    pub fn new(learner: &'a mut dyn Learner, count: usize) -> Self {
        Self { learner, count, step: Vec::with_capacity(count) }
    }
}

impl Chooser for CustomLearner<'_> {
    #[inline(always)]
    fn choose<L: Lanes>(&self, agents: &mut Agents) {
        agents.rngs.advance::<L>(agents.vectors::<L>());
        for agent in 0..self.count {
            let chance = self.learner.chance_to_continue(agent, state_of(agents, agent));
            // An edge's lowest bit is its action. The rest matters only to h-values.
            agents.edge[agent] = i32::from(chance < agents.rngs.last_uniform(agent));
        }
    }

    fn mark_choices<L: Lanes>(&mut self, agents: &Agents, now: i32) {
        self.step.clear();
        self.step.extend((0..self.count).map(|agent| Experience {
            state: state_of(agents, agent),
            drew: Action::ALL[agents.edge[agent] as usize % 2],
            was_forced: agents.forced_until[agent] > now,
            is_paid: false,
        }));
    }

    fn learn<L: Lanes>(&mut self, paid: &[usize]) {
        for &agent in paid.iter().filter(|&&agent| agent < self.count) {
            self.step[agent].is_paid = true;
        }
        self.learner.learn(&self.step);
    }
}

/// Actions that were chosen outside the world, one for each agent.
pub(super) struct Given<'a>(pub &'a [Action]);

impl Chooser for Given<'_> {
    #[inline(always)]
    fn choose<L: Lanes>(&self, agents: &mut Agents) {
        // A turn still takes its new heading from the agent's own stream.
        agents.rngs.advance::<L>(agents.vectors::<L>());
        for (edge, &action) in agents.edge.iter_mut().zip(self.0) {
            *edge = action as i32;
        }
    }

    fn mark_choices<L: Lanes>(&mut self, _: &Agents, _: i32) {}

    fn learn<L: Lanes>(&mut self, _: &[usize]) {}
}

pub(super) fn state_of(agents: &Agents, agent: usize) -> State {
    State { k: agents.counter[agent] as usize, sight: Sight::ALL[agents.sight[agent] as usize] }
}
