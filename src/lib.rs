//! Foragers that learn to gather: an independent implementation of the model in *Emergent
//! aggregation from collective foraging* (Muñoz-Gil et al., arXiv:2608.28046).
//!
//! Each module uses only those before it: [`words`], [`settings`], [`model`], [`measure`],
//! [`theory`], [`study`], [`paper`], [`files`], [`plot`]. Start with [`study::Training`].
#![warn(missing_docs)]

#[cfg(any(test, all(feature = "web", target_arch = "wasm32")))]
#[cfg_attr(test, allow(dead_code, unused_imports, reason = "some of it only the page uses"))]
mod app;
#[cfg(feature = "cli")]
pub mod cli;
pub mod files;
pub mod measure;
pub mod model;
pub mod paper;
pub mod plot;
pub mod settings;
mod sorting;
pub mod study;
pub mod theory;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub mod web;
pub mod words;
