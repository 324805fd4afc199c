use foraging_lab::plot::{Chart, Scale, Sheet, clark_evans_curve, sweep_heatmap, sweep_lines};
use foraging_lab::study::{Quantity, Results};

use crate::results::sample;
use crate::sweeps::{SAMPLE, sweep};

#[test]
fn no_range_is_ever_empty_or_undefined() {
    for values in [vec![], vec![0.0], vec![0.3, 0.3], vec![f64::NAN], vec![1e-300, 2e-300]] {
        let (low, high) = Scale::around("", values).ends();
        assert!(low.is_finite() && high.is_finite() && low < high);
    }
}

#[test]
fn a_sweeps_plot_shows_the_mean_of_each_points_repeats() {
    let sweep = sweep(SAMPLE);
    let results = sample().into_iter().collect::<Results>();
    let samples = results.of_sweep(&sweep);
    let [first, second] = samples[4].results[..] else { panic!("two repeats") };
    let lines = sweep_lines(&sweep.axes, &samples, Quantity::Efficiency);
    assert_eq!(lines.spots[4].at, [5.0, (first.efficiency + second.efficiency) / 2.0]);
    assert!(lines.spots[4].text.ends_with("r_v = 5, competitive\nmean ± error of 2 trainings"));
    assert_eq!(sweep_heatmap(&sweep.axes, &samples, Quantity::ClarkEvans).spots[4].at, [1.0, 1.0]);
}

#[test]
fn results_of_another_seed_stay_out_of_a_sweep() {
    let results: Results = sample().into_iter().collect();
    assert!(
        results
            .of_sweep(&sweep(&SAMPLE.replace("seed = 5", "seed = 6")))
            .iter()
            .all(|point| point.results.is_empty())
    );
}

/// Where the SVG of a sheet with one chart anchors this text.
fn anchor_of(text: &str, heading: &str, chart: Chart) -> [f64; 2] {
    let sheet = Sheet {
        heading: heading.into(),
        source: String::new(),
        charts: vec![chart],
        columns: 1,
        chart_size: [560.0, 380.0],
    };
    let svg = sheet.to_svg();
    let tag = svg.split("<text").find(|tag| tag.contains(&format!(">\n{text}\n<"))).unwrap();
    [" x=\"", " y=\""]
        .map(|name| tag.split(name).nth(1).unwrap().split('"').next().unwrap().parse().unwrap())
}

#[test]
fn a_levels_label_keeps_clear_of_the_curve() {
    let place = |[middle, last]: [f64; 2]| {
        let curve = [[0.0, 0.3], [5.0, 0.3], [6.0, middle], [8.0, middle], [10.0, last]];
        anchor_of("scattered\u{a0}at\u{a0}random", "", clark_evans_curve(&curve, 10))
    };
    let [usual, curve_below, curve_above, curve_through] =
        [[0.3; 2], [0.96; 2], [1.04; 2], [0.9, 1.1]].map(place);
    assert_eq!(curve_below, usual);
    assert!(curve_above[0] == usual[0] && curve_above[1] > usual[1]);
    assert!(curve_through[0] < usual[0] && curve_through[1] == usual[1]);
}

#[test]
fn every_subscript_is_anchored_where_its_symbol_ends() {
    let across = |text| anchor_of(text, "r_v and many words before N_a", Chart::default())[0];
    assert_eq!([across("r"), across("N")], [across("v"), across("a")]);
}

#[test]
fn an_axis_keeps_its_last_tick() {
    let chart = Chart { x: Scale::new("", 5.92, 8.08), ..Chart::default() };
    let [first, middle, last] = ["6.0", "7.0", "8.0"].map(|it| anchor_of(it, "", chart.clone())[0]);
    assert!((first.midpoint(last) - middle).abs() <= 1.0);
}
