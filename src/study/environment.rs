//! Episode after episode, for a learner that lives outside the engine.

use super::training::lay_out_episode;
use crate::model::{Action, Point, State, World};
use crate::settings::{SettingError, Settings};

/// A world that is observed, and then stepped with the caller's actions. Its episodes begin in the
/// same worlds as those of a [`Training`](super::Training) with its settings, and last as long as
/// the caller likes.
///
/// ```
/// use foraging_lab::{model::Action, settings::Settings, study::Environment};
///
/// let row: Vec<[f64; 2]> = (0..50).map(|x| [f64::from(x), 25.0]).collect();
/// let mut environment = Environment::new(&Settings::default())?;
/// environment.set_food(&row)?;
/// environment.reset();
/// for _ in 0..100 {
///     let up_to_five = |k| if k < 4 { Action::Continue } else { Action::Turn };
///     let actions: Vec<_> = environment.observe().iter().map(|it| up_to_five(it.k)).collect();
///     environment.step(&actions)?;
/// }
/// assert!(environment.world().earnings().sum::<u32>() > 0);
/// # Ok::<(), foraging_lab::study::EnvironmentError>(())
/// ```
#[derive(Clone)]
pub struct Environment {
    settings: Settings,
    world: World,
    /// The caller's own layout, if there is one.
    food: Option<Vec<Point>>,
    next_episode: u32,
}

/// Why an [`Environment`] refused something. It is then as it was before.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EnvironmentError {
    /// A setting is not allowed, or a layout has more targets than that setting allows.
    #[error(transparent)]
    Setting(#[from] SettingError),
    /// The target with this index has a coordinate that is not finite.
    #[error("food must have finite coordinates, and row {0} does not")]
    NotFinite(usize),
    /// There is not one action for each agent.
    #[error("there must be an action for each of the {agents} agents, not {actions}")]
    ActionCount {
        /// How many agents there are.
        agents: usize,
        /// How many actions were given.
        actions: usize,
    },
    /// The episode has had [`World::MOST_STEPS`].
    #[error("an episode has at most {} steps; reset the world", World::MOST_STEPS)]
    EpisodeTooLong,
}

impl Environment {
    /// An environment that shows the world with which its first [`Self::reset`] will begin.
    ///
    /// # Errors
    ///
    /// A setting that is outside its allowed range.
    pub fn new(settings: &Settings) -> Result<Self, SettingError> {
        let mut world = World::try_new(settings)?;
        lay_out_episode(&mut world, settings, 0);
        Ok(Self { settings: *settings, world, food: None, next_episode: 0 })
    }

    /// Makes the next episode the first of this seed.
    pub fn reseed(&mut self, seed: u32) {
        self.settings.seed = seed;
        self.next_episode = 0;
    }

    /// Begins each episode from the next on with a target at each x and y, wrapped into the box.
    /// Their number replaces the setting `targets`.
    ///
    /// # Errors
    ///
    /// If there are too many, or a coordinate is not finite.
    pub fn set_food(&mut self, places: &[[f64; 2]]) -> Result<(), EnvironmentError> {
        let targets = u32::try_from(places.len()).unwrap_or(u32::MAX);
        let settings = Settings { targets, ..self.settings }.checked()?;
        if let Some(row) = places.iter().position(|place| !place.iter().all(|x| x.is_finite())) {
            return Err(EnvironmentError::NotFinite(row));
        }
        let torus = self.world.torus();
        let wrap = |x: f64| x.rem_euclid(torus.side());
        self.food = Some(places.iter().map(|&[x, y]| torus.point(wrap(x), wrap(y))).collect());
        self.settings = settings;
        Ok(())
    }

    /// Begins the next episode.
    pub fn reset(&mut self) {
        // Scattering draws a place for each target first, so the agents' places depend on how many.
        if self.world.settings().targets != self.settings.targets {
            self.world = World::new(&self.settings);
        }
        let mut rng = lay_out_episode(&mut self.world, &self.settings, self.next_episode);
        if let Some(food) = &self.food {
            self.world.set_targets(food, &mut rng);
        }
        self.next_episode = self.next_episode.wrapping_add(1);
    }

    /// The state in which each agent chooses next, as [`World::observe`] gives it.
    pub fn observe(&mut self) -> Vec<State> {
        self.world.observe()
    }

    /// Takes one step, as [`World::act`] does, and returns how many agents were paid.
    ///
    /// # Errors
    ///
    /// Unless there is one action for each agent, or if the episode can go on no longer.
    pub fn step(&mut self, actions: &[Action]) -> Result<u64, EnvironmentError> {
        let agents = self.settings.agents as usize;
        if actions.len() != agents {
            return Err(EnvironmentError::ActionCount { agents, actions: actions.len() });
        }
        if self.world.steps_taken() >= World::MOST_STEPS {
            return Err(EnvironmentError::EpisodeTooLong);
        }
        Ok(self.world.act(actions))
    }

    /// Its settings, with the present seed and number of targets.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The world of the episode in progress.
    pub fn world(&self) -> &World {
        &self.world
    }
}
