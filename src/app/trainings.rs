//! Which of a point's trainings stands for all of them. Near an onset, one may gather and the next not.

use crate::paper::onset;
use crate::study::{Quantity, RunResult, Sample};
use crate::words::say;

/// The place of the one whose value is nearest to their mean.
pub fn nearest_the_mean(sample: &Sample, quantity: Quantity) -> usize {
    let Some(mean) = sample.estimate(quantity) else { return 0 };
    let distance = |index: &usize| {
        quantity.of(sample.results[*index]).map_or(f64::MAX, |own| (own.mean - mean.mean).abs())
    };
    (0..sample.results.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
}

/// Whether this Clark–Evans index counts as gathered, as it does in the figures.
pub fn is_gathered(clark_evans: f64) -> bool {
    onset([clark_evans]).is_some()
}

/// A sentence, if some of them gathered and others did not.
pub fn disagreement(trainings: &[RunResult]) -> Option<String> {
    let indices = trainings.iter().filter_map(RunResult::clark_evans);
    let gathered = indices.filter(|index| is_gathered(index.mean)).count();
    let count = trainings.len();
    (0 < gathered && gathered < count).then(|| say!("point.trainings-differ", gathered, count))
}
