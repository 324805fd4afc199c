//! The authors' own values, laid over a figure as run, and the table that compares them.

use super::FigureCharts;
use super::clustering::staircase;
use crate::files::{DataTable, Datum};
use crate::measure::round_to;
use crate::paper::{Comparison, Figure, Pair, Plotted, onset};
use crate::plot::{Chart, Dash, Ink, Key, Layer, Scale};
use crate::settings::{Choice, Settings};
use crate::words::{say, word};

/// The settings in which the compared points differ.
const COLUMNS: [&str; 6] =
    ["agents", "targets", "depletion", "depletion_time", "tag_time", "visual_range"];

impl FigureCharts {
    /// Adds the authors' values wherever the figure has a point with their settings: as hollow marks
    /// on curves, and as their boundary on maps. The charts' data stay ours alone.
    pub fn lay_over(&mut self, comparison: &Comparison) {
        let mut is_any_shown = false;
        for (panel, (chart, points)) in self.sheet.charts.iter_mut().zip(&self.points).enumerate() {
            let Some(plotted) = plotted_in(comparison.figure(), panel) else { continue };
            let pairs: Vec<&Pair> = comparison.pairs_of(plotted).collect();
            let quoted = read_out(chart, points, &pairs);
            if quoted.is_empty() {
                continue;
            }
            is_any_shown = true;
            match chart.colour_bar {
                Some(_) => add_boundary(chart, &quoted),
                None => add_marks(chart, &quoted),
            }
        }
        if is_any_shown {
            self.sheet.source = format!("{} {}", self.sheet.source, word("authors.credit"));
        }
    }
}

fn plotted_in(figure: Figure, panel: usize) -> Option<Plotted> {
    match (figure, panel) {
        (Figure::Efficiency | Figure::EfficiencyByTagTime, _) => Some(Plotted::Efficiency),
        (Figure::FiniteSize, 0) => Some(Plotted::DenseFraction),
        (Figure::FiniteSize, 6) => Some(Plotted::Width),
        (Figure::FiniteSize, 7) => Some(Plotted::Onset),
        (Figure::FiniteSize, _) => None,
        _ => Some(Plotted::ClarkEvans),
    }
}

/// One of their values, and where the chart has ours.
struct Quoted {
    at: [f64; 2],
    value: f64,
}

/// Adds their value to what each spot reads out, and gives those values.
fn read_out(chart: &mut Chart, points: &[Settings], pairs: &[&Pair]) -> Vec<Quoted> {
    let mut quoted = Vec::new();
    for spot in &mut chart.spots {
        let pair = points.get(spot.id).and_then(|point| pairs.iter().find(|it| it.is_at(point)));
        if let Some(&&Pair { authors: value, .. }) = pair {
            spot.text = format!("{}\n{}", spot.text, say!("authors.read-out", value));
            quoted.push(Quoted { at: spot.at, value });
        }
    }
    quoted
}

/// The ink of the curve that has a point here. Points that are coloured like a map have none.
fn ink_of_curve(chart: &Chart, at: [f64; 2]) -> Ink {
    let of_layer = |layer: &Layer| match layer {
        Layer::Marks(marks, ink @ Ink::Series(..)) => {
            marks.iter().any(|mark| mark.at == at).then_some(*ink)
        }
        _ => None,
    };
    chart.layers.iter().find_map(of_layer).unwrap_or(Ink::Text)
}

fn add_marks(chart: &mut Chart, quoted: &[Quoted]) {
    let (low, high) = chart.y.ends();
    let room = 0.04 * (high - low);
    let low = quoted.iter().map(|it| (it.value - room).max(0.0)).fold(low, f64::min);
    let high = quoted.iter().map(|it| it.value + room).fold(high, f64::max);
    chart.y = Scale::new(&chart.y.label, low, high);
    for &Quoted { at, value } in quoted {
        chart.layers.push(Layer::diamonds(vec![[at[0], value]], ink_of_curve(chart, at)));
    }
    chart.legend.push(Key(word("authors.values").into(), Ink::Paper, Dash::Solid));
}

/// A mark on the lower edge of each column's first clustered cell, and a thin line through them.
fn add_boundary(chart: &mut Chart, quoted: &[Quoted]) {
    // A map's cells lie at whole numbers, from 0.
    let [width, height] = [&chart.x, &chart.y].map(|axis| axis.ends().1.ceil() as usize);
    let of_column = |column: usize| {
        let cell = |row: usize| quoted.iter().find(|it| it.at == [column as f64, row as f64]);
        let cut: Vec<f64> = (0..height).map(|row| Some(cell(row)?.value)).collect::<Option<_>>()?;
        Some(onset(cut).unwrap_or(height))
    };
    let onsets: Vec<Option<usize>> = (0..width).map(of_column).collect();
    let under_labels = chart.layers.iter().take_while(|it| !matches!(it, Layer::Note(..))).count();
    let edges = onsets.iter().enumerate().filter_map(|(column, onset)| {
        Some([column as f64, onset.filter(|&row| row < height)? as f64 - 0.5])
    });
    let lines = staircase(&onsets, height).into_iter().map(|piece| Layer::Path(piece, Ink::Text));
    chart.layers.splice(under_labels..under_labels, lines);
    chart.layers.push(Layer::diamonds(edges.collect(), Ink::Text));
    chart.legend.push(Key(word("authors.boundary").into(), Ink::Paper, Dash::Solid));
}

/// Each of the authors' values beside ours.
pub fn comparison_table(comparison: &Comparison) -> DataTable {
    let row = |pair: &Pair| {
        let mut row = vec![comparison.figure().name().into(), pair.plotted.name().into()];
        for column in COLUMNS {
            let is_meant = column != "visual_range" || !pair.plotted.is_of_a_size();
            let value = pair.point.values().find(|(name, _)| *name == column && is_meant);
            row.push(value.map_or(Datum::Number(None), |(_, value)| value.into()));
        }
        let numbers = [Some(pair.authors), pair.ours, pair.ours.map(|ours| ours - pair.authors)];
        row.extend(numbers.map(|number| Datum::Number(number.map(|it| round_to(5, it)))));
        row
    };
    DataTable {
        header: [&["figure", "quantity"], &COLUMNS[..], &["authors", "ours", "difference"]]
            .concat(),
        rows: comparison.pairs().iter().map(row).collect(),
    }
    .with_source(word("authors.credit"))
}
