//! What the figures' drawings share.

use crate::plot::Chart;
use crate::settings::Settings;
use crate::study::{Results, Sample, Sweep};
use crate::words::say;

/// A chart, and the settings of the population behind each spot's id.
pub struct Panel {
    pub chart: Chart,
    pub points: Vec<Settings>,
}

pub fn samples<'a>(grid: &Sweep, results: &'a Results) -> Vec<Sample<'a>> {
    grid.points().map(|point| results.at(&point)).collect()
}

/// Like `4`, or `1 to 3`.
pub fn span(counts: impl Iterator<Item = usize>) -> String {
    let counts: Vec<usize> = counts.collect();
    let [fewest, most] = [counts.iter().min(), counts.iter().max()].map(|it| it.unwrap_or(&0));
    if fewest == most { fewest.to_string() } else { say!("figure.between", fewest, most) }
}
