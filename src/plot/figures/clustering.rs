//! Figs. 4b, 4c and 5: phase diagrams of R, and line cuts through them.

use super::panel::{Panel, samples};
use crate::paper::{Figure, NOTEBOOK_SHIFT, Recipe, onset};
use crate::plot::{Chart, Dash, Ink, Key, Layer, Line, Scale, sweep_heatmap, sweep_lines};
use crate::settings::{Choice, Settings, Value};
use crate::study::{Axis, Quantity, Results, Sweep};
use crate::theory::crossover;
use crate::words::{say, word};

pub fn map_and_cuts(
    recipe: Recipe,
    grid: &Sweep,
    results: &Results,
    reactive_length: f64,
) -> Vec<Panel> {
    let mut map = map(grid, results);
    let curves = [
        (0.0, Key(say!("plot.crossover", reactive_length), Ink::Text, Dash::Dashed)),
        (
            NOTEBOOK_SHIFT,
            Key(say!("plot.crossover-notebook", shift = NOTEBOOK_SHIFT), Ink::Text, Dash::Dotted),
        ),
    ];
    for (shift, key) in curves {
        let points = crossover_curve(grid, reactive_length, shift);
        map.chart.layers.push(Layer::Line(Line { points, ink: key.1, dash: key.2 }));
        map.chart.legend.push(key);
    }
    if recipe.figure() == Figure::Clustering {
        let densities = recipe.for_figure(Figure::Density).grids();
        for (point, letter) in densities[0].points().zip(["A", "B"]) {
            let spot = map.chart.spots.iter().find(|spot| map.points[spot.id] == point);
            map.chart.layers.extend(spot.map(|spot| Layer::Ring(spot.at, letter.into())));
        }
    }
    // The line cuts' axis, right beside it, has the full name.
    if let Some(bar) = &mut map.chart.colour_bar {
        bar.scale.label = "R".into();
    }
    let cuts = Panel { chart: cuts(grid, results, &map.chart), points: grid.points().collect() };
    vec![map, cuts]
}

pub fn by_depletion(grids: &[Sweep], results: &Results) -> Vec<Panel> {
    let titled = |grid: &Sweep| {
        let mut panel = map(grid, results);
        let name = grid.settings.depletion.name();
        panel.chart.title = Value::Name(name).label();
        panel.chart.data.header.insert(0, "depletion");
        for row in &mut panel.chart.data.rows {
            row.insert(0, name.into());
        }
        panel
    };
    grids.iter().map(titled).collect()
}

/// R with the visual range upwards, as in the paper, and the boundary that we measure.
fn map(grid: &Sweep, results: &Results) -> Panel {
    let turned = Sweep { axes: grid.axes.iter().rev().cloned().collect(), ..grid.clone() };
    let mut chart = sweep_heatmap(&turned.axes, &samples(&turned, results), Quantity::ClarkEvans);
    // Without gaps between the cells, the boundary is the only edge.
    for layer in &mut chart.layers {
        if let Layer::Cells(cells) = layer {
            *layer = Layer::Field(std::mem::take(cells));
        }
    }
    let onsets = onsets(grid, results);
    let height = grid.axes[0].values.len();
    for points in staircase(&onsets, height) {
        chart.layers.push(Layer::Line(Line { points, ink: Ink::Text, dash: Dash::Solid }));
    }
    chart.layers.extend(phase_labels(&onsets, height));
    chart.legend.push(Key(word("plot.boundary").into(), Ink::Text, Dash::Solid));
    Panel { chart, points: turned.points().collect() }
}

/// For each line cut, the place of its first clustered point, or its length if none is. `None`
/// while a point is missing.
fn onsets(grid: &Sweep, results: &Results) -> Vec<Option<usize>> {
    let of_cut = |cut: &Vec<Settings>| {
        Some(onset(results.means(cut, Quantity::ClarkEvans)?).unwrap_or(cut.len()))
    };
    grid.rows().iter().map(of_cut).collect()
}

/// The edges between scattered and clustered cells, in pieces.
pub(super) fn staircase(onsets: &[Option<usize>], height: usize) -> Vec<Vec<[f64; 2]>> {
    let mut pieces = vec![Vec::new()];
    for (column, &onset) in onsets.iter().enumerate() {
        let [left, right] = [column as f64 - 0.5, column as f64 + 0.5];
        let Some((piece, onset)) = pieces.last_mut().zip(onset) else {
            pieces.push(Vec::new());
            continue;
        };
        let edge = onset as f64 - 0.5;
        piece.push([left, edge]);
        if onset < height {
            piece.push([right, edge]);
        } else {
            // Nothing clusters here, so the boundary leaves the map.
            pieces.push(vec![[right, edge]]);
        }
    }
    pieces.retain(|piece| piece.iter().any(|corner| *corner != piece[0]));
    pieces
}

/// The name of each phase: one in the middle of the clustered cells, and one in the lowest row.
fn phase_labels(onsets: &[Option<usize>], height: usize) -> Vec<Layer> {
    let mut labels = Vec::new();
    let mut clustered = Vec::new();
    for (column, onset) in onsets.iter().enumerate() {
        clustered.extend((onset.unwrap_or(height)..height).map(|row| [column, row]));
    }
    if !clustered.is_empty() {
        let middle = [0, 1].map(|axis| {
            clustered.iter().map(|cell| cell[axis]).sum::<usize>() as f64 / clustered.len() as f64
        });
        labels.push(Layer::Note(middle, word("plot.clustered").into()));
    }
    if onsets.iter().all(|onset| onset.is_some_and(|onset| onset > 0)) {
        let middle = (onsets.len() - 1) as f64 / 2.0;
        labels.push(Layer::Note([middle, 0.0], word("plot.scattered").into()));
    }
    labels
}

/// λ* raised by `shift`, among the cells of a map.
fn crossover_curve(grid: &Sweep, reactive_length: f64, shift: f64) -> Vec<[f64; 2]> {
    let ranges = &grid.axes[0];
    let times = &grid.axes[1];
    let [first, last] = [grid.points().next(), grid.points().last()]
        .map(|point| point.map_or(0.0, |point| f64::from(point.depletion_time)));
    let place = |part: u32| {
        let tau = first + (last - first) * f64::from(part) / 100.0;
        let range = crossover(tau, reactive_length, grid.settings.target_radius)? + shift;
        Some([place_on(times, tau)?, place_on(ranges, range)?])
    };
    (0..=100).filter_map(place).collect()
}

/// The map's columns as lines. Colour keeps the map's meaning, so the lines are grey, and those
/// that fall together share a label above that place.
fn cuts(grid: &Sweep, results: &Results, map: &Chart) -> Chart {
    let mut chart = sweep_lines(&grid.axes, &samples(grid, results), Quantity::ClarkEvans);
    let mut lines = Vec::new();
    let mut dots = Vec::new();
    for layer in std::mem::take(&mut chart.layers) {
        match (layer, &map.colour_bar) {
            (Layer::Line(line), _) => lines.push(Layer::Path(line.points, Ink::Muted)),
            (Layer::Marks(marks, _), Some(bar)) => {
                dots.extend(
                    marks.iter().map(|&mark| Layer::Marks(vec![mark], bar.ink(mark.at[1]))),
                );
            }
            (other, _) => lines.push(other),
        }
    }
    chart.layers = [lines, dots].concat();
    chart.legend = vec![Key(word("plot.cuts").into(), Ink::Muted, Dash::Solid)];
    label_falls(&mut chart, grid, &onsets(grid, results));
    chart
}

fn label_falls(chart: &mut Chart, grid: &Sweep, onsets: &[Option<usize>]) {
    let (low, high) = chart.y.ends();
    let line = 0.06 * (high - low);
    chart.y = Scale::new(&chart.y.label, low, high + 2.0 * line);
    let ranges: Vec<f64> = grid.axes[0].values.iter().filter_map(|value| value.number()).collect();
    let mut labels = 0;
    for place in 1..ranges.len() {
        let cuts: Vec<usize> =
            (0..onsets.len()).filter(|&cut| onsets[cut] == Some(place)).collect();
        let stretches = cuts.chunk_by(|a, b| a + 1 == *b).map(|stretch| {
            let [first, last] =
                [stretch[0], stretch[stretch.len() - 1]].map(|cut| grid.axes[1].values[cut]);
            if first == last { first.to_string() } else { format!("{first}–{last}") }
        });
        let mut label = stretches.collect::<Vec<_>>().join(", ");
        if !label.is_empty() {
            if labels == 0 {
                label = format!("{} = {label}", grid.axes[1].setting.symbol);
            }
            // Neighbours take turns on two lines, since a narrow chart has no room for them on one.
            let height = high + if labels % 2 == 1 { 1.2 * line } else { 0.2 * line };
            chart.layers.push(Layer::Note([ranges[place - 1], height], label));
            labels += 1;
        }
    }
}

/// Where a number falls among a heatmap's cells, up to half a cell beyond the first and the last.
pub(super) fn place_on(axis: &Axis, number: f64) -> Option<f64> {
    let values: Vec<f64> = axis.values.iter().filter_map(|value| value.number()).collect();
    let cell = values
        .partition_point(|&value| value <= number)
        .saturating_sub(1)
        .min(values.len().checked_sub(2)?);
    Some(cell as f64 + (number - values[cell]) / (values[cell + 1] - values[cell]))
}
