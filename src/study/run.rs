//! One run of a sweep, and what identifies it.

use std::fmt::Write;

use xxhash_rust::xxh64::xxh64;

use super::EVALUATION_STEPS;
use crate::settings::Settings;
use crate::sorting::sort_by_key;

/// One training of a sweep, with its evaluation.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Run {
    /// Its settings, with its own seed: training with these gives the same fingerprint.
    pub settings: Settings,
    /// The seed of the sweep that it belongs to.
    pub sweep_seed: u32,
    /// Its number among the runs of its grid point, from 1.
    pub repeat: u32,
    /// The runs of its frozen evaluation.
    pub evaluation_runs: u32,
}

impl Run {
    /// Identifies the run, whichever sweep asks for it.
    pub fn key(&self) -> u64 {
        let Self { settings, sweep_seed, repeat, evaluation_runs } = self;
        xxh64(format!("{}{sweep_seed};{repeat};{evaluation_runs}", spell(settings)).as_bytes(), 0)
    }

    /// Its agent-steps.
    pub fn work(&self) -> f64 {
        work(&self.settings, self.evaluation_runs)
    }
}

pub(super) fn work(settings: &Settings, evaluation_runs: u32) -> f64 {
    settings.training_work()
        + f64::from(settings.agents * EVALUATION_STEPS) * f64::from(evaluation_runs)
}

/// Identifies settings apart from their seed.
pub(crate) fn point_key(settings: &Settings) -> u64 {
    xxh64(spell(&Settings { seed: 0, ..*settings }).as_bytes(), 0)
}

/// Only what differs from the defaults, sorted, so that new settings leave old seeds as they are.
pub(super) fn spell(settings: &Settings) -> String {
    let mut changes = settings.changes();
    sort_by_key(&mut changes, |&(name, _)| name);
    changes.iter().fold(String::new(), |mut text, (name, value)| {
        let _ = write!(text, "{name}={value};");
        text
    })
}
