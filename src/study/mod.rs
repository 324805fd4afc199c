//! Experiments with the model: training, frozen evaluation and sweeps.

mod axis;
mod blind;
mod contest;
mod contest_series;
mod evaluation;
mod inspector;
mod painted;
mod quantity;
mod range;
mod record;
#[doc(hidden)]
mod released;
mod result;
mod results;
mod run;
mod size_study;
mod sweep;
mod sweep_error;
mod training;
mod warnings;

pub use axis::Axis;
pub use contest::{Contest, ContestError, ContestOutcome, ContestRun};
pub use contest_series::{ContestResult, ContestSeries, Pairing};
pub use evaluation::{EVALUATION_STEPS, Evaluation, FrozenRun, MEASURED_STEPS};
pub use quantity::Quantity;
pub use record::Entry;
pub use result::{CompactPolicy, RunResult};
pub use results::{Results, Sample};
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
    evaluation::DEFAULT_EVALUATION_RUNS,
    inspector::{EdgeTable, Inspector, Memory, StepReport},
    painted::PaintedPolicy,
    sweep_error::MOST_RUNS,
};

#[doc(hidden)]
pub use released::*;
