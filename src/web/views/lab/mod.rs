//! The lab: one run, its controls and its arena.

mod controls;
mod display;
mod effects;
mod plots;
mod saved_runs;
mod state;

pub use state::LabView;
