//! Foragers that learn to gather: an independent implementation of the model in *Emergent
//! aggregation from collective foraging* (Muñoz-Gil et al., arXiv:2608.28046).
//!
//! This is `examples/gather.rs`. It trains a population, freezes what it has learned, and measures
//! its efficiency η and its Clark–Evans index R, which is well below 1 if the foragers gather.
//!
//! ```no_run
#![doc = include_str!("../examples/gather.rs")]
//! ```
//!
//! | To | Start with |
//! | --- | --- |
//! | Choose the world and the learning rates | [`settings::Settings`] |
//! | Train, and then measure without learning | [`study::Training`], [`study::Evaluation`] |
//! | Watch single steps | [`model::World`] |
//! | Observe, and then step with your own actions or food | [`study::Environment`] |
//! | Keep every step of some worlds | [`study::RecordingPlan`] |
//! | Bring a learner or a measurement | [`model::Learner`], [`study::Evaluation::run_measuring`] |
//! | Vary settings over a grid | [`study::Sweep`], [`study::RunResult::compute`] |
//! | Compare with the first-passage theory | [`theory::Search`] |
//! | Repeat a figure of the paper | [`paper::Recipe`] |
//! | Open and save files | [`files::Opened::read`], [`files::write_run`], [`files::Export`] |
#![warn(missing_docs)]
#![cfg_attr(
    not(any(feature = "cli", feature = "web")),
    allow(dead_code, unused_imports, reason = "some of it only the page and the command use")
)]

#[cfg(any(test, all(feature = "web", target_arch = "wasm32")))]
#[cfg_attr(test, allow(dead_code, unused_imports, reason = "some of it only the page uses"))]
mod app;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
pub mod files;
pub mod measure;
pub mod model;
pub mod paper;
#[doc(hidden)]
pub mod plot;
pub mod settings;
mod sorting;
pub mod study;
pub mod theory;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
#[doc(hidden)]
pub mod web;
#[doc(hidden)]
pub mod words;
