//! Anything that is computed once and kept.

use super::{RunResult, Starts};
use crate::theory::Walks;

/// One line of a pack, or one file of a sweep's folder.
#[derive(Clone, Debug, PartialEq)]
pub enum Record {
    /// A training and its evaluation.
    Run(Box<RunResult>),
    /// Starts of a finite-size study.
    Starts(Box<Starts>),
    /// A point of Fig. 6.
    Walks(Walks),
}

impl Record {
    /// The engine version that computed it. Idealised walkers need no engine.
    pub fn engine(&self) -> Option<u32> {
        match self {
            Self::Run(result) => Some(result.engine),
            Self::Starts(starts) => Some(starts.engine),
            Self::Walks(_) => None,
        }
    }

    /// Identifies what was asked for.
    pub fn key(&self) -> u64 {
        match self {
            Self::Run(result) => result.run.key(),
            Self::Starts(starts) => starts.scan().key(),
            Self::Walks(Walks { walker, .. }) => {
                let point = [walker.arena.0, walker.start_distance].map(f64::to_le_bytes);
                xxhash_rust::xxh64::xxh64(point.as_flattened(), 0)
            }
        }
    }
}
