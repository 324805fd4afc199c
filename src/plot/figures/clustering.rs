//! Figs. 4b, 4c and 5.

use super::{Panel, samples};
use crate::plot::{Dash, Ink, Key, Layer, Line, sweep_heatmap, sweep_lines};
use crate::settings::{Choice, RuleSet, Settings};
use crate::study::{Axis, Figure, Quantity, Results, Sweep};
use crate::theory::crossover;
use crate::words::say;

pub fn map_and_cuts(
    figure: Figure,
    grid: &Sweep,
    results: &Results,
    reactive_length: f64,
) -> Vec<Panel> {
    let mut map = map(grid, results);
    let (ranges, times) = (&grid.axes[0], &grid.axes[1]);
    let (first, last) = (grid.points().next(), grid.points().last());
    let [first, last] =
        [first, last].map(|point| point.map_or(0.0, |point| f64::from(point.depletion_time)));
    let curve =
        (0..=100).map(|part| first + (last - first) * f64::from(part) / 100.0).filter_map(|tau| {
            Some([
                place_on(times, tau)?,
                place_on(ranges, crossover(tau, reactive_length, grid.settings.target_radius)?)?,
            ])
        });
    map.chart.layers.push(Layer::Line(Line {
        points: curve.collect(),
        ink: Ink::Text,
        dash: Dash::Dashed,
    }));
    map.chart.legend.push(Key(say!("plot.crossover", reactive_length), Ink::Text, Dash::Dashed));
    if figure == Figure::Clustering {
        for (point, letter) in Figure::Density.grids(RuleSet::Paper)[0].points().zip(["A", "B"]) {
            let spot = map.chart.spots.iter().find(|spot| map.points[spot.id] == point);
            map.chart.layers.extend(spot.map(|spot| Layer::Ring(spot.at, letter.into())));
        }
    }
    let cuts = sweep_lines(&grid.axes, &samples(grid, results), Quantity::ClarkEvans);
    vec![map, Panel { chart: cuts, points: grid.points().collect() }]
}

pub fn by_depletion(grids: &[Sweep], results: &Results) -> Vec<Panel> {
    let titled = |grid: &Sweep| {
        let (mut panel, name) = (map(grid, results), grid.settings.depletion.name());
        panel.chart.title = name.into();
        panel.chart.data.header.insert(0, "depletion");
        panel.chart.data.rows.iter_mut().for_each(|row| row.insert(0, name.into()));
        panel
    };
    grids.iter().map(titled).collect()
}

/// R with the visual range upwards, as in the paper.
fn map(grid: &Sweep, results: &Results) -> Panel {
    let turned = Sweep { axes: grid.axes.iter().rev().cloned().collect(), ..grid.clone() };
    let points: Vec<Settings> = turned.points().collect();
    Panel {
        chart: sweep_heatmap(&turned.axes, &samples(&turned, results), Quantity::ClarkEvans),
        points,
    }
}

/// Where a number falls among a heatmap's cells, up to half a cell beyond the first and the last.
fn place_on(axis: &Axis, number: f64) -> Option<f64> {
    let values: Vec<f64> = axis.values.iter().filter_map(|value| value.number()).collect();
    let cell = values
        .partition_point(|&value| value <= number)
        .saturating_sub(1)
        .min(values.len().checked_sub(2)?);
    Some(cell as f64 + (number - values[cell]) / (values[cell + 1] - values[cell]))
}
