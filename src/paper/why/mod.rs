//! Our explanation of the jump, and the three studies that test it. `docs/why.md` describes them.

mod contests;
mod expectations;
mod learners;
mod window;

pub use contests::planned_pairings;
pub use expectations::{Expectation, expectations};
pub(crate) use learners::LearnerRow;
pub use learners::{glow_sweep, there_and_back_sweep};
pub(crate) use window::{Regime, Window};
