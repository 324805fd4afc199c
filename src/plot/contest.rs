//! What loners and followers eat when they share a world.

use super::{Chart, Dash, Ink, Key, Layer, Line, Scale};
use crate::measure::Estimate;
use crate::words::word;

/// The axis spans at least these meals in a thousand steps, so that it holds still and a small
/// difference looks small.
const USUAL_MEALS: [f64; 2] = [24.0, 38.0];

/// Each kind's η, as meals against the number of followers among so many foragers. The chosen
/// number is ringed, and the tipping one marked.
pub(crate) fn meals_by_followers(
    [loners, followers]: [Vec<(f64, Estimate)>; 2],
    foragers: f64,
    chosen: Option<f64>,
    tipping: Option<f64>,
) -> Chart {
    let means = loners.iter().chain(&followers).map(|(_, eta)| eta.meals().mean);
    let x = Scale::new(word("plot.followers"), -1.0, foragers + 1.0).whole();
    let y = Scale::around(word("plot.meals"), means.chain(USUAL_MEALS));
    let (low, high) = y.ends();
    let mut chart = Chart::of_series(x, y, ["followers", "meals"]);
    if let Some(count) = tipping {
        let points = vec![[count, low], [count, high]];
        chart.layers.push(Layer::Line(Line { points, ink: Ink::Muted, dash: Dash::Dashed }));
        chart.legend.push(Key(word("plot.tipping").into(), Ink::Muted, Dash::Dashed));
    }
    // The colours are those of the arena.
    let kinds = [(loners, "tour.runners", Ink::Text), (followers, "tour.followers", Ink::Amber)];
    for (place, (points, name, ink)) in kinds.into_iter().enumerate() {
        let meals = || points.iter().map(|&(count, eta)| (count, eta.meals()));
        chart.connect(meals().map(|(count, meals)| [count, meals.mean]), ink);
        chart.add_measured(word(name), ink, 1, meals());
        let own = meals().find(|&(count, _)| Some(count) == chosen);
        chart.layers.extend(own.map(|(count, it)| Layer::Ring([count, it.mean], String::new())));
        chart.legend.insert(place, Key(word(name).into(), ink, Dash::Solid));
    }
    chart
}
