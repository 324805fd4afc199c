//! Fig. 3.

use super::panel::{Panel, samples};
use crate::files::{DataTable, Datum};
use crate::measure::PolicySummary;
use crate::plot::policy::COUNTERS_IN_LINES;
use crate::plot::{Chart, Dash, Ink, Key, Layer, Line, Mark, Scale, Spot, sight_labels};
use crate::settings::{Choice, Settings, Value};
use crate::study::{Results, Sweep, blind_point};
use crate::words::word;

pub fn by_sight_and_depletion(grids: &[Sweep], results: &Results) -> Vec<Panel> {
    grids.iter().flat_map(|grid| (0..3).map(|v| panel(grid, results, v))).collect()
}

fn panel(grid: &Sweep, results: &Results, v: usize) -> Panel {
    let chart = Chart {
        title: format!(
            "{}: {}",
            Value::Name(grid.settings.depletion.name()).label(),
            sight_labels(3)[v]
        ),
        x: Scale::new(word("plot.short-counter"), 0.5, COUNTERS_IN_LINES as f64 + 0.5).whole(),
        y: Scale::new(if v == 0 { "π(↑)" } else { "" }, -0.02, 1.02),
        layers: vec![Layer::Level(0.5, String::new(), Ink::Muted, Dash::Dotted)],
        data: DataTable {
            header: vec!["depletion", "visual_range", "sight", "counter", "continue", "sd"],
            rows: Vec::new(),
        },
        ..Chart::default()
    };
    let mut panel = Panel { chart, points: Vec::new() };
    let sighted = samples(grid, results);
    for (index, sample) in sighted.iter().enumerate() {
        let ink = Ink::Series(index, sighted.len());
        if let Some(policy) = &sample.policy() {
            add_line(&mut panel, sample.settings, policy, v, ink);
        }
        let range = sample.settings.visual_range;
        let text = if index == 0 { format!("r_v = {range}") } else { range.to_string() };
        panel.chart.legend.push(Key(text, ink, Dash::Solid));
    }
    let blind = results.at(&blind_point(&grid.settings));
    if v == 0
        && let Some(policy) = &blind.policy()
    {
        add_line(&mut panel, blind.settings, policy, v, Ink::Text);
        panel.chart.legend.push(Key(word("plot.blind").into(), Ink::Text, Dash::Dashed));
    }
    panel
}

fn add_line(
    Panel { chart, points }: &mut Panel,
    settings: Settings,
    policy: &PolicySummary,
    v: usize,
    ink: Ink,
) {
    let range = settings.visual_range;
    let marks: Vec<Mark> = (0..COUNTERS_IN_LINES)
        .map(|k| Mark { at: [k as f64 + 1.0, policy.mean[v][k]], error: policy.spread[v][k] })
        .collect();
    for &Mark { at: at @ [c, mean], error } in &marks {
        chart.spots.push(Spot {
            at,
            text: format!("π(↑) = {mean:.2} ± {error:.2}\nr_v = {range}, c = {c}"),
            id: points.len(),
        });
        let numbers = [range, v as f64, c, mean, error]
            .map(|number| Datum::from(crate::measure::round_to(4, number)));
        chart.data.rows.push([&[settings.depletion.name().into()], &numbers[..]].concat());
        points.push(settings);
    }
    let band = marks
        .iter()
        .map(|&Mark { at: [c, mean], error }| [c, mean - error, mean + error])
        .collect();
    let dash = if range == 0.0 { Dash::Dashed } else { Dash::Solid };
    chart.layers.insert(0, Layer::Band(band, ink));
    chart.layers.push(Layer::Line(Line {
        points: marks.iter().map(|mark| mark.at).collect(),
        ink,
        dash,
    }));
}
