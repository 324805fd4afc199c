//! The figures under the two readings of the paper, and the line that compares each with it.

use foraging_lab::paper::{Figure, Reading, Recipe, Verdict};
use foraging_lab::plot::{Chart, Dash, Ink, Layer, Palette, figure_charts};
use foraging_lab::settings::{Choice, RuleSet, Settings};
use foraging_lab::study::Results;

use crate::atlas::atlas;

fn charts(recipe: Recipe, results: &Results) -> Vec<Chart> {
    figure_charts(recipe, &recipe.grids(), results, 8.0).sheet.charts
}

fn lines(chart: &Chart, dash: Dash) -> Vec<Vec<[f64; 2]>> {
    let of_layer = |layer: &Layer| match layer {
        Layer::Line(line) if line.dash == dash => Some(line.points.clone()),
        _ => None,
    };
    chart.layers.iter().filter_map(of_layer).collect()
}

/// Fig. 4c as run, with R = 0.5 where `is_clustered` says so and 1.04 elsewhere.
fn invented_map(is_clustered: fn(&Settings) -> bool) -> (Recipe, Results) {
    let recipe = Recipe::new(Figure::Clustering, Reading::AsRun);
    let model = crate::results::sample().remove(0);
    let result = |run: foraging_lab::study::Run| {
        let mut result = model.clone();
        result.run = run;
        result.evaluation.as_mut().unwrap().clark_evans.as_mut().unwrap().mean =
            if is_clustered(&run.settings) { 0.5 } else { 1.04 };
        result
    };
    (recipe, recipe.grids()[0].runs().map(result).collect())
}

#[test]
fn the_readings_differ_in_their_rules_and_in_the_agents_of_figure_4() {
    for &figure in Figure::ALL {
        let [as_run, as_written] =
            [Reading::AsRun, Reading::AsWritten].map(|it| Recipe::new(figure, it).grids());
        assert_eq!(as_written, figure.grids(RuleSet::Paper));
        for (as_run, as_written) in as_run.iter().zip(&as_written) {
            let mut expected = as_written.settings;
            if figure.has_two_readings() {
                expected.rule_set = RuleSet::RlOpts;
            }
            if figure.name().starts_with('4') {
                expected.agents = 50;
            }
            assert_eq!((as_run.settings, &as_run.axes), (expected, &as_written.axes));
        }
    }
}

#[test]
fn the_boundary_runs_between_scattered_and_clustered_cells() {
    let (recipe, results) = invented_map(|point| match point.depletion_time {
        ..=3 => point.visual_range >= 6.0,
        4 => point.visual_range >= 9.0,
        _ => false,
    });
    let staircase =
        [[-0.5, 3.5], [0.5, 3.5], [0.5, 3.5], [1.5, 3.5], [1.5, 6.5], [2.5, 6.5], [2.5, 10.5]];
    assert_eq!(lines(&charts(recipe, &results)[0], Dash::Solid), [staircase]);
}

#[test]
fn the_notebooks_curve_lies_two_above_the_formulas() {
    let (recipe, results) = invented_map(|_| false);
    let map = &charts(recipe, &results)[0];
    let [formula, notebook] = [Dash::Dashed, Dash::Dotted].map(|dash| lines(map, dash).remove(0));
    // The lowest row is r_v = 2, and λ* is 3.98 at τ = 2 and ℓ = 8.
    assert!((formula[0][1] - 1.98).abs() < 0.01);
    assert!(formula.iter().zip(&notebook).all(|(low, high)| (high[1] - low[1] - 2.0).abs() < 1e-9));
}

#[test]
fn no_map_of_clustering_has_the_policys_colours() {
    for figure in [Figure::ClusteringWithFewTargets, Figure::Clustering, Figure::DepletionRules] {
        for chart in charts(Recipe::new(figure, Reading::AsWritten), atlas()) {
            assert!(chart.colour_bar.is_none_or(|bar| bar.palette != Palette::Diverging));
            assert!(chart.legend.len() <= 3 && chart.legend.iter().all(|key| key.1 != Ink::Amber));
        }
    }
}

#[test]
fn a_verdict_follows_the_data() {
    let verdict = |(recipe, results): (Recipe, Results)| Verdict::of(recipe, &results).unwrap();
    let near =
        verdict(invented_map(|it| it.visual_range > 3.0 + f64::from(it.depletion_time) / 2.0));
    assert!(near.found.as_ref().unwrap().contains("from r_v = 5 to 9"));
    let failed: Vec<_> =
        near.checks.iter().filter(|it| !it.passes).map(|it| it.condition).collect();
    assert_eq!((near.checks.len(), failed), (6, vec!["R keeps falling after it"]));
    assert_eq!(near.agreement(), "Holds in part (5 of 6 checks)");
    let never = verdict(invented_map(|_| false));
    assert_eq!(never.agreement(), "Holds in part (2 of 6 checks)");
    assert!(never.found.unwrap().contains("at least") && !near.found.unwrap().contains("at least"));
    let recipe = Recipe::new(Figure::Clustering, Reading::AsRun);
    assert!(verdict((recipe, Results::default())).agreement().contains("computed yet"));
}

#[test]
fn settings_lead_to_the_reading_that_has_them() {
    let reading = |rule_set, agents, depletion_time| {
        let settings = Settings { rule_set, agents, depletion_time, ..Settings::default() };
        Recipe::covering(&settings).map(|(recipe, _)| (recipe.figure().name(), recipe.reading()))
    };
    assert_eq!(reading(RuleSet::RlOpts, 50, 7), Some(("4c", Some(Reading::AsRun))));
    assert_eq!(reading(RuleSet::Paper, 25, 7), Some(("4c", Some(Reading::AsWritten))));
    assert_eq!(reading(RuleSet::RlOpts, 25, 7), Some(("4c", None)));
    assert_eq!(reading(RuleSet::Paper, 50, 7), None);
}
