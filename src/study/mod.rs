//! Experiments with the model: training, frozen evaluation and sweeps.

mod atlas;
mod axis;
mod boundary;
mod claims;
mod evaluation;
mod figures;
mod finite_size;
mod inspector;
mod painted;
mod presets;
mod questions;
mod range;
mod recipe;
mod record;
mod result;
mod results;
mod scaling;
mod size_study;
mod sweep;
mod training;
mod warnings;

pub use atlas::Part;
pub use axis::{Axis, MOST_RUNS};
pub use boundary::{Boundary, NOTEBOOK_SHIFT, onset};
pub use claims::{
    Check, Claim, Finding, QUOTED_ONSET, QUOTED_WIDTH, Verdict, claims, claims_under, jumps_by_rule,
};
pub use evaluation::{
    DEFAULT_EVALUATION_RUNS, EVALUATION_STEPS, Evaluation, FrozenRun, MEASURED_STEPS,
};
pub use figures::{Figure, blind_point, rule_variants};
pub use finite_size::{FiniteSize, studies_as_run};
pub use inspector::{Account, EdgeTable, Inspector, Memory};
pub use painted::PaintedPolicy;
pub use presets::{Preset, blind_twin, presets, quick_settings};
pub use questions::Question;
pub use recipe::{Reading, Recipe};
pub use record::{Entry, Record};
pub use result::{CompactPolicy, RunResult};
pub use results::{Quantity, Results, Sample};
pub use scaling::{DENSE_BINS, Rise, Size, dense_histogram, extrapolate, sizes};
pub use size_study::{Protocol, Scan, SizeStudy, Starts};
pub use sweep::{Run, Sweep, SweepError};
pub use training::{GroupOutcome, History, SavedRun, Training};
pub use warnings::Warnings;
