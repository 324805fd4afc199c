//! What the page decides, as plain state and messages. Nothing here knows a browser, so all of it
//! is tested natively.

pub mod arena;
pub mod board;
pub mod body;
pub mod challenge;
pub mod choices;
pub mod data_table;
pub mod device;
pub mod embedding;
mod encoding;
pub mod figures;
pub mod game;
pub mod handle;
pub mod history;
mod individuals;
pub mod inspector;
pub mod lab;
pub mod messages;
mod moment;
pub mod phrases;
pub mod pool;
pub mod query;
pub mod reach;
pub mod reading;
pub mod redraw;
pub mod report;
pub mod requests;
pub mod saved_runs;
pub mod storage;
pub mod strategy;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod tour;
pub mod trainings;
pub mod why;
pub mod worker;
