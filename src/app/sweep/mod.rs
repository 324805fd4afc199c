//! The Sweep view's decisions: what fits a page, who computes what, and what files have brought.

mod opened;
pub mod plan;
mod queue;
mod status;

pub use opened::Opened;
pub use queue::{Queue, worker_count};
pub use status::Tally;
