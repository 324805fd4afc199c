use foraging_lab::measure::{Census, Estimate, PolicySummary, binned, final_window};
use foraging_lab::model::{Policies, Torus};
use proptest::prelude::*;

use crate::{plain, seeded};

fn census(side: f64, points: &[[f64; 2]]) -> Census {
    let torus = Torus::new(side);
    Census::new(torus, points.iter().map(|&[x, y]| torus.point(x, y)))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn clustering_agrees_with_testing_every_pair(
        side in 5.0..120.0f64,
        spread in prop_oneof![Just(1.0), 0.01..1.0],
        offsets in prop::collection::vec([-0.5..0.5f64, -0.5..0.5f64], 2..200),
    ) {
        // A cloud around the corner, so that it lies across both edges.
        let points: Vec<_> = offsets.iter().map(|offset| offset.map(|x| (x * spread * side).rem_euclid(side))).collect();
        prop_assert!((census(side, &points).clark_evans().unwrap() - plain::clark_evans(&points, side)).abs() < 1e-6);
        prop_assert_eq!(census(side, &points).dense_fraction(), plain::dense_fraction(&points, side));
    }
}

#[test]
fn clark_evans_at_its_limits() {
    assert_eq!(census(50.0, &[[1.0, 1.0]]).clark_evans(), None);
    assert_eq!(census(50.0, &[[1.0, 1.0]; 6]).clark_evans(), Some(0.0));
    assert!((census(50.0, &[[0.0, 0.0], [25.0, 25.0]]).clark_evans().unwrap() - 2.0).abs() < 1e-9);
}

#[test]
fn the_final_window_is_500_episodes_or_a_quarter() {
    assert_eq!([1, 7, 1200, 2000, 10_000].map(final_window), [1, 1, 300, 500, 500]);
}

#[test]
fn bins_hold_still_while_a_curve_grows() {
    assert_eq!(binned(&[1.0, 3.0, 5.0], 8, 4), [[2.0, 2.0], [3.0, 5.0]]);
    assert_eq!(binned(&[1.0, 3.0, 5.0, 7.0], 8, 4), [[2.0, 2.0], [4.0, 6.0]]);
}

#[test]
fn one_sample_has_no_error_bar_and_none_has_no_mean() {
    assert_eq!(Estimate::of(&[2.0]), Some(Estimate { mean: 2.0, sem: None }));
    assert_eq!(Estimate::of(&[]), None);
}

#[test]
fn pooling_populations_is_like_summarising_them_together() {
    let summary =
        |h: &[f64]| PolicySummary::of(&Policies::from_h(h.len(), 3, |agent, _, _| [h[agent], 3.0]));
    let pooled = PolicySummary::pooled(&[summary(&[1.0, 3.0]), summary(&[9.0, 27.0])]).unwrap();
    let whole = summary(&[1.0, 3.0, 9.0, 27.0]);
    assert!(
        (pooled.mean[1][4] - 0.6).abs() < 1e-12
            && (pooled.spread[1][4] - whole.spread[1][4]).abs() < 1e-12
    );
}
