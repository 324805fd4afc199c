//! Our figures as run against the values that were read from the authors' own.

use foraging_lab::files::CsvStyle;
use foraging_lab::paper::{
    Comparison, Figure, Plotted, Reading, Recipe, Verdict, cause_of, claims_under,
};
use foraging_lab::plot::{Chart, FigureCharts, Ink, Layer, comparison_table, figure_charts};
use foraging_lab::settings::{Choice, RuleSet};
use foraging_lab::study::Results;

use crate::atlas::atlas;

fn as_run(figure: &str) -> Recipe {
    Recipe::new(Figure::named(figure).unwrap(), Reading::AsRun)
}

fn comparison(figure: &str, results: &Results) -> Comparison {
    Comparison::of(as_run(figure), results).unwrap()
}

fn same_thresholds(figure: &str, results: &Results) -> (usize, usize) {
    let thresholds = comparison(figure, results).thresholds(results).unwrap();
    assert!(thresholds.iter().all(|[ours, authors]| (ours - authors).abs() <= 1.0));
    (thresholds.iter().filter(|[ours, authors]| ours == authors).count(), thresholds.len())
}

fn drawing(figure: &str) -> FigureCharts {
    figure_charts(as_run(figure), &as_run(figure).grids(), atlas(), 8.0)
}

fn overlaid(figure: &str) -> FigureCharts {
    let mut drawing = drawing(figure);
    drawing.lay_over(&comparison(figure, atlas()));
    drawing
}

fn hollow_marks(chart: &Chart) -> Vec<[f64; 2]> {
    let of_layer = |layer: &Layer| match layer {
        Layer::Discs(centres, 0.0, _) => centres.clone(),
        _ => Vec::new(),
    };
    chart.layers.iter().flat_map(of_layer).collect()
}

#[test]
fn the_atlas_has_not_drifted_from_the_authors_efficiencies() {
    for (figure, count, curves) in [("2a", 19, 4), ("2b", 36, 5)] {
        let found = comparison(figure, atlas()).differences(Plotted::Efficiency).unwrap();
        assert!(found.count == count && found.median < 0.01 && found.largest < 0.06, "{found:?}");
        assert_eq!(same_thresholds(figure, atlas()).1, curves);
    }
    let jumps = comparison("2a", atlas()).thresholds(atlas()).unwrap();
    assert_eq!(jumps, [[6.0; 2], [7.0; 2], [8.0; 2], [9.0; 2]]);
}

#[test]
fn the_atlas_has_not_drifted_from_the_authors_maps() {
    for (figure, count, onsets) in
        [("4b", 110, (10, 10)), ("4c", 110, (10, 10)), ("5", 242, (18, 22))]
    {
        let found = comparison(figure, atlas()).differences(Plotted::ClarkEvans).unwrap();
        assert!(found.count == count && found.median < 0.008, "{found:?}");
        assert_eq!(same_thresholds(figure, atlas()), onsets);
    }
}

/// The bounds were set before Fig. 8 was computed: a few reading errors for ⟨m⟩, and one step of the
/// fine grid for the rest.
#[test]
fn the_atlas_has_not_drifted_from_the_authors_sizes() {
    let sizes = comparison("8", atlas());
    for (plotted, count, bound) in
        [(Plotted::DenseFraction, 20, 0.02), (Plotted::Onset, 8, 0.15), (Plotted::Width, 8, 0.15)]
    {
        let found = sizes.differences(plotted).unwrap();
        assert!(found.count == count && found.median < bound, "{plotted:?}: {found:?}");
    }
}

#[test]
fn the_authors_own_points_give_their_limits_again() {
    let sizes = comparison("8", &Results::default());
    let limit = |plotted| sizes.authors_limit(plotted).unwrap().to_text(2);
    assert_eq!([limit(Plotted::Onset), limit(Plotted::Width)], ["6.20 ± 0.08", "0.09 ± 0.06"]);
}

#[test]
fn the_agreement_is_computed_from_the_results() {
    let summary = |results: &Results| comparison("2a", results).summary(results);
    assert_eq!(
        summary(atlas()).unwrap(),
        "η differs by a median of 0.4% at 19 points, and by 2.7% at most. 4 of 4 jumps are the same."
    );
    let raised = |result: &foraging_lab::study::RunResult| {
        let mut result = result.clone();
        result.efficiency *= 1.5;
        result
    };
    let raised: Results = atlas().all().iter().map(raised).collect();
    let median = comparison("2a", &raised).differences(Plotted::Efficiency).unwrap().median;
    assert!((median - 0.5).abs() < 0.02, "{median}");
    assert_eq!(summary(&Results::default()), None);
}

#[test]
fn only_six_figures_as_run_are_compared() {
    let compared = |recipe: fn(Figure) -> Recipe| -> Vec<&str> {
        let figures = Figure::ALL.iter().filter(|&&figure| Comparison::exists_for(recipe(figure)));
        figures.map(|figure| figure.name()).collect()
    };
    assert_eq!(compared(|it| Recipe::new(it, Reading::AsRun)), ["2a", "2b", "4b", "4c", "5", "8"]);
    assert!(compared(|it| Recipe::new(it, Reading::AsWritten)).is_empty());
    assert!(compared(|it| Recipe::with_rules(it, RuleSet::RlOpts)).is_empty());
}

#[test]
fn their_values_are_marked_credited_and_kept_out_of_our_data() {
    let expected: [(&str, &[usize]); 5] = [
        ("2a", &[19]),
        ("2b", &[36]),
        ("4b", &[10, 110]),
        ("4c", &[10, 110]),
        ("8", &[20, 0, 0, 0, 0, 0, 8, 8]),
    ];
    for (figure, counts) in expected {
        let (plain, overlaid) = (drawing(figure).sheet, overlaid(figure).sheet);
        let marked: Vec<usize> = overlaid.charts.iter().map(|it| hollow_marks(it).len()).collect();
        assert_eq!(marked, counts, "{figure}");
        assert!(overlaid.source.contains("quoted from") && !plain.source.contains("quoted from"));
        for (plain, overlaid) in plain.charts.iter().zip(&overlaid.charts) {
            assert_eq!(plain.data, overlaid.data);
            assert!(hollow_marks(overlaid).iter().all(|mark| overlaid.y.contains(mark[1])));
        }
    }
    let layers = &overlaid("2a").sheet.charts[0].layers;
    assert!(layers.contains(&Layer::diamonds(vec![[6.0, 0.0421]], Ink::Series(0, 4))));
    assert!(layers.contains(&Layer::diamonds(vec![[7.0, 0.0436]], Ink::Series(1, 4))));
}

#[test]
fn their_boundary_lies_below_each_columns_first_clustered_cell() {
    // The lowest row is r_v = 2.
    let onsets =
        |chart: &Chart| hollow_marks(chart).iter().map(|at| at[1] + 2.5).collect::<Vec<_>>();
    let map = &overlaid("4c").sheet.charts[0];
    assert_eq!(onsets(map), [6.0, 7.0, 7.0, 8.0, 8.0, 8.0, 9.0, 9.0, 9.0, 9.0]);
    let theirs = comparison("5", atlas()).thresholds(atlas()).unwrap().into_iter().map(|it| it[1]);
    let drawn: Vec<f64> = overlaid("5").sheet.charts.iter().flat_map(onsets).collect();
    assert_eq!(drawn, theirs.filter(|&onset| onset <= 12.0).collect::<Vec<_>>());
}

#[test]
fn the_comparison_is_a_table_of_its_own() {
    let csv = comparison_table(&comparison("8", &Results::default())).to_csv(CsvStyle::Plain);
    let lines: Vec<&str> = csv.lines().collect();
    assert_eq!(
        lines[0],
        "figure,quantity,agents,targets,depletion,depletion_time,tag_time,visual_range,authors,ours,difference,source"
    );
    assert_eq!(lines[2], "8,dense_fraction,15,15,cooperative,5,9,8,0.154,,,");
    assert_eq!(lines[21], "8,width,30,30,cooperative,5,9,,0.246,,,");
}

#[test]
fn each_claim_that_does_not_wholly_hold_has_its_cause_and_no_other_does() {
    for &reading in Reading::ALL {
        for (number, claim) in (1..).zip(claims_under(reading, atlas())) {
            let cause = claim.cause(number, reading, atlas());
            assert_eq!(cause.is_some(), claim.verdict() != "Holds", "{reading:?} {number}");
            assert!(cause.is_none_or(|it| it.contains("found afterwards") && !it.contains("NaN")));
        }
    }
}

#[test]
fn the_causes_have_the_numbers_of_the_data() {
    let claims = claims_under(Reading::AsRun, atlas());
    for (number, numbers) in [
        (4, "jumps at r_v = 7 for τ = 4, so 6 is"),
        (5, "0.53, 0.71 and 0.88 at r_v = 3, 4 and 5, so it is halfway to 1 at 4.2"),
        (9, "2.5 above it with 20 pieces of food, and 2.3 with 100"),
        (10, "between 7.8 and 9.0"),
        (11, "0.6 to 2.3"),
        (12, "from 0.45 with 30 foragers to 0.14 with 65"),
    ] {
        let cause = claims[number - 1].cause(number, Reading::AsRun, atlas()).unwrap();
        assert!(cause.contains(numbers), "{cause}");
    }
}

#[test]
fn a_figure_and_its_claim_have_one_verdict_and_one_cause() {
    for &reading in Reading::ALL {
        let claims = claims_under(reading, atlas());
        for number in [1, 2, 10, 11, 12] {
            let claim = &claims[number - 1];
            let recipe = Recipe::new(claim.figure, reading);
            let verdict = Verdict::of(recipe, atlas()).unwrap();
            assert_eq!(verdict.agreement(), claim.verdict());
            let cause = cause_of(&verdict.checks, recipe, atlas());
            assert_eq!(cause, claim.cause(number, reading, atlas()));
        }
    }
}
