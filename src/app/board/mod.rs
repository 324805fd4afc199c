//! One class, one experiment: each phone trains at one visual range, and the board collects the results.

mod boards;
mod charts;
pub mod code;
mod experiment;
pub mod phone;
mod point;
pub mod projector;
mod pupil;
mod state;
mod work;

#[cfg(test)]
pub use self::{
    boards::Boards,
    charts::{charts, sheet},
    experiment::{Bet, NUMBERS, Outcome, Place},
    pupil::Pupil,
};
pub use point::Point;
pub use pupil::{Stage, invitation};
