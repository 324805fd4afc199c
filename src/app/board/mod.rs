//! One class, one experiment: each phone trains at one visual range, and the board collects the results.

mod charts;
pub mod code;
mod experiment;
pub mod phone;
mod point;
pub mod projector;
mod pupil;
mod state;

#[cfg(test)]
pub use self::{
    charts::{charts, sheet},
    experiment::{Bet, NUMBERS, Outcome, Place},
    pupil::Pupil,
    state::Boards,
};
pub use point::Point;
pub use pupil::{Stage, invitation};
