//! Charts made of named series, which keep their drawing, their read-outs and their data in step.

use super::{Chart, Dash, Ink, Key, Layer, Line, Mark, Scale, Spot};
use crate::files::{DataTable, Datum};
use crate::measure::{Estimate, round_to};

impl Chart {
    /// Draws a formula wherever it has a value. The data are rows of its name, x, y and no error.
    pub(super) fn add_formula(
        &mut self,
        Key(name, ink, dash): &Key,
        xs: impl Iterator<Item = f64>,
        formula: impl Fn(f64) -> Option<f64>,
    ) {
        let points: Vec<[f64; 2]> =
            xs.filter_map(|x| Some([x, round_to(5, formula(x)?)])).collect();
        for &at @ [x, y] in &points {
            self.data.rows.push(vec![
                name.as_str().into(),
                x.into(),
                y.into(),
                Datum::Number(None),
            ]);
            if self.y.contains(y) {
                self.add_spot(at, &format!("{}\n{name}", round_to(3, y)));
            }
        }
        self.layers.push(Layer::Line(Line { points, ink: *ink, dash: *dash }));
    }

    /// Draws measured points, with rows like those of [`Self::add_formula`].
    pub(super) fn add_measured(
        &mut self,
        name: &str,
        ink: Ink,
        decimals: usize,
        points: impl Iterator<Item = (f64, Estimate)>,
    ) {
        self.add_with_bars(name, ink, decimals, points.map(|(x, y)| (x, y, y.sem)));
    }

    /// The same for points whose error bars are given apart. The data keep the standard errors.
    pub(super) fn add_with_bars(
        &mut self,
        name: &str,
        ink: Ink,
        decimals: usize,
        points: impl Iterator<Item = (f64, Estimate, Option<f64>)>,
    ) {
        let mut marks = Vec::new();
        for (x, y, bar) in points {
            let numbers = [Some(x), Some(y.mean), y.sem]
                .map(|number| Datum::Number(number.map(|it| round_to(6, it))));
            self.data.rows.push([&[name.into()], &numbers[..]].concat());
            let text = Estimate { sem: bar, ..y }.to_text(decimals);
            self.add_spot([x, y.mean], &format!("{text}\n{name}"));
            marks.push(Mark { at: [x, y.mean], error: bar.unwrap_or(0.0) });
        }
        self.layers.push(Layer::Marks(marks, ink));
    }

    /// Draws a line through points.
    pub(super) fn connect(&mut self, points: impl Iterator<Item = [f64; 2]>, ink: Ink) {
        self.layers.push(Layer::Line(Line { points: points.collect(), ink, dash: Dash::Solid }));
    }

    fn add_spot(&mut self, at: [f64; 2], text: &str) {
        // An axis's title ends in its symbol.
        let place = match self.x.label.rsplit(' ').next() {
            Some("") | None => String::new(),
            Some(symbol) => format!(", {symbol} = {}", round_to(3, at[0])),
        };
        self.spots.push(Spot { at, text: format!("{text}{place}"), id: self.spots.len() });
    }

    /// An empty chart whose data have these names for x and y.
    pub(super) fn of_series(x: Scale, y: Scale, [x_name, y_name]: [&'static str; 2]) -> Self {
        Self {
            x,
            y,
            data: DataTable { header: vec!["series", x_name, y_name, "sem"], rows: Vec::new() },
            ..Self::default()
        }
    }
}

/// Gives two charts the same vertical axis, so that they compare at a glance.
pub fn share_heights(left: &mut Chart, right: &mut Chart) {
    let [(left_low, left_high), (right_low, right_high)] = [left.y.ends(), right.y.ends()];
    left.y = Scale::new(&left.y.label, left_low.min(right_low), left_high.max(right_high));
    right.y = left.y.clone();
}
