//! What one agent's policy implies, and how policies compare.

use super::policy::{COUNTERS_IN_LINES, SIGHT_INKS};
use super::{Chart, Dash, Ink, Key, Layer, Scale, sight_labels};
use crate::measure::{Estimate, run_lengths};
use crate::model::PolicyTable;
use crate::words::word;

/// The distribution of straight runs, for each sight that would last the whole run.
pub fn run_length_chart(policy: &PolicyTable) -> Chart {
    let mut chart = Chart::of_series(
        Scale::new(word("plot.run-length"), 0.5, COUNTERS_IN_LINES as f64 + 0.5).whole(),
        Scale::new(word("plot.chance"), 0.0, 1.0),
        ["length", "chance"],
    );
    for ((row, label), ink) in policy.iter().zip(sight_labels(policy.len())).zip(SIGHT_INKS) {
        let chances = run_lengths(row);
        let key = Key(label.into(), ink, Dash::Solid);
        chart.add_formula(&key, (1..=COUNTERS_IN_LINES).map(|n| n as f64), |n| {
            Some(chances[n as usize - 1])
        });
        chart.legend.push(key);
    }
    chart
}

/// Efficiencies side by side, as meals in a thousand steps.
pub fn score_chart(scores: &[(&str, Ink, Option<Estimate>)]) -> Chart {
    let highest = scores.iter().filter_map(|score| Some(score.2?.meals().mean)).fold(1.0, f64::max);
    let names = Scale::of_names("", scores.iter().map(|score| score.0.into())).with_every_name();
    let mut chart = Chart::of_series(names, meal_scale(highest), ["place", "meals"]);
    for (place, &(name, ink, score)) in (0..).map(f64::from).zip(scores) {
        let Some(meals) = score.map(Estimate::meals) else { continue };
        chart.layers.push(Layer::Bars(vec![[place, meals.mean]], 0.55, ink));
        chart.add_measured(name, Ink::Text, 2, [(place, meals)].into_iter());
    }
    chart
}

/// Efficiencies against x, as meals in a thousand steps: a line for each name, and a level.
pub fn meal_lines(
    x: Scale,
    lines: &[(&str, Vec<(f64, Estimate)>)],
    level: Option<(&str, Estimate)>,
) -> Chart {
    let all = lines
        .iter()
        .flat_map(|line| &line.1)
        .map(|point| point.1)
        .chain(level.map(|level| level.1));
    let highest = all.map(|eta| eta.meals().mean).fold(1.0, f64::max);
    let mut chart = Chart::of_series(x, meal_scale(highest), ["x", "meals"]);
    chart.layers.extend(
        level.map(|(name, eta)| {
            Layer::Level(eta.meals().mean, name.into(), Ink::Muted, Dash::Dashed)
        }),
    );
    for (index, (name, points)) in lines.iter().enumerate() {
        let ink = Ink::Series(index, lines.len());
        let meals = || points.iter().map(|&(x, eta)| (x, eta.meals()));
        chart.connect(meals().map(|(x, meals)| [x, meals.mean]), ink);
        chart.add_measured(name, ink, 1, meals());
        chart.legend.push(Key((*name).into(), ink, Dash::Solid));
    }
    chart
}

/// η over the episodes as meals in a thousand steps, on an axis that is tight enough to show it rise.
pub fn meal_curve(points: &[[f64; 2]], episodes: u32) -> Chart {
    let meals = || {
        points.iter().map(|&[episode, mean]| [episode, Estimate { mean, sem: None }.meals().mean])
    };
    let (low, high) =
        meals().fold((f64::NAN, f64::NAN), |(low, high), [_, y]| (low.min(y), high.max(y)));
    let x = Scale::new(word("plot.episode"), 0.0, episodes.into()).whole();
    let mut chart = Chart::of_series(
        x,
        Scale::new(word("plot.meals"), low.floor(), high.ceil()),
        ["episode", "meals"],
    );
    let key = Key(word("plot.meals").into(), Ink::Blue, Dash::Solid);
    chart.add_formula(&key, meals().map(|point| point[0]), |episode| {
        meals().find(|point| point[0] == episode).map(|point| point[1])
    });
    chart
}

fn meal_scale(highest: f64) -> Scale {
    Scale::new(word("plot.meals"), 0.0, 1.15 * highest)
}
