//! Fig. 2, and the same jump under each variant of the rules.

use super::panel::{Panel, samples};
use crate::files::{DataTable, Datum};
use crate::paper::rule_variants;
use crate::plot::sweep::{data_row, read_out};
use crate::plot::{Chart, Dash, Ink, Key, Layer, Scale, Spot, sweep_lines};
use crate::study::{Quantity, Results, Sweep, blind_point};
use crate::words::word;

/// Programs read these in the table of the variants, so they do not follow the legend's words.
const VARIANTS_IN_DATA: [&str; 6] = [
    "paper",
    "wider cone",
    "edges block",
    "depleted target blocks",
    "forced turn unpaid",
    "all four: rl_opts",
];

pub fn against_range(grid: &Sweep, results: &Results) -> Panel {
    let mut points: Vec<_> = grid.points().collect();
    let mut chart = sweep_lines(&grid.axes, &samples(grid, results), Quantity::Efficiency);
    let mut blind: Vec<_> = grid.rows().iter().map(|row| blind_point(&row[0])).collect();
    blind.dedup();
    for (row, sample) in blind.iter().map(|point| results.at(point)).enumerate() {
        let Some(level) = sample.estimate(Quantity::Efficiency) else { continue };
        let ink = if blind.len() > 1 { Ink::Series(row, blind.len()) } else { Ink::Muted };
        chart.layers.insert(0, Layer::Level(level.mean, String::new(), ink, Dash::Dashed));
        let text = read_out(&grid.axes, &sample, Quantity::Efficiency);
        chart.spots.push(Spot { at: [chart.x.ends().1, level.mean], text, id: points.len() });
        chart.data.rows.push(data_row(&grid.axes, &sample, level));
        points.push(sample.settings);
    }
    chart.legend.push(Key(word("plot.blind").into(), Ink::Muted, Dash::Dashed));
    chart.y = Scale::around(&chart.y.label, chart.layers.iter().flat_map(Layer::heights));
    Panel { chart, points }
}

pub fn by_rule(grids: &[Sweep], results: &Results) -> Panel {
    let all: Vec<_> = grids.iter().flat_map(|grid| samples(grid, results)).collect();
    let mut chart = sweep_lines(&grids[0].axes, &all, Quantity::Efficiency);
    let names = rule_variants().map(|(name, _)| name);
    chart.legend = (0..)
        .zip(names)
        .map(|(row, name)| Key(name.into(), Ink::Series(row, names.len()), Dash::Solid))
        .collect();
    let variant_of = |spot: &Spot| spot.id / grids[0].point_count();
    let rows =
        chart.spots.iter().zip(&chart.data.rows).map(|(spot, row)| {
            [&[Datum::from(VARIANTS_IN_DATA[variant_of(spot)])], &row[..]].concat()
        });
    let data =
        DataTable { header: [&["rules"], &chart.data.header[..]].concat(), rows: rows.collect() };
    for spot in &mut chart.spots {
        spot.text = format!("{}\n{}", spot.text, names[variant_of(spot)]);
    }
    Panel {
        chart: Chart { data, ..chart },
        points: all.iter().map(|sample| sample.settings).collect(),
    }
}
