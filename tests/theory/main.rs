//! The first-passage formulas, their walkers, and the analysis of the finite-size study.

mod formulas;
mod scaling;
mod trained_at_each_range;
mod walkers;

use foraging_lab::settings::Settings;
use foraging_lab::theory::Search;

fn search(
    depletion_time: f64,
    detection_length: f64,
    reactive_length: f64,
    density: f64,
) -> Search {
    Search {
        depletion_time,
        detection_length,
        density,
        ..Search::new(&Settings::default(), reactive_length)
    }
}

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not within {tolerance} of {expected}"
    );
}
