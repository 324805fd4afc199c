//! The lab: the current run, the way back to earlier ones, and what is said and drawn of it.
//!
//! [`Lab`] takes what the user, the workers and the storage say. What should follow, it leaves as
//! [`Effect`]s and in each [`Session`]'s outbox, for the view to carry out.

mod bookmark;
pub mod charts;
mod effect;
mod events;
mod files;
mod pin;
mod session;
mod state;
pub mod status;

pub use bookmark::Bookmark;
pub use effect::{Device, Effect, FileUse};
pub use pin::Pinned;
pub use session::{Role, Session, Source};
pub use state::Lab;
