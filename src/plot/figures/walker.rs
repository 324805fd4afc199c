//! Fig. 6.

use crate::plot::{Chart, Dash, Ink, Key, Layer, Scale};
use crate::study::Results;
use crate::theory::{SingleFit, WalkerBox, Walks};
use crate::words::{say, word};

/// One box's points so far, with their fit and T∞.
pub fn walker_chart(arena: WalkerBox, points: &[Walks]) -> Chart {
    let free_path = arena.mean_free_path();
    let heights =
        points.iter().map(|point| point.time.mean).chain([0.35 * free_path, 1.1 * free_path]);
    let mut chart = Chart::of_series(
        Scale::logarithmic(word("plot.start-distance"), 0.5, arena.0 / 1.6),
        Scale::around(word("plot.first-passage"), heights),
        ["start_distance", "time"],
    );
    chart.title = format!("L = {}", arena.0);
    chart.layers.push(Layer::Level(free_path, "T∞".into(), Ink::Muted, Dash::Dotted));
    let name = chart.title.clone();
    chart.add_measured(
        &name,
        Ink::Blue,
        1,
        points.iter().map(|it| (it.walker.start_distance, it.time)),
    );
    for (spot, point) in chart.spots.iter_mut().zip(points) {
        spot.text += &say!("plot.long-weight", weight = point.walker.long_weight);
    }
    if let Some(fit) = SingleFit::of(points) {
        let key = Key(
            format!("{name}: A = {}, B = {}", fit.a.to_text(3), fit.b.to_text(3)),
            Ink::Amber,
            Dash::Solid,
        );
        chart.add_formula(&key, arena.start_distances(), |tau| Some(fit.time(arena, tau)));
        chart.spots.truncate(points.len());
        chart.legend = vec![
            Key(format!("A = {}", fit.a.to_text(3)), Ink::Amber, Dash::Solid),
            Key(format!("B = {}", fit.b.to_text(3)), Ink::Amber, Dash::Solid),
        ];
    }
    chart
}

/// A chart for each box, and what they rest on.
pub(super) fn by_box(results: &Results) -> (Vec<Chart>, String) {
    let boxes = results.walks();
    let basis = boxes
        .first()
        .map(|points| say!("figure.walks", walks = points[0].walks, seed = points[0].seed));
    (
        boxes.iter().map(|points| walker_chart(points[0].walker.arena, points)).collect(),
        basis.unwrap_or_default(),
    )
}
