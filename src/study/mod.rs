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
mod result;
mod results;
mod run;
mod size_study;
mod sweep;
mod sweep_error;
mod training;
mod warnings;

pub use axis::Axis;
pub use blind::{blind_point, blind_twin};
pub use contest::{Contest, ContestError, ContestOutcome, ContestRun};
pub use contest_series::{ContestResult, ContestSeries, Pairing};
pub use evaluation::{
    DEFAULT_EVALUATION_RUNS, EVALUATION_STEPS, Evaluation, FrozenRun, MEASURED_STEPS,
};
#[allow(deprecated)]
pub use inspector::Account;
pub use inspector::{EdgeTable, Inspector, Memory, StepReport};
pub use painted::PaintedPolicy;
pub use quantity::Quantity;
pub use record::{Entry, Record};
pub use result::{CompactPolicy, RunResult};
pub use results::{Results, Sample};
pub use run::Run;
pub(crate) use run::point_key;
pub use size_study::{Protocol, Scan, SizeStudy, Starts};
pub use sweep::Sweep;
pub use sweep_error::{MOST_RUNS, SweepError};
pub use training::{GroupOutcome, History, SavedRun, Training};
pub use warnings::Warnings;

// These were released under this module.
#[doc(no_inline)]
pub use crate::paper::{
    Boundary, Claim, DENSE_BINS, Figure, Finding, Preset, QUOTED_ONSET, QUOTED_WIDTH, Question,
    Rise, Size, claims, dense_histogram, extrapolate, jumps_by_rule, presets, quick_settings,
    rule_variants, sizes,
};
