//! The tour: eight steps, each with a live scene and one thing to try.

pub mod jump;
mod live;
mod precomputed;
mod stage;
mod state;

pub use state::{Step, Tour};
