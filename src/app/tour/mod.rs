//! The tour: eight steps, each with a live scene and one thing to try.

pub mod jump;
mod live;
mod precomputed;
mod stage;
mod state;
mod step;

pub use state::Tour;
pub use step::Step;
