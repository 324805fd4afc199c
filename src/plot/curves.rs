//! How η and R change over the episodes. A curve's points are pairs of an episode and a value.

use super::{Chart, Dash, Ink, Key, Layer, Line, Scale, Spot};
use crate::files::DataTable;
use crate::words::{say, word};

/// η, with the blind level dashed if it is known.
pub fn efficiency_curve(points: &[[f64; 2]], episodes: u32, blind: Option<f64>) -> Chart {
    let highest = points.iter().map(|point| point[1]).chain(blind).fold(0.0, f64::max);
    let mut chart = curve(points, episodes, Scale::new("", 0.0, round_up(highest * 1.1)), "η", 4);
    chart.layers.extend(blind.map(|level| {
        Layer::Level(level, say!("plot.blind-level", level), Ink::Muted, Dash::Dashed)
    }));
    chart
}

/// R, with the value for random positions dashed.
pub fn clark_evans_curve(points: &[[f64; 2]], episodes: u32) -> Chart {
    let highest = points.iter().map(|point| point[1]).fold(1.2, f64::max);
    let mut chart = curve(points, episodes, Scale::new("", 0.0, highest * 1.05), "R", 2);
    chart.layers.push(Layer::Level(1.0, word("plot.random").into(), Ink::Muted, Dash::Dashed));
    chart
}

/// A curve to draw beside a chart's own.
pub struct NamedCurve<'a> {
    /// Its entry in the legend.
    pub label: String,
    /// Its colour.
    pub ink: Ink,
    /// Its points.
    pub points: &'a [[f64; 2]],
}

/// Adds those of these curves that have points behind a chart's own, which then gets this label.
pub fn add_curves(chart: &mut Chart, own_label: &str, mut others: Vec<NamedCurve>) {
    others.retain(|curve| !curve.points.is_empty());
    if others.is_empty() {
        return;
    }
    chart.legend = vec![Key(own_label.into(), Ink::Blue, Dash::Solid)];
    chart.data.header.push("run");
    for row in &mut chart.data.rows {
        row.push(own_label.into());
    }
    for NamedCurve { label, ink, points } in others {
        let [last, highest] =
            [0, 1].map(|axis| points.iter().map(|point| point[axis]).fold(0.0, f64::max));
        chart.x = Scale::new(&chart.x.label, 0.0, chart.x.ends().1.max(last)).whole();
        chart.y = Scale::new(&chart.y.label, 0.0, chart.y.ends().1.max(highest * 1.05));
        chart.layers.insert(0, line_or_dot(points, ink));
        for &at @ [episode, value] in points {
            chart.data.rows.push(vec![episode.into(), value.into(), label.as_str().into()]);
            let text = say!("plot.pinned-spot", value, episode, run = label);
            chart.spots.push(Spot { at, text, id: chart.spots.len() });
        }
        chart.legend.push(Key(label, ink, Dash::Solid));
    }
}

fn curve(points: &[[f64; 2]], episodes: u32, y: Scale, symbol: &str, decimals: usize) -> Chart {
    let spot = |(id, &at): (usize, &[f64; 2])| Spot {
        at,
        text: say!(
            "plot.curve-spot",
            symbol,
            value = format!("{:.decimals$}", at[1]),
            episode = at[0]
        ),
        id,
    };
    Chart {
        x: Scale::new(word("plot.episode"), 0.0, episodes.into()).whole(),
        y,
        layers: vec![line_or_dot(points, Ink::Blue)],
        data: DataTable {
            header: vec!["episode", if symbol == "R" { "clark_evans" } else { "efficiency" }],
            rows: points.iter().map(|point| point.map(Into::into).into()).collect(),
        },
        spots: points.iter().enumerate().map(spot).collect(),
        ..Chart::default()
    }
}

fn line_or_dot(points: &[[f64; 2]], ink: Ink) -> Layer {
    match points {
        &[at] => Layer::Marks(vec![super::Mark { at, error: 0.0 }], ink),
        _ => Layer::Line(Line { points: points.to_vec(), ink, dash: Dash::Solid }),
    }
}

/// Up to one significant digit, so that a growing curve moves its axis only now and then.
fn round_up(value: f64) -> f64 {
    if value <= 0.0 {
        return 0.01;
    }
    let unit = 10f64.powf(value.log10().floor());
    (value / unit).ceil() * unit
}
