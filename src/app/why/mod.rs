//! The Why view: two ways to search, the three regimes, and the paper's first-passage model.

mod checks;
mod meals;
pub mod mix;
mod regimes;
mod sketch;
pub mod sliders;
mod state;
mod theory_link;
mod times;
mod two_ways;

pub use checks::{Diffusion, boundaries};
pub use regimes::Regimes;
pub use sketch::Sketch;
pub use state::{Section, Why};
pub use theory_link::from_theory_link;
pub use times::times_chart;
pub use two_ways::TwoWays;
