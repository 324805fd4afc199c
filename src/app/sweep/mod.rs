//! The Sweep view's decisions: what fits a page, who computes what, and what files have brought.

pub mod kept;
mod opened;
pub mod plan;
mod queue;
mod state;
mod status;

pub use opened::Opened;
pub use state::{Action, Download, Sweeper};
