//! What is kept of the contests between two trained populations in one world.

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh64::xxh64;

use super::ContestOutcome;
use super::run::spell;
use crate::settings::Settings;

/// Which two populations meet, and where.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pairing {
    /// The world of the contests, with their seed.
    pub settings: Settings,
    /// The residents have the mean policy of the trainings in that world at this visual range.
    pub residents_trained_at: f64,
    /// The same for the rivals.
    pub rivals_trained_at: f64,
}

/// The contests of one pairing, for several counts of rivals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ContestSeries {
    /// The [`crate::model::ENGINE_VERSION`] that computed it.
    pub engine: u32,
    /// Who met.
    #[serde(flatten)]
    pub pairing: Pairing,
    /// By rising count of rivals.
    pub contests: Vec<ContestResult>,
}

/// One contest of a series.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ContestResult {
    /// How many agents were rivals.
    pub rival_count: u32,
    /// How many episodes were played.
    pub runs: u32,
    /// What came of them.
    #[serde(flatten)]
    pub outcome: ContestOutcome,
}

impl Pairing {
    /// Identifies it, however many contests it has.
    pub(crate) fn key(&self) -> u64 {
        let Self { settings, residents_trained_at, rivals_trained_at } = self;
        let name = format!("{}{residents_trained_at} against {rivals_trained_at}", spell(settings));
        xxh64(name.as_bytes(), 0)
    }
}
