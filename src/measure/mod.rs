//! What is measured: efficiency, clustering, the population's policy, and their errors.

mod clustering;
mod curve;
mod estimate;
mod fit;
mod occupancy;
mod policy;

pub use clustering::Census;
pub use curve::{final_mean, final_window};
pub use estimate::Estimate;
pub use occupancy::Occupancy;
pub use policy::{PolicySummary, run_lengths};

// Only the page, the command and the tests need these.
#[doc(hidden)]
pub use self::{
    curve::{binned, thin},
    fit::LineFit,
    policy::{Habits, Tendency},
};

/// Rounds to this many significant decimal digits, so that a number prints short.
///
/// ```
/// assert_eq!(foraging_lab::measure::round_to(3, 0.1 + 0.2), 0.3);
/// ```
#[doc(hidden)]
pub fn round_to(digits: usize, value: f64) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}
