//! Every step of some worlds with frozen policies, kept for analysis.

use super::Progress;
use super::evaluation::evaluation_world;
use crate::model::{Policies, World};
use crate::settings::{SettingError, Settings};

/// Which steps of which worlds to record. The worlds are those of a frozen evaluation, so skipping
/// 10 000 steps and keeping 5 000 records what that measures.
///
/// ```
/// use foraging_lab::model::Policies;
/// use foraging_lab::settings::Settings;
/// use foraging_lab::study::{Progress, RecordingPlan};
///
/// let settings = Settings::default();
/// let plan = RecordingPlan::new(&settings, 2, 1000, 10)?;
/// let recording = plan.record(Policies::untrained(&settings), &Progress::default())?;
/// assert_eq!(recording.position.len(), 2 * 10 * 50);
/// # Ok::<(), foraging_lab::study::RecordingError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct RecordingPlan {
    settings: Settings,
    runs: u32,
    skip: u32,
    steps: u32,
}

/// The moment after each recorded step. Each list but `food` is by run, then step, then agent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recording {
    /// x and y.
    pub position: Vec<[f64; 2]>,
    /// The angle from the x axis along which the agent has just moved, from −π to π.
    pub heading: Vec<f64>,
    /// The counter c in which it chooses next. It is 1 if the agent turned in this step.
    pub counter: Vec<i16>,
    /// The sight v in which it chooses next.
    pub sight: Vec<i16>,
    /// Whether it appears tagged to those who look now.
    pub tagged: Vec<bool>,
    /// Whether it was paid in this step.
    pub paid: Vec<bool>,
    /// x and y, by run, then each of [`RecordingPlan::food_steps`], then target.
    pub food: Vec<[f64; 2]>,
}

/// Why there is no recording.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RecordingError {
    /// A setting is not allowed.
    #[error(transparent)]
    Setting(#[from] SettingError),
    /// A world would go past [`World::MOST_STEPS`].
    #[error("skip and steps must add up to at most {}", World::MOST_STEPS)]
    TooLong,
    /// The system refused the memory, before the first step.
    #[error("the system has not enough memory for the recording")]
    TooLarge,
    /// It was told to stop.
    #[error("the recording was stopped")]
    Stopped,
}

impl RecordingPlan {
    /// A plan to play `skip` steps and then record `steps`, in each of `runs` new worlds.
    ///
    /// # Errors
    ///
    /// If a setting is not allowed, or a world cannot last that long.
    pub fn new(
        settings: &Settings,
        runs: u32,
        skip: u32,
        steps: u32,
    ) -> Result<Self, RecordingError> {
        if skip.saturating_add(steps) > World::MOST_STEPS {
            return Err(RecordingError::TooLong);
        }
        Ok(Self { settings: settings.checked()?, runs, skip, steps })
    }

    /// How often each run records the food: after every step if it moves, and else only once.
    pub fn food_steps(&self) -> u32 {
        if self.settings.target_speed > 0.0 { self.steps } else { self.steps.min(1) }
    }

    /// The memory that the recording will take. A system may promise more than it has, so compare
    /// this with what is free.
    pub fn bytes(&self) -> u128 {
        let of_agent = size_of::<[f64; 3]>() + size_of::<[i16; 2]>() + size_of::<[bool; 2]>();
        self.agent_rows() * of_agent as u128 + self.food_rows() * size_of::<[f64; 2]>() as u128
    }

    fn agent_rows(&self) -> u128 {
        [self.runs, self.steps, self.settings.agents].into_iter().map(u128::from).product()
    }

    fn food_rows(&self) -> u128 {
        [self.runs, self.food_steps(), self.settings.targets].into_iter().map(u128::from).product()
    }

    /// Plays the worlds, with the policies fitted as [`Policies::fitted_to`] does.
    ///
    /// # Errors
    ///
    /// If the memory is refused, or `progress` is stopped.
    pub fn record(
        &self,
        policies: Policies,
        progress: &Progress,
    ) -> Result<Recording, RecordingError> {
        let policies = policies.fitted_to(&self.settings);
        let play = |world: &mut World, steps| {
            progress.play(world, &policies, steps).ok_or(RecordingError::Stopped)
        };
        let mut recording = Recording {
            position: room_for(self.agent_rows())?,
            heading: room_for(self.agent_rows())?,
            counter: room_for(self.agent_rows())?,
            sight: room_for(self.agent_rows())?,
            tagged: room_for(self.agent_rows())?,
            paid: room_for(self.agent_rows())?,
            food: room_for(self.food_rows())?,
        };
        for run in 0..self.runs {
            let mut world = evaluation_world(&self.settings, run);
            play(&mut world, self.skip)?;
            for step in 0..self.steps {
                play(&mut world, 1)?;
                recording.add_agents(&mut world);
                if step < self.food_steps() {
                    recording.add_food(&world);
                }
            }
        }
        Ok(recording)
    }
}

fn room_for<T>(rows: u128) -> Result<Vec<T>, RecordingError> {
    let rows = usize::try_from(rows).map_err(|_| RecordingError::TooLarge)?;
    let mut list = Vec::new();
    list.try_reserve_exact(rows).map_err(|_| RecordingError::TooLarge)?;
    Ok(list)
}

impl Recording {
    fn add_agents(&mut self, world: &mut World) {
        self.sight.extend(world.observe().iter().map(|state| state.sight as i16));
        for agent in world.agents() {
            self.position.push(world.torus().coordinates(agent.position));
            self.heading.push(agent.heading());
            self.counter.push(agent.counter as i16);
            self.tagged.push(agent.tagged);
            self.paid.push(agent.paid);
        }
    }

    fn add_food(&mut self, world: &World) {
        self.food.extend(world.targets().iter().map(|&target| world.torus().coordinates(target)));
    }
}
