//! Earlier forms of this module's items, which users' code may still name. New code does not.

use super::{
    Axis, Entry, Inspector, Protocol, Results, RunResult, Scan, Starts, StepReport, SweepError,
    Warnings,
};
use crate::model::Policies;
use crate::theory::Walks;

#[doc(hidden)]
pub use crate::paper::{
    Boundary, Claim, DENSE_BINS, Figure, Finding, Preset, QUOTED_ONSET, QUOTED_WIDTH, Question,
    Rise, Size, claims, dense_histogram, extrapolate, jumps_by_rule, presets, quick_settings,
    rule_variants, sizes,
};

/// The kinds of [`Entry`] that there were at first.
#[derive(Clone, Debug, PartialEq)]
pub enum Record {
    Run(Box<RunResult>),
    Starts(Box<Starts>),
    Walks(Walks),
}

impl Record {
    pub fn engine(&self) -> Option<u32> {
        Entry::from(self.clone()).engine()
    }

    pub fn key(&self) -> u64 {
        Entry::from(self.clone()).key()
    }
}

#[doc(hidden)]
impl From<Record> for Entry {
    fn from(record: Record) -> Self {
        match record {
            Record::Run(result) => Self::Run(result),
            Record::Starts(starts) => Self::Starts(Protocol::TrainedOnce, starts),
            Record::Walks(walks) => Self::Walks(walks),
        }
    }
}

#[doc(hidden)]
impl FromIterator<Record> for Results {
    fn from_iter<I: IntoIterator<Item = Record>>(records: I) -> Self {
        records.into_iter().map(Entry::from).collect()
    }
}

#[doc(hidden)]
impl Entry {
    pub fn into_record(self) -> Option<Record> {
        match self {
            Self::Run(result) => Some(Record::Run(result)),
            Self::Starts(Protocol::TrainedOnce, starts) => Some(Record::Starts(starts)),
            Self::Walks(walks) => Some(Record::Walks(walks)),
            _ => None,
        }
    }
}

#[doc(hidden)]
impl Results {
    pub fn add(&mut self, record: Record) {
        self.add_entry(record.into());
    }

    pub fn starts(&self) -> impl Iterator<Item = &Starts> {
        self.starts_under(Protocol::TrainedOnce)
    }

    pub fn starts_of(&self, scan: &Scan) -> Option<&Starts> {
        self.starts_of_under(Protocol::TrainedOnce, scan)
    }
}

#[doc(hidden)]
impl Scan {
    pub fn work(&self) -> f64 {
        self.work_under(Protocol::TrainedOnce)
    }

    pub fn play(&self, policies: &Policies, earlier: &[u32]) -> Starts {
        self.play_under(Protocol::TrainedOnce, policies, earlier)
    }
}

#[doc(hidden)]
impl Axis {
    pub fn parse_typed(name: &str, text: &str) -> Result<Self, SweepError> {
        Self::parse_typed_with_warnings(name, text, &mut Warnings::default())
    }
}

#[deprecated = "renamed to `StepReport`"]
pub type Account = StepReport;

impl Inspector {
    #[deprecated = "renamed to `step_report`"]
    pub fn account(&self, agent: usize) -> StepReport {
        self.step_report(agent)
    }
}
