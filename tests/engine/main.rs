//! The engine against a plain implementation, against reference values, and against itself.

mod extending;
mod extremes;
mod fingerprints;
mod groups;
mod inspector;
mod invalid;
mod lockstep;
mod measures;
mod outside;
mod plain;
mod ramp;
mod recording;
mod reference;
mod scenes;
mod statistics;

use foraging_lab::settings::Settings;
use proptest::test_runner::{Config, RngSeed};

/// The defaults with some changed, written as in `agents=3 box=10`.
fn settings(changes: &str) -> Settings {
    Settings::default()
        .with(changes.split_whitespace().map(|pair| pair.split_once('=').unwrap()))
        .unwrap()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2608), failure_persistence: None, ..Config::default() }
}
