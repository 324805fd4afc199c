//! A policy in broad strokes.

use serde::{Deserialize, Serialize};

use crate::measure::{Habits, Tendency};
use crate::model::{Policies, Sight};
use crate::settings::Choice;
use crate::words::word;

/// A few agents and the first counter values tell whether a population's policy has moved.
const AGENTS_SAMPLED: usize = 50;
const COUNTERS_SAMPLED: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Strategy {
    Wander,
    Stay,
    Chase,
    Follow,
    Run,
    RunAndChase,
}

impl Strategy {
    pub fn of(habits: Habits) -> Self {
        use Tendency::{Continues, Turns, Undecided};
        match (habits.alone, habits.on_seeing_a_tag) {
            (Turns, Continues) => Self::Follow,
            (Turns, _) => Self::Stay,
            (Undecided, Continues) => Self::Chase,
            (Undecided, _) => Self::Wander,
            (Continues, Continues) => Self::RunAndChase,
            (Continues, _) => Self::Run,
        }
    }

    pub fn sentence(self) -> &'static str {
        match self {
            Self::Wander => word("habit.wander"),
            Self::Stay => word("habit.stay"),
            Self::Chase => word("habit.chase"),
            Self::Follow => word("habit.follow"),
            Self::Run => word("habit.run"),
            Self::RunAndChase => word("habit.run-and-chase"),
        }
    }

    /// A word or two, for a mark on a curve.
    pub fn label(self) -> &'static str {
        match self {
            Self::Wander => word("strategy.wander"),
            Self::Stay => word("strategy.stay"),
            Self::Chase => word("strategy.chase"),
            Self::Follow => word("strategy.follow"),
            Self::Run => word("strategy.run"),
            Self::RunAndChase => word("strategy.run-and-chase"),
        }
    }
}

/// For each sight, the mean chance of going on soon after a turn. It is cheap to take often.
#[derive(Clone, Copy, Default)]
pub struct Outline([f64; 4]);

impl Outline {
    pub fn of(policies: &Policies) -> Self {
        let agents = (0..policies.agents()).step_by(policies.agents().div_ceil(AGENTS_SAMPLED));
        let states = (agents.len() * COUNTERS_SAMPLED) as f64;
        let mut means = [0.0; 4];
        for (mean, &sight) in means.iter_mut().zip(&Sight::ALL[..policies.sights()]) {
            for agent in agents.clone() {
                for k in 0..COUNTERS_SAMPLED {
                    *mean += policies.chance_to_continue(agent, k, sight) / states;
                }
            }
        }
        Self(means)
    }

    /// The changes of chance, summed over the sights.
    pub fn distance_to(self, other: Self) -> f64 {
        self.0.iter().zip(other.0).map(|(own, other)| (own - other).abs()).sum()
    }
}
