//! What a sweep may not be.

use crate::settings::SettingError;

/// The most runs that a sweep may have.
pub const MOST_RUNS: usize = 1_000_000;

/// Why a sweep was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what its variant means")]
pub enum SweepError {
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error("cannot vary {name}: {cause}")]
    Axis { name: &'static str, cause: String },
    #[error("at the grid point {point}: {cause}")]
    Point { point: String, cause: SettingError },
    #[error("the sweep has {0} runs, and the most allowed is {MOST_RUNS}")]
    TooManyRuns(f64),
}
