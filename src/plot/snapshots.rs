//! Small worlds drawn as charts: the blind walker's path, and a population's dense phase.

use super::{Chart, Dash, Ink, Key, Layer, Scale};
use crate::files::DataTable;
use crate::measure::{Census, round_to};
use crate::model::Torus;
use crate::words::word;

fn world(title: String, side: f64) -> Chart {
    let data = DataTable { header: vec!["kind", "x", "y"], rows: Vec::new() };
    let scale = || Scale::new("", 0.0, side);
    Chart { title, x: scale(), y: scale(), is_square: true, data, ..Chart::default() }
}

fn add_discs(chart: &mut Chart, name: &str, ink: Ink, radius: f64, places: Vec<[f64; 2]>) {
    let rows = places
        .iter()
        .map(|at| vec![name.into(), round_to(4, at[0]).into(), round_to(4, at[1]).into()]);
    chart.data.rows.extend(rows);
    chart.layers.push(Layer::Discs(places, radius, ink));
    chart.legend.push(Key(name.into(), ink, Dash::Solid));
}

/// A walk from the middle of a periodic box. Its corners and targets are offsets from there.
pub fn walk_chart(title: String, side: f64, targets: &[[f64; 2]], corners: &[[f64; 2]]) -> Chart {
    let mut chart = world(title, side);
    let wrap = |at: [f64; 2]| at.map(|offset| (offset + side / 2.0).rem_euclid(side));
    // Short pieces, so that leaving out those that cross an edge leaves no visible gap.
    let pieces = corners.windows(2).flat_map(|pair| {
        let parts = ((pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1]) / side * 150.0)
            .ceil()
            .max(1.0);
        (0..=parts as u32).map(move |part| {
            [0, 1].map(|axis| {
                pair[0][axis] + (pair[1][axis] - pair[0][axis]) * f64::from(part) / parts
            })
        })
    });
    let path: Vec<[f64; 2]> = pieces.map(wrap).collect();
    let unbroken = path.chunk_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < side / 2.0);
    chart.layers.extend(unbroken.map(|stretch| Layer::Path(straightened(stretch), Ink::Grey)));
    add_discs(
        &mut chart,
        word("scene.target"),
        Ink::Green,
        side / 100.0,
        targets.iter().copied().map(wrap).collect(),
    );
    add_discs(
        &mut chart,
        word("scene.walker"),
        Ink::Blue,
        side / 80.0,
        path.last().copied().into_iter().collect(),
    );
    chart
}

/// One piece of food in the middle of a box, in its detection circle, and the latest steps of a
/// loner and of a follower.
pub fn two_walkers_chart(side: f64, circle: f64, trails: [&[[f64; 2]]; 2]) -> Chart {
    let unmarked = || Scale::new("", 0.0, side).without_ticks();
    let mut chart = Chart { x: unmarked(), y: unmarked(), ..world(String::new(), side) };
    let middle = side / 2.0;
    let rim = (0..48).map(|part| (f64::from(part) / 48.0 * std::f64::consts::TAU).sin_cos());
    let rim = rim.map(|(sin, cos)| [middle + circle * cos, middle + circle * sin]).collect();
    chart.layers.push(Layer::Shape(vec![[0.0; 2], [side, 0.0], [side; 2], [0.0, side]], Ink::Grey));
    chart.layers.push(Layer::Shape(rim, Ink::Green));
    add_discs(&mut chart, word("scene.target"), Ink::Green, side / 45.0, vec![[middle; 2]]);
    let kinds = [("why.loner", Ink::Text), ("why.follower", Ink::Amber)];
    for (trail, (name, ink)) in trails.into_iter().zip(kinds) {
        let unbroken = trail.chunk_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < middle);
        chart.layers.extend(unbroken.map(|stretch| Layer::Path(stretch.to_vec(), ink)));
        add_discs(&mut chart, word(name), ink, side / 45.0, Vec::from_iter(trail.last().copied()));
    }
    chart
}

/// Without the points that lie on a line between their neighbours, which rounding would bend.
fn straightened(path: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let is_corner = |three: &&[[f64; 2]]| {
        (0..2).any(|axis| (three[0][axis] + three[2][axis] - 2.0 * three[1][axis]).abs() > 1e-6)
    };
    let corners = path.windows(3).filter(is_corner).map(|three| &three[1]);
    path.first().into_iter().chain(corners).chain(path.last()).copied().collect()
}

/// Agents at these fractions of a box's side, marked by whether they are in the dense phase, and m.
pub fn dense_phase_chart(title: String, side: f64, fractions: &[[f32; 2]]) -> (Chart, f64) {
    let places: Vec<[f64; 2]> =
        fractions.iter().map(|at| at.map(|part| f64::from(part) * side)).collect();
    let torus = Torus::new(side);
    let census = Census::new(torus, places.iter().map(|&[x, y]| torus.point(x, y)));
    let those = |wanted: bool| {
        places
            .iter()
            .zip(census.are_dense())
            .filter(|pair| pair.1 == wanted)
            .map(|pair| *pair.0)
            .collect()
    };
    let mut chart = world(title, side);
    add_discs(&mut chart, word("scene.scattered"), Ink::Grey, side / 130.0, those(false));
    add_discs(&mut chart, word("scene.dense"), Ink::Blue, side / 100.0, those(true));
    (chart, census.dense_fraction())
}
