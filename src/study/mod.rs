//! Experiments with the model: training, frozen evaluation and sweeps.

mod evaluation;
mod training;

pub use evaluation::{DEFAULT_EVALUATION_RUNS, EVALUATION_STEPS, Evaluation, FrozenRun};
pub use training::Training;
