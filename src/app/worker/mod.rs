//! A worker: it trains in short slices, and reads the page's messages between them.

mod arena_world;
mod full;
mod host;
mod inspection;
mod job;
mod state;
mod timeline;
mod touch;

pub use host::Host;
pub use state::Worker;
