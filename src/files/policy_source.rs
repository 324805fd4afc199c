//! A policy as a user gives it, and the settings that come with it.

use super::{Content, Opened};
use crate::model::{COUNTERS, FixedPolicy, Policies, Sight};
use crate::settings::{Choice, SettingError, Settings, brief, fresh_seed};
use crate::study::SavedRun;

/// A policy from a name, a file, a run or an array. The settings that it brings are the defaults
/// for whatever is done with it.
///
/// ```
/// use foraging_lab::files::PolicySource;
///
/// let source = PolicySource::named("follow")?;
/// let settings = source.default_settings().unwrap().with([("agents", "20")]).unwrap();
/// assert_eq!(source.fitted_to(&settings).agents(), 20);
/// # Ok::<(), foraging_lab::files::PolicyError>(())
/// ```
#[derive(Clone)]
pub struct PolicySource {
    policies: Policies,
    settings: Settings,
    /// Only a run brings its seed.
    has_seed: bool,
}

/// Why something is no policy.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PolicyError {
    /// No built-in policy has this name. A caller looks for a file of that name first.
    #[error("{} is neither a file nor one of {}", brief(.0), FixedPolicy::NAMES.join(", "))]
    Unknown(String),
    /// The file is a `rewards` file of `rl_opts`.
    #[error("it holds rewards, not a policy; use its h_matrix file")]
    Rewards,
    /// An array has this shape, which is not a policy's.
    #[error(
        "a policy's shape is ({COUNTERS}, 3) for all agents or (agents, {COUNTERS}, 3) for each: \
         by c − 1 and v, with 4 values of v for the near cue; this one has {0:?}"
    )]
    Shape(Vec<usize>),
    /// An array is for a number of agents that is not allowed.
    #[error("a policy has a table for each agent, and {0}")]
    Agents(SettingError),
    /// An array holds something that is no probability.
    #[error("a policy holds chances from 0 to 1, but has {value} at c = {counter}, v = {sight}")]
    NotAChance {
        /// The first such value.
        value: f64,
        /// Its c.
        counter: usize,
        /// Its v.
        sight: usize,
    },
}

impl PolicySource {
    /// A built-in policy.
    ///
    /// # Errors
    ///
    /// If none has this name.
    pub fn named(name: &str) -> Result<Self, PolicyError> {
        let fixed = FixedPolicy::named(name).ok_or_else(|| PolicyError::Unknown(name.into()))?;
        Ok(Self::unseeded(Policies::shared(1, &fixed.table()), Settings::default()))
    }

    /// What a run has learned, with all its settings.
    pub fn of_run(run: SavedRun) -> Self {
        Self { policies: run.policies, settings: run.settings, has_seed: true }
    }

    /// The policy in a run file, a policy table or an `h_matrix`.
    ///
    /// # Errors
    ///
    /// If the file holds none.
    pub fn of_file(file: Opened) -> Result<Self, PolicyError> {
        match file.content {
            Content::Run(run) => Ok(Self::of_run(*run)),
            Content::Policies(policies) => {
                Ok(Self::unseeded(policies, file.settings.unwrap_or_default()))
            }
            Content::Curve(_) => Err(PolicyError::Rewards),
        }
    }

    /// An array of π(↑) by c − 1 and v, or by agent, c − 1 and v, with the last index running
    /// fastest. As in an `h_matrix`, several agents bring their number as a setting.
    ///
    /// # Errors
    ///
    /// If it has another shape, or a value outside 0 to 1. The shape is checked before any value is
    /// read.
    pub fn of_array(
        shape: &[usize],
        chances: impl IntoIterator<Item = f64>,
    ) -> Result<Self, PolicyError> {
        let wrong_shape = || PolicyError::Shape(shape.into());
        let (agents, sights) = match *shape {
            [COUNTERS, sights @ (3 | 4)] => (1, sights),
            [agents, COUNTERS, sights @ (3 | 4)] => (agents, sights),
            _ => return Err(wrong_shape()),
        };
        let mut settings = Settings::default();
        if agents != 1 {
            settings.agents = u32::try_from(agents).unwrap_or(u32::MAX);
            settings.checked().map_err(PolicyError::Agents)?;
        }
        let chances: Vec<f64> = chances.into_iter().collect();
        if chances.len() != agents * COUNTERS * sights {
            return Err(wrong_shape());
        }
        if let Some(at) = chances.iter().position(|chance| !(0.0..=1.0).contains(chance)) {
            let counter = at / sights % COUNTERS + 1;
            return Err(PolicyError::NotAChance {
                value: chances[at],
                counter,
                sight: at % sights,
            });
        }
        let chance =
            |agent, k, sight: Sight| chances[(agent * COUNTERS + k) * sights + sight as usize];
        Ok(Self::unseeded(Policies::from_chances(agents, sights, chance), settings))
    }

    fn unseeded(policies: Policies, settings: Settings) -> Self {
        Self { policies, settings, has_seed: false }
    }

    /// The settings that apply unless the user changes them. All but a run get a fresh seed.
    ///
    /// # Errors
    ///
    /// If the system has no source of random numbers.
    pub fn default_settings(&self) -> Result<Settings, getrandom::Error> {
        let seed = if self.has_seed { self.settings.seed } else { fresh_seed()? };
        Ok(Settings { seed, ..self.settings })
    }

    /// A policy for each of the settings' agents, as [`Policies::fitted_to`] deals them out.
    pub fn fitted_to(self, settings: &Settings) -> Policies {
        self.policies.fitted_to(settings)
    }
}
