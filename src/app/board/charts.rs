//! The board's two charts, and its table.

use super::experiment::{Bet, settings_at};
use super::point::{LONGEST_RANGE, Point};
use super::state::Board;
use crate::files::{DataTable, Datum};
use crate::measure::round_to;
use crate::paper::Part;
use crate::plot::{Chart, Dash, Ink, Key, Layer, Line, Scale, Sheet, Spot};
use crate::sorting::sort_by;
use crate::study::{Quantity, Results};
use crate::words::{say, word};

/// In steps of visual range.
const DOT_RADIUS: f64 = 0.22;
const COLUMNS: [&str; 7] =
    ["origin", "number", "visual_range", "meals", "efficiency", "clark_evans", "bet"];

/// The parts of the atlas that have the curve.
pub fn curve_parts() -> impl Iterator<Item = Part> {
    (0..=LONGEST_RANGE).map(|range| Part::of_point(&settings_at(range)))
}

/// The atlas's means at the pupils' own settings: the visual range, the meals and R.
pub struct Curve(Vec<[f64; 3]>);

impl Curve {
    pub fn of(atlas: &Results) -> Self {
        let row = |range| {
            let sample = atlas.at(&settings_at(range));
            let meals = sample.estimate(Quantity::Efficiency)?.meals().mean;
            let index = sample.estimate(Quantity::ClarkEvans)?.mean;
            Some([range.into(), round_to(3, meals), round_to(3, index)])
        };
        Self((0..=LONGEST_RANGE).filter_map(row).collect())
    }
}

/// The meals and R, against the visual range. A spot's id is the index of its point.
pub fn charts(board: &Board, curve: Option<&Curve>, marked: Option<usize>) -> [Chart; 2] {
    let rows = curve.map_or(&[][..], |curve| &curve.0);
    let line = |column: usize| rows.iter().map(|row| [row[0], row[column]]).collect();
    let mut meals = chart(board, |point| Some(point.meals), 40.0, line(1), marked);
    meals.title = word("plot.meals").into();
    let mut index = chart(board, |point| point.clark_evans, 1.2, line(2), marked);
    index.title = word("board.index-title").into();
    let random = Layer::Level(1.0, word("board.at-random").into(), Ink::Muted, Dash::Dotted);
    index.layers.insert(0, random);
    meals.data = table(board, rows);
    index.data = meals.data.clone();
    [meals, index]
}

/// Both charts, to export.
pub fn sheet(board: &Board, curve: Option<&Curve>) -> Sheet {
    let [meals, index] = charts(board, curve, None);
    Sheet {
        heading: say!("board.heading", experiment = board.experiment),
        source: format!("Foraging Lab. {} {}", word("board.method"), board.tally()).trim().into(),
        // The first one's table has both quantities.
        charts: vec![meals, Chart { data: DataTable::default(), ..index }],
        columns: 2,
        chart_size: [400.0, 320.0],
    }
}

/// Its axes are fixed, so that they give nothing away and hold still as points come in.
fn chart(
    board: &Board,
    value: fn(&Point) -> Option<f64>,
    usual_top: f64,
    curve: Vec<[f64; 2]>,
    marked: Option<usize>,
) -> Chart {
    let mut spots = Vec::new();
    for (id, point) in board.points.iter().enumerate() {
        if let Some(y) = value(point) {
            spots.push(Spot { at: [shifted_range(board, id), y], text: point.sentence(), id });
        }
    }
    sort_by(&mut spots, |a, b| a.at[0].total_cmp(&b.at[0]));
    let top = spots.iter().map(|spot| 1.05 * spot.at[1]).fold(usual_top, f64::max);
    // From the back of a room, the jump must be read off without counting.
    let ranges = (0..=LONGEST_RANGE).map(|range| range.to_string());
    let mut chart = Chart {
        x: Scale::of_names(word("board.range-axis"), ranges).with_every_name(),
        y: Scale::new("", 0.0, top),
        ..Chart::default()
    };
    if !curve.is_empty() {
        chart.legend.push(Key(word("board.precomputed").into(), Ink::Amber, Dash::Solid));
        chart.layers.push(Layer::Line(Line { points: curve, ink: Ink::Amber, dash: Dash::Solid }));
    }
    for spot in &spots {
        // A rim keeps neighbours apart.
        chart.layers.push(Layer::Discs(vec![spot.at], 1.2 * DOT_RADIUS, Ink::Paper));
        chart.layers.push(Layer::Discs(vec![spot.at], DOT_RADIUS, Ink::Blue));
    }
    if let Some(spot) = spots.iter().find(|spot| Some(spot.id) == marked) {
        chart.layers.push(Layer::Discs(vec![spot.at], 1.6 * DOT_RADIUS, Ink::Text));
        chart.layers.push(Layer::Discs(vec![spot.at], DOT_RADIUS, Ink::Blue));
    }
    Chart { spots, ..chart }
}

/// Trainings at one range agree so well that their points would hide each other, so they fan out.
fn shifted_range(board: &Board, index: usize) -> f64 {
    let range = board.points[index].visual_range;
    let count = |points: &[Point]| points.iter().filter(|it| it.visual_range == range).count();
    let gaps = (count(&board.points) - 1) as f64;
    let gap = f64::min(DOT_RADIUS, 0.5 / gaps);
    f64::from(range) + gap * (count(&board.points[..index]) as f64 - gaps / 2.0)
}

fn table(board: &Board, curve: &[[f64; 3]]) -> DataTable {
    let row = |origin: &str, number: Option<u32>, range: f64, meals: f64, index, bet: &str| {
        vec![
            origin.into(),
            Datum::Number(number.map(f64::from)),
            range.into(),
            meals.into(),
            round_to(6, meals / 1000.0).into(),
            Datum::Number(index),
            bet.into(),
        ]
    };
    let mut rows = Vec::new();
    for &Point { origin, visual_range, meals, clark_evans, bet } in &board.points {
        let bet = bet.map_or("", Bet::name);
        rows.push(row(
            origin.name(),
            origin.number(),
            visual_range.into(),
            meals,
            clark_evans,
            bet,
        ));
    }
    for &[range, meals, index] in curve {
        rows.push(row("precomputed", None, range, meals, Some(index), ""));
    }
    DataTable { header: COLUMNS.into(), rows }
}
