use foraging_lab::plot::{Scale, sweep_heatmap, sweep_lines};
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
    let (sweep, results) = (sweep(SAMPLE), sample().into_iter().collect::<Results>());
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
