//! What a plot shows, in the units of its data.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::{Ink, Palette};
use crate::files::DataTable;
use crate::measure::round_to;

/// One pair of axes and all that is drawn on them. In any text, `_` makes the next letter a subscript.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chart {
    /// Shown above it, if not empty.
    pub title: String,
    /// The horizontal axis.
    pub x: Scale,
    /// The vertical axis.
    pub y: Scale,
    /// Whether both axes must be equally long.
    pub is_square: bool,
    /// From back to front.
    pub layers: Vec<Layer>,
    /// Shown above the axes.
    pub legend: Vec<Key>,
    /// Shown on the right.
    pub colour_bar: Option<ColourBar>,
    /// The places that a reader can point at.
    pub spots: Vec<Spot>,
    /// The numbers behind it.
    pub data: DataTable,
}

/// An axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Scale {
    /// Its title, if not empty.
    pub label: String,
    /// The values at its two ends. They are finite and differ.
    ends: (f64, f64),
    /// Ticks to choose from, in place of round numbers.
    named_ticks: Vec<(f64, String)>,
    is_whole: bool,
    is_logarithmic: bool,
    shows_every_name: bool,
}

impl Default for Scale {
    fn default() -> Self {
        Self::new("", 0.0, 1.0)
    }
}

impl Scale {
    /// An axis between two values. An empty or undefined range is widened, since plotters panics on it.
    pub fn new(label: &str, low: f64, high: f64) -> Self {
        let low = if low.is_finite() { low } else { 0.0 };
        let is_sound = high.is_finite() && high - low > 1e-9 * low.abs().max(1e-30);
        let ends = (low, if is_sound { high } else { low + low.abs().max(1.0) * 0.1 });
        Self {
            label: label.into(),
            ends,
            named_ticks: Vec::new(),
            is_whole: false,
            is_logarithmic: false,
            shows_every_name: false,
        }
    }

    /// An axis with a little room around these values. It starts at 0 if they do.
    pub fn around(label: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = values
            .into_iter()
            .fold((f64::NAN, f64::NAN), |(low, high), x| (low.min(x), high.max(x)));
        let room = 0.07 * if high > low { high - low } else { high.abs() };
        Self::new(label, if low == 0.0 { 0.0 } else { low - room }, high + room)
    }

    /// A logarithmic axis between two positive values.
    pub fn logarithmic(label: &str, low: f64, high: f64) -> Self {
        let round = (-3..9)
            .flat_map(|power| [1.0, 2.0, 5.0].map(|digit| round_to(1, digit * 10f64.powi(power))));
        let named_ticks = round
            .filter(|tick| (low..=high).contains(tick))
            .map(|tick| (tick, tick.to_string()))
            .collect();
        Self { named_ticks, is_logarithmic: true, ..Self::new(label, low, high) }
    }

    /// An axis on which the name number i sits at i.
    pub fn of_names(label: &str, names: impl IntoIterator<Item = String>) -> Self {
        let named_ticks: Vec<(f64, String)> = (0..).map(f64::from).zip(names).collect();
        Self {
            ends: (-0.5, named_ticks.len().max(1) as f64 - 0.5),
            named_ticks,
            ..Self::new(label, 0.0, 1.0)
        }
    }

    /// The same axis, on which no name is left out for want of room.
    pub fn with_every_name(self) -> Self {
        Self { shows_every_name: true, ..self }
    }

    /// The same axis, for a sketch.
    pub(super) fn without_ticks(self) -> Self {
        Self { named_ticks: vec![(self.ends.0, String::new())], ..self }
    }

    /// The same axis, with ticks at whole numbers only.
    pub fn whole(self) -> Self {
        Self { is_whole: true, ..self }
    }

    /// The values at its two ends.
    pub fn ends(&self) -> (f64, f64) {
        self.ends
    }

    /// How far along the axis a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let [value, low, high] = [value, self.ends.0, self.ends.1]
            .map(|it| if self.is_logarithmic { it.ln() } else { it });
        (value - low) / (high - low)
    }

    /// Whether a value lies on the axis.
    pub fn contains(&self, value: f64) -> bool {
        (-1e-9..=1.0 + 1e-9).contains(&self.share(value))
    }

    /// Up to about `most` ticks, with their labels.
    pub(super) fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        if !self.named_ticks.is_empty() {
            let stride = if self.shows_every_name {
                1
            } else {
                self.named_ticks.len().div_ceil(most.max(3))
            };
            return self.named_ticks.iter().step_by(stride).cloned().collect();
        }
        let mut round = RangedCoordf64::from(self.ends.0..self.ends.1).key_points(most.max(3));
        let step = round.get(1).map_or(self.ends.1 - self.ends.0, |second| second - round[0]);
        // Plotters adds up its steps, and the rounding can cost it the last tick.
        let next = round.last().map(|last| last + step);
        round.extend(next.filter(|&next| round.len() > 1 && self.contains(next)));
        let decimals = (-round_to(3, step).log10()).ceil().clamp(0.0, 12.0) as usize;
        let decimals = if self.is_whole { 0 } else { decimals };
        let ticks =
            round.into_iter().filter(|tick| !self.is_whole || (tick - tick.round()).abs() < 1e-6);
        ticks
            .map(|tick| {
                (tick, format!("{:.decimals$}", if tick.abs() < step / 2.0 { 0.0 } else { tick }))
            })
            .collect()
    }
}

/// Something drawn within the axes.
#[derive(Clone, Debug, PartialEq)]
pub enum Layer {
    /// A polyline.
    Line(Line),
    /// A pale band, through points of x, low and high.
    Band(Vec<[f64; 3]>, Ink),
    /// Dots with error bars.
    Marks(Vec<Mark>, Ink),
    /// A heatmap's cells, each one unit square.
    Cells(Vec<Cell>),
    /// The same, without gaps.
    Field(Vec<Cell>),
    /// A thin polyline.
    Path(Vec<[f64; 2]>, Ink),
    /// A pale polygon.
    Shape(Vec<[f64; 2]>, Ink),
    /// Discs with a radius in the units of x. Without one they are [`Self::diamonds`].
    Discs(Vec<[f64; 2]>, f64, Ink),
    /// A horizontal line at this y, with a label that may be empty.
    Level(f64, String, Ink, Dash),
    /// Bars that rise from 0 to these points, with a width in the units of x.
    Bars(Vec<[f64; 2]>, f64, Ink),
    /// Text that starts at this point. On a heatmap it is centred there, on a patch of paper.
    Note([f64; 2], String),
    /// A ring around this point, with a label that may be empty.
    Ring([f64; 2], String),
}

impl Layer {
    /// Hollow marks, for values that are quoted. The enum is released, so they have no variant.
    pub fn diamonds(centres: Vec<[f64; 2]>, ink: Ink) -> Self {
        Self::Discs(centres, 0.0, ink)
    }

    /// Paper over the whole plot, through which the layers behind it show faintly.
    pub(super) fn veil(x: &Scale, y: &Scale) -> Self {
        let [(left, right), (low, high)] = [x.ends(), y.ends()];
        Self::Shape(vec![[left, low], [right, low], [right, high], [left, high]], Ink::Paper)
    }

    /// The heights that its marks, their error bars and its level reach.
    pub(super) fn heights(&self) -> Vec<f64> {
        match self {
            Self::Marks(marks, _) => marks
                .iter()
                .flat_map(|mark| [mark.at[1] - mark.error, mark.at[1] + mark.error])
                .collect(),
            Self::Level(level, ..) => vec![*level],
            _ => Vec::new(),
        }
    }
}

/// A polyline.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// Its corners.
    pub points: Vec<[f64; 2]>,
    /// Its colour.
    pub ink: Ink,
    /// Its pattern.
    pub dash: Dash,
}

/// The pattern of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "they are what they say")]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
}

/// A measured point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    /// Where it is.
    pub at: [f64; 2],
    /// Half the length of its error bar.
    pub error: f64,
}

/// A cell of a heatmap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    /// Its centre.
    pub at: [f64; 2],
    /// Its colour.
    pub ink: Ink,
    /// From 0, nearly faded away, to 1.
    pub strength: f64,
}

/// An entry of the legend. In [`Ink::Paper`] it shows a hollow mark in place of a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Key(pub String, pub Ink, pub Dash);

/// What a heatmap's colours mean.
#[derive(Clone, Debug, PartialEq)]
pub struct ColourBar {
    /// The colours.
    pub palette: Palette,
    /// The values.
    pub scale: Scale,
    /// The value at the palette's middle. Each side is stretched to the palette's end.
    pub middle: f64,
}

impl ColourBar {
    /// The colour of a value.
    pub fn ink(&self, value: f64) -> Ink {
        let (low, high) = self.scale.ends();
        let reach = if value > self.middle { high - self.middle } else { self.middle - low };
        Ink::Shade(self.palette, 0.5 + 0.5 * (value - self.middle) / reach)
    }
}

/// A place that a reader can point at.
#[derive(Clone, Debug, PartialEq)]
pub struct Spot {
    /// Where it is.
    pub at: [f64; 2],
    /// What it reads out.
    pub text: String,
    /// What it stands for to the chart's maker, such as the index of a grid point.
    pub id: usize,
}
