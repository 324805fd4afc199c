//! The Theory view: the first-passage model, its walkers, and the onset in large boxes.

mod checks;
mod sizes;
pub mod sliders;
mod state;
mod walker;

pub use checks::{Diffusion, boundaries};
pub use sizes::Sizes;
pub use state::{Section, Theory};
pub use walker::{Action, Walker};
