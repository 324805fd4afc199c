//! How η and R change over the episodes. A curve's points are pairs of an episode and a value.

use super::{Chart, Dash, Ink, Layer, Line, Scale, Spot};

/// η, with the blind level dashed if it is known.
pub fn efficiency_curve(points: &[[f64; 2]], episodes: u32, blind: Option<f64>) -> Chart {
    let highest = points.iter().map(|point| point[1]).chain(blind).fold(0.0, f64::max);
    let mut chart = curve(points, episodes, Scale::new("", 0.0, round_up(highest * 1.1)), "η", 4);
    chart.layers.extend(
        blind.map(|level| {
            Layer::Level(level, format!("blind {level:.4}"), Ink::Muted, Dash::Dashed)
        }),
    );
    chart
}

/// R, with the value for random positions dashed.
pub fn clark_evans_curve(points: &[[f64; 2]], episodes: u32) -> Chart {
    let highest = points.iter().map(|point| point[1]).fold(1.2, f64::max);
    let mut chart = curve(points, episodes, Scale::new("", 0.0, highest * 1.05), "R", 2);
    chart.layers.push(Layer::Level(1.0, "scattered at random".into(), Ink::Muted, Dash::Dashed));
    chart
}

fn curve(points: &[[f64; 2]], episodes: u32, y: Scale, symbol: &str, decimals: usize) -> Chart {
    let spot = |(id, &at): (usize, &[f64; 2])| Spot {
        at,
        text: format!("{symbol} = {:.decimals$}\nepisode {:.0}", at[1], at[0]),
        id,
    };
    let layer = match points {
        &[at] => Layer::Marks(vec![super::Mark { at, error: 0.0 }], Ink::Blue),
        _ => Layer::Line(Line { points: points.to_vec(), ink: Ink::Blue, dash: Dash::Solid }),
    };
    Chart {
        x: Scale::new("episode", 0.0, episodes.into()).whole(),
        y,
        layers: vec![layer],
        spots: points.iter().enumerate().map(spot).collect(),
        ..Chart::default()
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
