//! A contest: two frozen policies share a world, and each side's meals are counted.

use serde::{Deserialize, Serialize};

use super::Progress;
use super::evaluation::evaluation_world;
use crate::measure::Estimate;
use crate::model::Policies;
use crate::settings::{SettingError, Settings};

/// Some agents, the *rivals*, have one policy, and the rest, the *residents*, another.
///
/// Agents that keep to the settings' fixed policy are on neither side.
///
/// ```
/// use foraging_lab::model::{FixedPolicy, Policies};
/// use foraging_lab::{settings::Settings, study::Contest};
///
/// let [runners, followers] =
///     [FixedPolicy::Ballistic, FixedPolicy::Follow].map(|it| Policies::shared(1, &it.table()));
/// let contest = Contest::new(&Settings::default(), runners, followers, 25)?;
/// assert!(contest.run(10).unwrap().advantage.mean > 0.0);
/// # Ok::<(), foraging_lab::study::ContestError>(())
/// ```
#[derive(Clone)]
pub struct Contest {
    settings: Settings,
    residents: Policies,
    rivals: Policies,
    rival_count: usize,
}

/// Why a contest cannot be played.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ContestError {
    /// A setting is not allowed.
    #[error(transparent)]
    Setting(#[from] SettingError),
    /// Fewer than two agents are free to take a side.
    #[error("a contest needs two agents or more that are not fixed, and these settings have {0}")]
    TooFewAgents(usize),
    /// The count of rivals leaves one side empty.
    #[error(
        "a count of {rival_count} leaves no {}; with {contestants} agents in the contest, it must be from 1 to {}",
        if *rival_count == 0 { "rivals" } else { "residents" },
        contestants - 1
    )]
    EmptySide {
        /// The count that was asked for.
        rival_count: u32,
        /// The agents that take a side.
        contestants: usize,
    },
}

/// Each side's η in one run of a contest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ContestRun {
    /// η of the residents.
    pub residents: f64,
    /// η of the rivals.
    pub rivals: f64,
}

/// The means over the runs of a contest, with their standard errors.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ContestOutcome {
    /// η of the residents.
    pub residents: Estimate,
    /// η of the rivals.
    pub rivals: Estimate,
    /// The rivals' η less the residents', paired by run.
    pub advantage: Estimate,
}

impl Contest {
    /// A contest with this many rivals. Both policies are fitted to the settings, as
    /// [`Policies::fitted_to`] does.
    ///
    /// # Errors
    ///
    /// If a setting is not allowed, or one side would be empty.
    pub fn new(
        settings: &Settings,
        residents: Policies,
        rivals: Policies,
        rival_count: u32,
    ) -> Result<Self, ContestError> {
        let settings = settings.checked()?;
        let contestants = settings.learners();
        if contestants < 2 {
            return Err(ContestError::TooFewAgents(contestants));
        }
        if !(1..contestants).contains(&(rival_count as usize)) {
            return Err(ContestError::EmptySide { rival_count, contestants });
        }
        Ok(Self {
            residents: residents.fitted_to(&settings),
            rivals: rivals.fitted_to(&settings),
            rival_count: rival_count as usize,
            settings,
        })
    }

    /// Its settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// How many agents are rivals.
    pub fn rival_count(&self) -> usize {
        self.rival_count
    }

    /// How many agents are residents.
    pub fn resident_count(&self) -> usize {
        self.settings.learners() - self.rival_count
    }

    /// Plays run number `index`: one episode, in a new world that the seed and `index` determine.
    /// Every step counts.
    #[expect(clippy::missing_panics_doc, reason = "it cannot")]
    pub fn play(&self, index: u32) -> ContestRun {
        self.play_reporting(index, &Progress::default()).expect("nobody can stop it")
    }

    /// The same, reporting to `progress`. `None` if that is stopped before the run ends.
    pub fn play_reporting(&self, index: u32, progress: &Progress) -> Option<ContestRun> {
        let Settings { agents, steps, .. } = self.settings;
        let policies = Policies::from_h(agents as usize, self.settings.sights(), |agent, k, v| {
            let side = if self.is_rival(agent, index) { &self.rivals } else { &self.residents };
            side.h(agent, k, v)
        });
        let mut world = evaluation_world(&self.settings, index);
        progress.play(&mut world, &policies, steps)?;

        let mut resident_meals = 0.0;
        let mut rival_meals = 0.0;
        for (agent, meals) in world.earnings().take(self.settings.learners()).enumerate() {
            match self.is_rival(agent, index) {
                true => rival_meals += f64::from(meals),
                false => resident_meals += f64::from(meals),
            }
        }
        Some(ContestRun {
            residents: resident_meals / (self.resident_count() as f64 * f64::from(steps)),
            rivals: rival_meals / (self.rival_count as f64 * f64::from(steps)),
        })
    }

    /// Plays runs 0 to `runs` − 1, one after another. `None` if `runs` is 0.
    pub fn run(&self, runs: u32) -> Option<ContestOutcome> {
        ContestOutcome::of(&(0..runs).map(|index| self.play(index)).collect::<Vec<_>>())
    }

    /// The agents take turns at being rivals. They may differ, in what each has learned or in how
    /// far it sees, and a fixed choice would credit that to the rivals' policy.
    fn is_rival(&self, agent: usize, run: u32) -> bool {
        let contestants = self.settings.learners() as u64;
        let rivals = self.rival_count as u64;
        (agent as u64 + u64::from(run) * rivals) % contestants < rivals
    }
}

impl ContestOutcome {
    /// Combines runs. `None` if there are none.
    pub fn of(runs: &[ContestRun]) -> Option<Self> {
        let estimate = |value: fn(&ContestRun) -> f64| {
            Estimate::of(&runs.iter().map(value).collect::<Vec<_>>())
        };
        Some(Self {
            residents: estimate(|run| run.residents)?,
            rivals: estimate(|run| run.rivals)?,
            advantage: estimate(|run| run.rivals - run.residents)?,
        })
    }
}
