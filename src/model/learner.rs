//! What a world asks of a learner, so that users can bring their own.

use super::policies::{Action, Sight};
use super::world::World;

/// All that an agent knows when it chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    /// k = c − 1: how often it has continued since its last turn. It is below [`super::COUNTERS`].
    pub k: usize,
    /// v: what it sees.
    pub sight: Sight,
}

/// What one step was to one agent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Experience {
    /// The state in which it chose.
    pub state: State,
    /// What it drew.
    pub drew: Action,
    /// Whether it had to turn whatever it drew, having been paid in the step before.
    pub was_forced: bool,
    /// Whether it was paid in this step.
    pub is_paid: bool,
}

/// How a population learns. [`super::Learners`] is the paper's Projective Simulation.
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

    /// Takes `steps` steps in a world, and returns the number of paid collections. Only the
    /// built-in learner replaces this, to work on many agents at once.
    fn train_in(&mut self, world: &mut World, steps: u32) -> u64
    where
        Self: Sized,
    {
        world.train_any(self, steps)
    }
}
