//! The policy π(↑|c,v), as heatmap rows or as lines.

use super::{Cell, Chart, ColourBar, Dash, Ink, Key, Layer, Line, Palette, Scale, Spot};
use crate::files::policy_table;
use crate::measure::PolicySummary;
use crate::model::COUNTERS;
use crate::words::{say, word};

pub(super) const SIGHT_INKS: [Ink; 4] = [Ink::Blue, Ink::Amber, Ink::Red, Ink::Text];
/// As in the paper's Fig. 3.
pub(super) const COUNTERS_IN_LINES: usize = 20;

/// A weaker state does not widen a heatmap, or its width would flicker during a training.
const WELL_LEARNED: f64 = 0.85;

/// What each v means to an agent with three or four sights.
pub fn sight_labels(sights: usize) -> Vec<&'static str> {
    let tagged: &[&str] = match sights {
        3 => &[word("sight.rewarded")],
        _ => &[word("sight.far"), word("sight.near")],
    };
    [&[word("sight.none"), word("sight.unrewarded")], tagged].concat()
}

/// A row of cells for each v, in which states that have hardly been learned are faded.
pub fn policy_heatmap(policy: &PolicySummary) -> Chart {
    heatmap_up_to(COUNTERS, policy)
}

/// The same with fewer and larger cells, for the counter values that are visited most.
pub fn short_policy_heatmap(policy: &PolicySummary) -> Chart {
    heatmap_up_to(12, policy)
}

/// The same for the counter values that this policy has learned about: 12, 25 or all.
pub fn reached_policy_heatmap(policy: &PolicySummary) -> Chart {
    let is_reached = |k: usize| policy.learned.iter().any(|row| row[k] >= WELL_LEARNED);
    let counters = [12, 25].into_iter().find(|&counters| !(counters..COUNTERS).any(is_reached));
    heatmap_up_to(counters.unwrap_or(COUNTERS), policy)
}

fn heatmap_up_to(counters: usize, policy: &PolicySummary) -> Chart {
    let bar =
        ColourBar { palette: Palette::Diverging, scale: Scale::new("", 0.0, 1.0), middle: 0.5 };
    let sights = policy.mean.len();
    let at = |v: usize, k: usize| [k as f64 + 1.0, (sights - 1 - v) as f64];
    let cell = |(v, k): (usize, usize)| Cell {
        at: at(v, k),
        ink: bar.ink(policy.mean[v][k]),
        strength: policy.learned[v][k],
    };
    Chart {
        x: Scale::new(word("plot.counter"), 0.5, counters as f64 + 0.5).whole(),
        y: Scale::of_names("", sight_labels(sights).iter().rev().map(|&label| label.into())),
        layers: vec![Layer::Cells(states(policy, counters).map(cell).collect())],
        spots: states(policy, counters).map(|(v, k)| spot(policy, v, k, at(v, k))).collect(),
        colour_bar: Some(bar),
        data: policy_table(&policy.mean),
        ..Chart::default()
    }
}

/// A line for each v, in a band of one standard deviation over the agents.
pub fn policy_lines(policy: &PolicySummary) -> Chart {
    let at = |v: usize, k: usize| [k as f64 + 1.0, policy.mean[v][k]];
    let mut layers = vec![Layer::Level(0.5, String::new(), Ink::Muted, Dash::Dotted)];
    for (v, ink) in SIGHT_INKS.into_iter().enumerate().take(policy.mean.len()) {
        let points: Vec<_> = (0..COUNTERS_IN_LINES).map(|k| at(v, k)).collect();
        let band = points
            .iter()
            .zip(policy.spread[v])
            .map(|(&[c, mean], spread)| [c, mean - spread, mean + spread]);
        layers.extend([
            Layer::Band(band.collect(), ink),
            Layer::Line(Line { points, ink, dash: Dash::Solid }),
        ]);
    }
    Chart {
        x: Scale::new(word("plot.counter"), 1.0, COUNTERS_IN_LINES as f64).whole(),
        y: Scale::new("", 0.0, 1.0),
        layers,
        legend: sight_labels(policy.mean.len())
            .iter()
            .zip(SIGHT_INKS)
            .map(|(&label, ink)| Key(label.into(), ink, Dash::Solid))
            .collect(),
        spots: states(policy, COUNTERS_IN_LINES)
            .map(|(v, k)| spot(policy, v, k, at(v, k)))
            .collect(),
        data: policy_table(&policy.mean),
        ..Chart::default()
    }
}

/// Halves each row of a [`policy_heatmap`], and gives the lower half to another run's policy.
pub fn add_pinned_rows(chart: &mut Chart, pinned: &PolicySummary) {
    let counters = (chart.x.ends().1 as usize).clamp(1, COUNTERS);
    let sights = chart.spots.len() / counters;
    let mut other = heatmap_up_to(counters, &pinned.clone().with_sights(sights));
    for (half, row) in [(&mut *chart, 1.0), (&mut other, 0.0)] {
        for spot in &mut half.spots {
            spot.at[1] = 2.0 * spot.at[1] + row;
        }
        if let [Layer::Cells(cells)] = &mut half.layers[..] {
            for cell in cells {
                cell.at[1] = 2.0 * cell.at[1] + row;
            }
        }
    }
    chart.y = Scale::of_names(
        "",
        sight_labels(sights)
            .iter()
            .rev()
            .flat_map(|&label| [word("plot.pinned").into(), label.into()]),
    )
    .with_every_name();
    merge(chart, other);
}

/// Adds another run's policy to [`policy_lines`], dashed.
pub fn add_pinned_lines(chart: &mut Chart, pinned: &PolicySummary) {
    let mut other = policy_lines(pinned);
    other.layers.retain_mut(|layer| match layer {
        Layer::Line(line) => {
            line.dash = Dash::Dashed;
            true
        }
        _ => false,
    });
    chart.legend.push(Key(word("plot.pinned").into(), Ink::Muted, Dash::Dashed));
    merge(chart, other);
}

fn merge(chart: &mut Chart, pinned: Chart) {
    chart.layers.extend(pinned.layers);
    let spots = pinned.spots.into_iter();
    chart.spots.extend(spots.map(|Spot { at, text, id }| Spot {
        at,
        text: text + "\n" + word("plot.pinned"),
        id: id + SIGHT_INKS.len() * COUNTERS,
    }));
}

fn states(policy: &PolicySummary, counters: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..policy.mean.len()).flat_map(move |v| (0..counters).map(move |k| (v, k)))
}

fn spot(policy: &PolicySummary, v: usize, k: usize, at: [f64; 2]) -> Spot {
    let mean = policy.mean[v][k];
    let spread = policy.spread[v][k];
    let spread =
        if spread >= 0.005 { format!(" {}", say!("plot.spread", spread)) } else { String::new() };
    let caveat =
        if policy.learned[v][k] < 0.5 { format!(" {}", word("plot.rare")) } else { String::new() };
    let text = format!(
        "π(↑) = {mean:.2}{spread}\n{}, c = {}{caveat}",
        sight_labels(policy.mean.len())[v],
        k + 1
    );
    Spot { at, text, id: v * COUNTERS + k }
}
