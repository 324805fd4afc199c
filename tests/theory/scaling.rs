use foraging_lab::files::read_results;
use foraging_lab::paper::{Boundary, Figure, Rise, claims, dense_histogram, extrapolate, sizes};
use foraging_lab::settings::{RuleSet, Settings};
use foraging_lab::study::{Record, Results, SizeStudy, Starts, Sweep};
use foraging_lab::theory::crossover;

use crate::assert_near;

/// A study in which the share of gathered starts rises along a ramp. `ramp` gives its middle and
/// its width from 1/L², and `scatter` how much the trainings differ.
fn invented(ramp: fn(f64) -> [f64; 2], scatter: f64) -> Results {
    let starts = (0..=100).map(|step| (4.0 + 0.04 * f64::from(step), 400)).collect();
    let study = SizeStudy {
        training: Sweep { repeats: 4, ..Sweep::default() },
        sizes: vec![25, 50, 100, 200],
        starts,
    };
    let records = study.scans().map(|scan| {
        let [middle, width] = ramp(scan.run.settings.box_size.powi(-2))
            .map(|it| it + scatter * (f64::from(scan.run.repeat) - 2.5));
        let share = 0.5 + 0.8 * (scan.visual_range - middle) / width;
        let dense = |start| {
            if f64::from(start) + 0.5 < 400.0 * share { scan.run.settings.agents / 2 } else { 0 }
        };
        Starts {
            engine: 1,
            run: scan.run,
            visual_range: scan.visual_range,
            dense_agents: (0..400).map(dense).collect(),
        }
    });
    records.map(|starts| Record::Starts(Box::new(starts))).collect()
}

#[test]
fn the_limits_of_invented_data_are_found_again() {
    let results = invented(|x| [6.2 + 500.0 * x, 0.5 + 1000.0 * x], 0.02);
    let limit = |rise| extrapolate(&sizes(&results), rise, 2).unwrap().intercept();
    assert_near(limit(Rise::Onset).mean, 6.2, 0.005);
    assert_near(limit(Rise::Width).mean, 0.5, 0.005);
    assert_eq!(claims(&results)[11].finding.as_ref().unwrap().checks, [true, true, false, true]);
}

#[test]
fn data_that_cannot_tell_the_papers_width_from_zero_say_so() {
    let finding =
        claims(&invented(|x| [6.0, 0.05 + 2500.0 * x], 0.12)).pop().unwrap().finding.unwrap();
    assert!(
        finding.measurement.contains("cannot tell a width of 0.09 from 0"),
        "{}",
        finding.measurement
    );
    assert!(!finding.checks[1]);
}

#[test]
fn a_rise_that_the_scan_does_not_cover_has_no_width() {
    let results = invented(|_| [7.9, 1.0], 0.0);
    assert!(
        sizes(&results)
            .iter()
            .all(|size| size.measure(Rise::Width).is_none() && size.measure(Rise::Onset).is_some())
    );
}

#[test]
fn only_zero_falls_into_the_first_bin() {
    let shares = dense_histogram([0.0, 0.0025, 1.0 / 25.0, 7.0 / 25.0, 1.0].into_iter());
    assert_eq!([shares[0], shares[1], shares[7], shares[25]], [0.2, 0.4, 0.2, 0.2]);
}

#[test]
fn the_reactive_length_of_an_invented_boundary_is_found_again() {
    let grid = &Figure::Clustering.grids(RuleSet::Paper)[0];
    let model =
        read_results(include_bytes!("../samples/results-v1.jsonl")).next().unwrap().unwrap();
    let result = |point: Settings| {
        let mut result = model.clone();
        result.run = grid.run(point, 1);
        let clusters =
            point.visual_range > crossover(point.depletion_time.into(), 20.0, 0.5).unwrap();
        result.evaluation.as_mut().unwrap().clark_evans.as_mut().unwrap().mean =
            if clusters { 0.4 } else { 1.0 };
        result
    };
    let boundary = Boundary::of(grid, &grid.points().map(result).collect());
    let length = boundary.reactive_length().unwrap();
    assert_near(length.mean, 20.0, 2.0 * length.sem.unwrap());
    assert!(length.sem.unwrap() < 0.6 && boundary.beyond_grid == [11.0], "{boundary:?} {length:?}");
}
