//! Be a forager: a person steers one forager of a real world, and sees only what it sees.

mod messages;
pub mod outcome;
mod round;
mod world;

pub use messages::{Glimpse, Reveal};
pub use round::Round;
pub use world::GameWorld;
