//! How well a figure as run agrees with the authors' own, in a sentence.

use super::curve::Curve;
use super::learning::Data;
use crate::paper::{Comparison, Differences, Figure, Pair, Plotted, Reading, Recipe, onset};
use crate::study::Results;
use crate::words::say;

impl Comparison {
    /// For each curve or line cut, the visual range of our jump or onset and of theirs, by the
    /// criteria of the claims. `None` for Fig. 8, and while one of our runs is missing.
    pub fn thresholds(&self, results: &Results) -> Option<Vec<[f64; 2]>> {
        let data = Data { results, recipe: Recipe::new(self.figure(), Reading::AsRun) };
        let (ours, threshold): (_, fn(&Curve) -> f64) = match self.figure() {
            Figure::FiniteSize => return None,
            Figure::Efficiency | Figure::EfficiencyByTagTime => {
                (data.gains(self.figure())?, Curve::jump)
            }
            figure => (data.cuts(figure)?, Curve::onset),
        };
        let both = ours.iter().zip(data.authors_curves(self)?);
        Some(both.map(|(ours, authors)| [threshold(ours), threshold(&authors)]).collect())
    }

    /// The agreement in numbers. `None` while one of our runs is missing.
    pub fn summary(&self, results: &Results) -> Option<String> {
        if self.figure() == Figure::FiniteSize {
            return self.summary_of_sizes();
        }
        let thresholds = self.thresholds(results)?;
        let curves = thresholds.len();
        let same = thresholds.iter().filter(|[ours, authors]| ours == authors).count();
        let mut summary = match self.differences(Plotted::Efficiency) {
            Some(Differences { count, median, largest }) => say!(
                "authors.efficiency",
                count,
                median = 100.0 * median,
                largest = 100.0 * largest,
                same,
                curves
            ),
            None => self.summary_of_map(same, curves)?,
        };
        if same < curves {
            // One that lies beyond the grid may lie anywhere there.
            let end = self.pairs().iter().map(|pair| pair.point.visual_range).fold(0.0, f64::max);
            let found = thresholds.iter().filter(|[ours, authors]| ours.max(*authors) <= end);
            let apart = found.map(|[ours, authors]| (ours - authors).abs());
            summary.push(' ');
            summary += &say!("authors.others-apart", apart = apart.fold(0.0, f64::max));
        }
        Some(summary)
    }

    /// Most cells lie where R is flat, so those with crowds are also given alone.
    fn summary_of_map(&self, same: usize, curves: usize) -> Option<String> {
        let all = self.differences(Plotted::ClarkEvans)?;
        let has_crowds =
            |pair: &&Pair| pair.ours.is_some_and(|ours| onset([ours.max(pair.authors)]).is_some());
        let crowded = Differences::of(self.pairs().iter().filter(has_crowds))?;
        Some(say!(
            "authors.map",
            count = all.count,
            median = all.median,
            largest = all.largest,
            crowded = crowded.count,
            crowded_median = crowded.median,
            same,
            curves
        ))
    }

    fn summary_of_sizes(&self) -> Option<String> {
        let dense = self.differences(Plotted::DenseFraction)?;
        let onsets = self.differences(Plotted::Onset)?;
        Some(say!(
            "authors.sizes",
            count = dense.count,
            median = dense.median,
            sizes = onsets.count,
            onset_median = onsets.median,
            width_median = self.differences(Plotted::Width)?.median,
            width = self.authors_limit(Plotted::Width)?.to_text(2),
            onset = self.authors_limit(Plotted::Onset)?.to_text(2)
        ))
    }
}
