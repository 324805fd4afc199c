//! Experiments with the model: training, frozen evaluation and sweeps.

mod axis;
mod evaluation;
mod result;
mod sweep;
mod training;

pub use axis::{Axis, MOST_RUNS};
pub use evaluation::{DEFAULT_EVALUATION_RUNS, EVALUATION_STEPS, Evaluation, FrozenRun};
pub use result::{CompactPolicy, RunResult};
pub use sweep::{Run, Sweep, SweepError};
pub use training::Training;
