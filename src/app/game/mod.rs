//! Be a forager: a person steers one forager of a real world, and sees only what it sees.

mod messages;
pub mod outcome;
mod round;
mod state;
mod world;

pub use messages::{Glimpse, Reveal};
#[cfg(test)]
pub use round::Round;
pub use state::{Action, Game};
pub use world::GameWorld;
