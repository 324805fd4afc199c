//! Claims 11 and 12, on the blind walker and on finite size.

use super::finding::{Finding, finding, is_most};
use crate::measure::Estimate;
use crate::paper::{FiniteSize, Rise, Size};
use crate::study::Results;
use crate::theory::{B, SingleFit};
use crate::words::{say, word};

/// The limits for an endless box, as the paper gives them.
pub const QUOTED_WIDTH: f64 = 0.09;
/// See [`QUOTED_WIDTH`].
pub const QUOTED_ONSET: f64 = 6.2;

pub fn blind_walker(results: &Results) -> Option<Finding> {
    let fits: Vec<SingleFit> =
        results.walks().iter().filter_map(|points| SingleFit::of(points)).collect();
    fits.first()?;
    let tests: [fn(&SingleFit) -> bool; 3] = [
        |fit| fit.misfit < 2.0,
        |fit| (fit.a.mean - 1.0).abs() <= 0.1,
        |fit| (fit.b.mean - B).abs() <= 0.1,
    ];
    let span = |value: fn(&SingleFit) -> f64| {
        let [low, high] =
            [f64::min, f64::max].map(|pick| fits.iter().map(value).fold(f64::NAN, pick));
        say!("claim.span", low, high)
    };
    finding(
        tests.map(|test| is_most(fits.iter().filter(|fit| test(fit)).count(), fits.len())),
        say!(
            "claim.11.found",
            boxes = fits.len(),
            a = span(|fit| fit.a.mean),
            b = span(|fit| fit.b.mean),
            misfit = span(|fit| fit.misfit)
        ),
    )
}

pub fn finite_size(study: &FiniteSize) -> Option<Finding> {
    if study.missing_scans() > 0 {
        return None;
    }
    let sizes = study.curves();
    let limit = |rise, power| Some(study.extrapolate(rise, power)?.intercept());
    let width = limit(Rise::Width, 2)?;
    let onset = limit(Rise::Onset, 2)?;
    let is_like =
        |estimate: Estimate, mean: f64| estimate.compare(Estimate { mean, sem: None }).is_eq();
    let two_peaked = sizes_with_two_peaks(study);
    let precision = match [0.0, QUOTED_WIDTH].map(|value| is_like(width, value)) {
        [true, true] => word("claim.12.neither"),
        [true, false] => word("claim.12.zero"),
        [false, true] => word("claim.12.quoted"),
        [false, false] => word("claim.12.other"),
    };
    finding(
        [
            is_most(two_peaked, sizes.len()),
            width.mean > 0.0 && !is_like(width, 0.0),
            is_like(width, QUOTED_WIDTH),
            (onset.mean - QUOTED_ONSET).abs() <= 0.3,
        ],
        say!(
            "claim.12.found",
            two_peaked,
            precision,
            sizes = sizes.len(),
            width = width.to_text(2),
            onset = onset.to_text(2),
            other_width = limit(Rise::Width, 1)?.to_text(2),
            other_onset = limit(Rise::Onset, 1)?.to_text(2)
        ),
    )
}

pub fn sizes_with_two_peaks(study: &FiniteSize) -> usize {
    study.curves().iter().filter(|size| has_two_peaks(study, size)).count()
}

fn has_two_peaks(study: &FiniteSize, size: &Size) -> bool {
    let Some(range) = study.histogram_range(size) else { return false };
    let bins = study.histogram(size, &size.at(range).collect::<Vec<_>>());
    let shares: Vec<f64> = bins.into_iter().map(|[_, share]| share).collect();
    (1..shares.len())
        .any(|dip| shares[dip + 1..].iter().any(|later| later.min(shares[0]) > 2.0 * shares[dip]))
}
