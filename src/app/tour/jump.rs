//! The tour's search for the jump: a bet, and then only the points that have been tried.

use crate::measure::Estimate;
use crate::paper::onset;
use crate::plot::{Chart, Dash, Ink, Layer, Line, Scale, meal_lines};
use crate::settings::Settings;
use crate::study::{Quantity, Results, blind_point};
use crate::words::{say, word};

pub const RANGES: std::ops::RangeInclusive<u32> = 2..=11;

pub fn range_scale() -> Scale {
    Scale::new(word("plot.visual-range"), 1.5, 11.5).whole()
}

/// The frozen η of the atlas's populations that are like `point` but for their visual range.
pub fn scores(results: &Results, point: &Settings) -> Vec<(f64, Estimate)> {
    let score = |at: Settings| Some((at.visual_range, results.at(&at).frozen_efficiency()?));
    points(point).filter_map(score).collect()
}

fn points(like: &Settings) -> impl Iterator<Item = Settings> {
    RANGES.map(|range| Settings { visual_range: range.into(), ..*like })
}

#[derive(Default)]
pub struct JumpSearch {
    pub bet: Option<f64>,
    pub tried: Vec<f64>,
}

impl JumpSearch {
    /// Before the bet, nothing counts as tried.
    pub fn try_range(&mut self, range: f64) {
        if self.bet.is_some() && !self.tried.contains(&range) {
            self.tried.push(range);
        }
    }

    /// The axes are those of all points, so that they hold still.
    pub fn chart(&self, results: &Results, point: &Settings) -> Chart {
        let blind = results.at(&blind_point(point)).frozen_efficiency();
        let draw = |scores| {
            let blind = blind.map(|score| (word("challenge.blind"), score));
            meal_lines(range_scale(), &[(word("challenge.learners"), scores)], blind)
        };
        let mut scores = scores(results, point);
        let y = draw(scores.clone()).y;
        scores.retain(|(range, _)| self.tried.contains(range));
        let current = scores.iter().find(|score| score.0 == point.visual_range).copied();
        let mut chart = Chart { y, ..draw(scores) };
        if let Some((range, score)) = current {
            chart.layers.push(Layer::Ring([range, score.meals().mean], String::new()));
        }
        if let Some(bet) = self.bet {
            let (_, top) = chart.y.ends();
            let points = vec![[bet, 0.0], [bet, top]];
            chart.layers.push(Layer::Line(Line { points, ink: Ink::Text, dash: Dash::Dotted }));
            chart
                .layers
                .push(Layer::Note([bet.min(9.5) + 0.1, 0.06 * top], word("tour.your-bet").into()));
        }
        chart
    }

    /// Once the ranges on both sides of the onset have been tried, it says so.
    pub fn discovery(&self, results: &Results, point: &Settings) -> Option<String> {
        let row: Vec<Settings> = points(point).collect();
        let first = onset(results.means(&row, Quantity::ClarkEvans)?)?;
        let after = row[first].visual_range;
        let before = after - 1.0;
        let is_found = self.tried.contains(&before) && self.tried.contains(&after);
        self.bet.filter(|_| is_found).map(|bet| say!("tour.jump-found", before, after, bet))
    }
}
