//! The arena's playback, and what a picture of it is made from.

pub mod density;
mod drift;
mod gesture;
mod playback;
mod scene;

pub use gesture::{Act, Gesture, REACH, Tool};
pub use playback::{Playback, STEPS_TO_SETTLE};
pub use scene::{Layers, Scene};
