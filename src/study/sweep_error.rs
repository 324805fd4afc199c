//! What a sweep may not be.

use crate::settings::SettingError;
use crate::words::say;

/// The most runs that a sweep may have.
pub const MOST_RUNS: usize = 1_000_000;

/// Why a sweep was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what its variant means")]
pub enum SweepError {
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error("{}", say!("vary.refusal", name, cause))]
    Axis { name: &'static str, cause: String },
    #[error("{}", say!("vary.at-point", point, cause))]
    Point { point: String, cause: SettingError },
    #[error("{}", say!("vary.too-many-runs", runs = .0, most = MOST_RUNS))]
    TooManyRuns(f64),
}
