//! Going on from a saved run, to a new number of episodes.

use super::{SavedRun, Training};
use crate::settings::{SettingError, Settings, Value};

/// Why a run cannot go on. The message is a clause about the run.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ResumeError {
    /// A setting is not allowed.
    #[error(transparent)]
    Setting(#[from] SettingError),
    /// A setting other than `episodes` differs from the run's.
    #[error("it has {name} = {value}")]
    Changed {
        /// The setting's name.
        name: &'static str,
        /// Its value in the run.
        value: Value,
    },
    /// The run has this many episodes, which is more than the new total.
    #[error("it has {0} episodes already")]
    TooFewEpisodes(usize),
}

impl Training {
    /// [`Self::resume`], with settings that may differ from the run's in their number of episodes.
    ///
    /// # Errors
    ///
    /// If they differ in anything else, or have fewer episodes than are done.
    pub fn resume_with(run: SavedRun, settings: &Settings) -> Result<Self, ResumeError> {
        let settings = settings.checked()?;
        let changed = settings
            .values()
            .zip(run.settings.values())
            .find(|(new, old)| new != old && new.0 != "episodes");
        if let Some((_, (name, value))) = changed {
            return Err(ResumeError::Changed { name, value });
        }
        let done = run.history.curve.len();
        if (settings.episodes as usize) < done {
            return Err(ResumeError::TooFewEpisodes(done));
        }
        Ok(Self::resume(SavedRun { settings, ..run }))
    }
}
