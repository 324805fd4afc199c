//! Anything that is computed once and kept.

use xxhash_rust::xxh64::xxh64;

use super::{ContestSeries, Protocol, RunResult, Starts};
use crate::settings::Choice;
use crate::theory::Walks;

/// One line of a pack, or one file of a sweep's folder.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Entry {
    /// A training and its evaluation.
    Run(Box<RunResult>),
    /// Starts of a finite-size study.
    Starts(Protocol, Box<Starts>),
    /// A point of Fig. 6.
    Walks(Walks),
    /// The contests between two trained populations.
    Contests(Box<ContestSeries>),
}

impl Entry {
    /// The engine version that computed it. Idealised walkers need no engine.
    pub fn engine(&self) -> Option<u32> {
        match self {
            Self::Run(result) => Some(result.engine),
            Self::Starts(_, starts) => Some(starts.engine),
            Self::Contests(series) => Some(series.engine),
            Self::Walks(_) => None,
        }
    }

    /// Identifies what was asked for.
    pub fn key(&self) -> u64 {
        match self {
            Self::Run(result) => result.run.key(),
            Self::Starts(Protocol::TrainedOnce, starts) => starts.scan().key(),
            Self::Starts(protocol, starts) => {
                xxh64(protocol.name().as_bytes(), starts.scan().key())
            }
            Self::Contests(series) => series.pairing.key(),
            Self::Walks(Walks { walker, .. }) => {
                let point = [walker.arena.0, walker.start_distance].map(f64::to_le_bytes);
                xxh64(point.as_flattened(), 0)
            }
        }
    }
}
