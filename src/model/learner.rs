//! What a world asks of a learner, so that users can bring their own.

use super::learners::Learners;
use super::policies::{Policies, h_with_chance};
use super::state::{Experience, State};
use crate::settings::Settings;

/// How a population learns. [`Learners`] is the paper's Projective Simulation.
///
/// The world draws each action from the chance that the learner gives, with the run's own random
/// numbers. So one seed gives one result, as long as the learner draws none of its own.
///
/// ```
/// use foraging_lab::model::{Experience, Learner, State};
/// use foraging_lab::{settings::Settings, study::Training};
///
/// /// Each agent goes straighter with every meal.
/// struct Bolder(Vec<f64>);
///
/// impl Learner for Bolder {
///     fn chance_to_continue(&self, agent: usize, _: State) -> f64 {
///         self.0[agent] / (self.0[agent] + 1.0)
///     }
///
///     fn learn(&mut self, step: &[Experience]) {
///         for (meals, experience) in self.0.iter_mut().zip(step) {
///             *meals += f64::from(experience.is_paid);
///         }
///     }
/// }
///
/// let settings = Settings { episodes: 2, ..Settings::default() };
/// let mut training = Training::with_learner(&settings, Bolder(vec![1.0; 50]))?;
/// training.finish();
/// assert!(training.learner().0[0] > 100.0);
/// # Ok::<(), foraging_lab::settings::SettingError>(())
/// ```
pub trait Learner {
    /// π(↑) of an agent in a state, from 0 to 1.
    fn chance_to_continue(&self, agent: usize, state: State) -> f64;

    /// Hears of a step, with one experience for each agent that learns, in the agents' order. The
    /// state that an agent has come to is that of its next experience.
    fn learn(&mut self, step: &[Experience]);

    /// Hears that a new world begins, so that the next experience does not follow the last.
    fn begin_episode(&mut self) {}

    /// Only the built-in learner replaces this, so that a training can work on many agents at once.
    #[doc(hidden)]
    fn as_built_in(&mut self) -> Option<&mut Learners> {
        None
    }
}

impl Learner for Learners {
    fn chance_to_continue(&self, agent: usize, State { k, sight }: State) -> f64 {
        self.policies().chance_to_continue(agent, k, sight)
    }

    fn learn(&mut self, step: &[Experience]) {
        self.learn_from(step);
    }

    fn begin_episode(&mut self) {
        Learners::begin_episode(self);
    }

    fn as_built_in(&mut self) -> Option<&mut Learners> {
        Some(self)
    }
}

impl Policies {
    /// What a learner does now, frozen. Agents that do not learn are left untrained, since a world
    /// gives them the fixed policy anyway.
    pub fn of_learner(settings: &Settings, learner: &impl Learner) -> Self {
        Self::from_h(settings.agents as usize, settings.sights(), |agent, k, sight| {
            match agent < settings.learners() {
                true => h_with_chance(learner.chance_to_continue(agent, State { k, sight })),
                false => [1.0; 2],
            }
        })
    }
}
