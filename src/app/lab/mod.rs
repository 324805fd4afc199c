//! The lab: the current run, the way back to earlier ones, and what is said and drawn of it.
//!
//! [`Lab`] takes what the user, its workers and the storage say. What only a browser can do, it
//! leaves as [`Effect`]s for the view to carry out.

mod bookmark;
pub mod charts;
mod effect;
mod files;
mod link;
mod news;
mod pin;
mod session;
mod state;
pub mod status;
mod trained;

pub use bookmark::Bookmark;
pub use effect::{Action, Effect, FileUse};
pub use session::{Session, Source};
pub use state::Lab;
