//! The analysis of Fig. 8 as run, on made-up starts.

use foraging_lab::measure::LineFit;
use foraging_lab::paper::{
    Figure, FiniteSize, Reading, Recipe, Rise, claims_under, sizes, studies_as_run,
};
use foraging_lab::plot::{Layer, figure_charts};
use foraging_lab::study::{Entry, Protocol, Results, Scan, Starts};

use crate::assert_near;

const PROTOCOL: Protocol = Protocol::TrainedAtEachRange;

/// Both of the authors' grids, with the dense agents that `outcome` gives each start of a scan.
fn invented(outcome: impl Fn(&Scan, u32) -> u32) -> Vec<Entry> {
    let studies = studies_as_run();
    let entry = |scan: Scan| {
        let dense_agents = (0..scan.starts).map(|start| outcome(&scan, start)).collect();
        let starts =
            Starts { engine: 1, run: scan.run, visual_range: scan.visual_range, dense_agents };
        Entry::Starts(PROTOCOL, Box::new(starts))
    };
    studies.iter().flat_map(|study| study.scans()).map(entry).collect()
}

/// Results in which this share of a scan's starts has half the agents in a crowd.
fn with_share(share: impl Fn(&Scan) -> f64) -> Results {
    let outcome = |scan: &Scan, start: u32| {
        let is_gathered = f64::from(start) + 0.5 < f64::from(scan.starts) * share(scan);
        if is_gathered { scan.run.settings.agents / 2 } else { 0 }
    };
    invented(outcome).into_iter().collect()
}

#[test]
fn each_grid_keeps_its_own_sizes_and_ranges() {
    let results = with_share(|_| 0.5);
    let study = FiniteSize::of(&results, PROTOCOL);
    let shape = |sizes: &[foraging_lab::paper::Size]| {
        let ranges = sizes.iter().map(|size| size.ranges()).collect::<Vec<_>>();
        assert!(sizes.iter().all(|size| size.trainings.len() == 4));
        assert!(ranges.iter().all(|each| *each == ranges[0] && each.len() == 11));
        (sizes.iter().map(|size| size.settings.agents).collect::<Vec<_>>(), ranges[0][1])
    };
    assert_eq!(shape(study.curves()), (vec![15, 30, 45, 60, 75, 90], 3.0));
    assert_eq!(shape(study.rises()), (vec![30, 35, 40, 45, 50, 55, 60, 65], 6.15));
    assert_eq!(study.shared_histogram_range(), Some(7.0));
    assert!(sizes(&results).is_empty(), "the other study has none of these starts");
}

#[test]
fn the_limits_of_invented_data_are_found_again() {
    let results = with_share(|scan| {
        let inverse_area = scan.run.settings.box_size.powi(-2);
        let onset = 6.4 + 600.0 * inverse_area;
        let width = 0.6 + 150.0 * inverse_area;
        0.5 + 0.8 * (scan.visual_range - onset) / width
    });
    let study = FiniteSize::of(&results, PROTOCOL);
    let limit = |rise| study.extrapolate(rise, 2).unwrap().intercept().mean;
    assert_near(limit(Rise::Onset), 6.4, 0.01);
    assert_near(limit(Rise::Width), 0.6, 0.05);
    let finding = claims_under(Reading::AsRun, &results).pop().unwrap().finding.unwrap();
    assert_eq!(finding.checks[1..], [true, false, true]);
}

#[test]
fn a_step_has_the_least_width_that_the_grid_allows() {
    let results = with_share(|scan| f64::from(scan.visual_range > 6.5));
    let study = FiniteSize::of(&results, PROTOCOL);
    assert_eq!(study.least_width(), Some(0.12));
    assert_near(study.measure(&study.rises()[0], Rise::Width).unwrap().0.mean, 0.12, 1e-9);
    assert_near(study.measure(&study.rises()[0], Rise::Onset).unwrap().0.mean, 6.525, 1e-9);
}

#[test]
fn a_curve_keeps_its_highest_value_and_one_that_never_rises_is_left_out() {
    let results = with_share(|scan| match (scan.run.repeat, scan.visual_range) {
        (4, _) => 0.0,
        (_, range) => f64::from(range == 6.3 || range > 7.0),
    });
    let study = FiniteSize::of(&results, PROTOCOL);
    let (onset, trainings) = study.measure(&study.rises()[0], Rise::Onset).unwrap();
    assert_near(onset.mean, 6.225, 1e-9);
    assert_eq!(trainings, 3);
}

#[test]
fn a_distribution_that_only_falls_has_no_second_peak_at_any_size() {
    let falling = |scan: &Scan, start: u32| match scan.visual_range == 7.0 {
        true => [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 3][start as usize % 14],
        false => u32::from(scan.visual_range > 6.5),
    };
    let results: Results = invented(falling).into_iter().collect();
    let finding = claims_under(Reading::AsRun, &results).pop().unwrap().finding.unwrap();
    assert!(finding.measurement.contains("two peaks at 0 of 6"), "{}", finding.measurement);
}

#[test]
fn the_histograms_name_their_range_and_overlay_the_sizes_on_a_linear_axis() {
    let results = with_share(|_| 0.25);
    let recipe = Recipe::new(Figure::FiniteSize, Reading::AsRun);
    let drawing = figure_charts(recipe, &recipe.grids(), &results, 0.0);
    for chart in &drawing.sheet.charts[2..6] {
        assert_eq!(chart.x.label, "r_v = 7: dense fraction m");
        assert!(chart.spots[0].text.ends_with("N_a = 15, r_v = 7, m = 0"), "{:?}", chart.spots[0]);
        assert_eq!(chart.spots.len(), 2 * 6);
        assert_eq!(chart.layers.iter().filter(|layer| matches!(layer, Layer::Line(_))).count(), 6);
        assert_eq!(chart.y.share(0.0), 0.0);
        assert_near(chart.y.share(0.5), 2.0 * chart.y.share(0.25), 1e-12);
    }
}

#[test]
fn the_claim_waits_for_the_whole_study() {
    let mut entries = invented(|scan, _| u32::from(scan.visual_range > 6.5));
    entries.pop();
    let results: Results = entries.into_iter().collect();
    assert_eq!(FiniteSize::of(&results, PROTOCOL).missing_scans(), 1);
    assert!(claims_under(Reading::AsRun, &results)[11].finding.is_none());
}

#[test]
fn an_unweighted_line_has_the_error_of_its_residuals() {
    let fit = LineFit::unweighted(&[[0.0, 0.0], [1.0, 0.2], [2.0, 0.1], [3.0, 0.3]]).unwrap();
    // The residuals are ∓0.03 and ±0.09, and the variance is s² (1/n + x̄²/Sxx).
    assert_near(fit.intercept().mean, 0.03, 1e-12);
    assert_near(fit.intercept().sem.unwrap(), (0.009f64 * (0.25 + 2.25 / 5.0)).sqrt(), 1e-12);
}
