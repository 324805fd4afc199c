//! One class, one experiment: each phone trains at one visual range, and the board collects the results.

mod charts;
pub mod code;
mod experiment;
mod point;
mod pupil;
mod state;

pub use charts::{Curve, charts, curve_parts, sheet};
pub use experiment::{Bet, NUMBERS, Outcome, Place, read_experiment};
pub use point::Point;
pub use pupil::{Pupil, Stage, invitation};
pub use state::Boards;
