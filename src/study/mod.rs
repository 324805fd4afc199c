//! Experiments with the model: training, frozen evaluation and sweeps.

mod axis;
mod blind;
mod contest;
mod contest_series;
mod environment;
mod evaluation;
mod inspector;
mod painted;
mod progress;
mod quantity;
mod range;
mod record;
mod recording;
#[doc(hidden)]
mod released;
mod report;
mod result;
mod results;
mod resuming;
mod run;
mod size_study;
mod sweep;
mod sweep_error;
mod training;
mod warnings;

pub use axis::Axis;
pub use contest::{Contest, ContestError, ContestOutcome, ContestRun};
pub use contest_series::{ContestResult, ContestSeries, Pairing};
pub use environment::{Environment, EnvironmentError};
pub use evaluation::{
    DEFAULT_EVALUATION_RUNS, EVALUATION_STEPS, Evaluation, FrozenRun, MEASURED_STEPS,
};
pub use progress::Progress;
pub use quantity::Quantity;
pub use record::Entry;
pub use recording::{Recording, RecordingError, RecordingPlan};
pub use report::{ContestReport, EvaluationReport};
#[cfg(feature = "cli")]
pub(crate) use report::{GroupReport, MeanPolicy};
pub use result::{CompactPolicy, RunResult};
pub use results::{Results, Sample};
pub use resuming::ResumeError;
pub use run::Run;
pub(crate) use run::point_key;
pub use size_study::{Protocol, Scan, SizeStudy, Starts};
pub use sweep::Sweep;
pub use sweep_error::SweepError;
pub use training::{GroupOutcome, History, SavedRun, Training};
pub use warnings::Warnings;

// Only the page, the command and the tests need these.
#[doc(hidden)]
pub use self::{
    blind::{blind_point, blind_twin},
    inspector::{EdgeTable, Inspector, Memory, StepReport},
    painted::PaintedPolicy,
    sweep_error::MOST_RUNS,
};

#[doc(hidden)]
pub use released::*;
