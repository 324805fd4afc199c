//! The player, its playback, and what a picture of it is made from.

pub mod density;
mod drift;
mod gesture;
pub mod labels;
mod playback;
mod player;
mod scene;

pub use gesture::{Act, Gesture, Gestures, REACH, Tool};
pub use playback::Playback;
pub use player::{Action, Controls, Player, SPEEDS, Source, USUAL_SPEED};
pub use scene::{Layer, Scene};
