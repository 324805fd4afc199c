//! Who makes the agents' choices during a step, and who learns from them.

use super::agents::Agents;
use super::learner::{Experience, Learner, State};
use super::learners::Learners;
use super::policies::{Action, Policies, Sight};
use super::simd::Lanes;
use crate::settings::Choice;

pub(super) enum Minds<'a> {
    Learning(&'a mut Learners),
    Frozen(&'a Policies),
    Custom(CustomLearner<'a>),
}

impl Minds<'_> {
    /// Each agent draws *continue* or *turn*.
    #[inline(always)]
    pub fn choose<L: Lanes>(&self, agents: &mut Agents) {
        let policies = match self {
            Self::Learning(learners) => learners.policies(),
            Self::Frozen(policies) => policies,
            Self::Custom(custom) => {
                agents.dice.roll::<L>(agents.vectors::<L>());
                return custom.choose(agents);
            }
        };
        policies.choose::<L>(agents);
    }

    /// Learners note what they drew. In Projective Simulation, that is the glow.
    #[inline(always)]
    pub fn mark_choices<L: Lanes>(&mut self, agents: &Agents, now: i32) {
        match self {
            Self::Learning(learners) => learners.mark_choices::<L>(agents),
            Self::Frozen(_) => {}
            Self::Custom(custom) => custom.mark_choices(agents, now),
        }
    }

    /// Learners hear who was paid.
    #[inline(always)]
    pub fn learn<L: Lanes>(&mut self, paid: &[usize]) {
        match self {
            Self::Learning(learners) => learners.reward::<L>(paid),
            Self::Frozen(_) => {}
            Self::Custom(custom) => custom.learn(paid),
        }
    }
}

/// Any [`Learner`], asked about one agent at a time. Its methods stay out of the vectorised step.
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

    #[inline(never)]
    fn choose(&self, agents: &mut Agents) {
        for agent in 0..self.count {
            let chance = self.learner.chance_to_continue(agent, state_of(agents, agent));
            // An edge's lowest bit is its action. The rest matters only to h-values.
            agents.edge[agent] = i32::from(chance < agents.dice.last_uniform(agent));
        }
    }

    #[inline(never)]
    fn mark_choices(&mut self, agents: &Agents, now: i32) {
        self.step.clear();
        self.step.extend((0..self.count).map(|agent| Experience {
            state: state_of(agents, agent),
            drew: Action::ALL[agents.edge[agent] as usize % 2],
            was_forced: agents.forced_until[agent] > now,
            is_paid: false,
        }));
    }

    #[inline(never)]
    fn learn(&mut self, paid: &[usize]) {
        for &agent in paid.iter().filter(|&&agent| agent < self.count) {
            self.step[agent].is_paid = true;
        }
        self.learner.learn(&self.step);
    }
}

fn state_of(agents: &Agents, agent: usize) -> State {
    State { k: agents.counter[agent] as usize, sight: Sight::ALL[agents.sight[agent] as usize] }
}
