//! A quantity over one or two varied settings. Samples come with the first axis changing fastest,
//! and a spot's id is its sample's index.

use super::{Cell, Chart, ColourBar, Dash, Ink, Key, Layer, Line, Mark, Palette, Scale, Spot};
use crate::files::{DataTable, Datum};
use crate::measure::{Estimate, round_to};
use crate::settings::{Allowed, Choice, Setting, Value};
use crate::sorting::sort_by;
use crate::study::{Axis, Quantity, Sample};
use crate::words::{say, word};

/// More lines than this go without a legend, and are told apart by pointing.
const MOST_KEYS: usize = 12;

/// The quantity against the first axis, with a line for each value of the second.
///
/// # Panics
///
/// If there is no axis.
pub fn sweep_lines(axes: &[Axis], samples: &[Sample], quantity: Quantity) -> Chart {
    let first = &axes[0];
    let x_of = |column: usize| first.values[column].number().unwrap_or(column as f64);
    let mut chart =
        Chart { x: line_scale(first), data: data(axes, samples, quantity), ..Chart::default() };
    let series = samples.len() / first.values.len();
    for (row, samples) in samples.chunks(first.values.len()).enumerate() {
        let ink = Ink::Series(row, series);
        let mut marks = Vec::new();
        for (column, sample) in samples.iter().enumerate() {
            let Some(estimate) = sample.estimate(quantity) else { continue };
            let mark =
                Mark { at: [x_of(column), estimate.mean], error: estimate.sem.unwrap_or(0.0) };
            let id = row * samples.len() + column;
            chart.spots.push(Spot { at: mark.at, text: read_out(axes, sample, quantity), id });
            marks.push(mark);
        }
        sort_by(&mut marks, |a, b| a.at[0].total_cmp(&b.at[0]));
        let points = marks.iter().map(|mark| mark.at).collect();
        chart.layers.extend([
            Layer::Line(Line { points, ink, dash: Dash::Solid }),
            Layer::Marks(marks, ink),
        ]);
        if let Some(second) = axes.get(1).filter(|_| series <= MOST_KEYS) {
            let is_short = row > 0 && series > 5 && second.values[row].number().is_some();
            let text = if is_short {
                second.values[row].to_string()
            } else {
                equation(second.setting, second.values[row])
            };
            chart.legend.push(Key(text, ink, Dash::Solid));
        }
    }
    if let Some(level) = quantity.neutral_level() {
        chart.layers.insert(0, Layer::Level(level, String::new(), Ink::Muted, Dash::Dotted));
    }
    chart.y = Scale::around(quantity.label(), chart.layers.iter().flat_map(Layer::heights));
    chart
}

/// The quantity as colours, with the first axis across and the second upwards.
///
/// # Panics
///
/// If there is no axis.
pub fn sweep_heatmap(axes: &[Axis], samples: &[Sample], quantity: Quantity) -> Chart {
    let means: Vec<Option<f64>> =
        samples.iter().map(|sample| Some(sample.estimate(quantity)?.mean)).collect();
    let bar = colour_bar(quantity, means.iter().flatten().copied());
    let (x, column_places) = cell_scale(&axes[0]);
    let (y, row_places) =
        axes.get(1).map_or_else(|| (Scale::of_names("", [String::new()]), vec![0.0]), cell_scale);
    let mut cells = Vec::new();
    let mut spots = Vec::new();
    let columns = axes[0].values.len();
    for (id, (sample, mean)) in samples.iter().zip(means).enumerate() {
        let row = id / columns;
        let at = [column_places[id % columns], row_places.get(row).map_or(row as f64, |&it| it)];
        cells.push(match mean {
            Some(mean) => Cell { at, ink: bar.ink(mean), strength: 1.0 },
            None => Cell { at, ink: Ink::Rule, strength: 0.0 },
        });
        spots.extend(mean.map(|_| Spot { at, text: read_out(axes, sample, quantity), id }));
    }
    Chart {
        x,
        y,
        layers: vec![Layer::Cells(cells)],
        colour_bar: Some(bar),
        spots,
        data: data(axes, samples, quantity),
        ..Chart::default()
    }
}

/// An axis of cells on which numbers rise, however they were listed, and the place of each value.
fn cell_scale(axis: &Axis) -> (Scale, Vec<f64>) {
    let number = |index: &usize| axis.values[*index].number().unwrap_or(*index as f64);
    let mut order: Vec<usize> = (0..axis.values.len()).collect();
    sort_by(&mut order, |a, b| number(a).total_cmp(&number(b)));
    let mut places = vec![0.0; order.len()];
    for (place, &index) in order.iter().enumerate() {
        places[index] = place as f64;
    }
    let names = order.iter().map(|&index| axis.values[index].label());
    (Scale::of_names(&axis_label(axis.setting), names), places)
}

fn data(axes: &[Axis], samples: &[Sample], quantity: Quantity) -> DataTable {
    let header =
        axes.iter().map(|axis| axis.setting.name).chain([quantity.name(), "sem", "trainings"]);
    let rows = samples
        .iter()
        .filter_map(|sample| Some(data_row(axes, sample, sample.estimate(quantity)?)));
    DataTable { header: header.collect(), rows: rows.collect() }
}

pub(super) fn data_row(axes: &[Axis], sample: &Sample, estimate: Estimate) -> Vec<Datum> {
    let numbers = [Some(estimate.mean), estimate.sem, Some(sample.results.len() as f64)];
    let point = axes.iter().map(|axis| axis.setting.get(&sample.settings).into());
    point
        .chain(numbers.map(|number| Datum::Number(number.map(|number| round_to(7, number)))))
        .collect()
}

fn colour_bar(quantity: Quantity, values: impl Iterator<Item = f64>) -> ColourBar {
    let (low, high) = values.fold((f64::NAN, f64::NAN), |(low, high), x| (low.min(x), high.max(x)));
    let [least, most] = quantity.usual_range().unwrap_or([low, high]);
    let scale = Scale::new(quantity.label(), low.min(least), high.max(most));
    // Orange and blue belong to the policy, which is shown beside these maps.
    ColourBar {
        palette: Palette::Sequential,
        middle: scale.ends().0.midpoint(scale.ends().1),
        scale,
    }
}

fn line_scale(axis: &Axis) -> Scale {
    let label = axis_label(axis.setting);
    if let Allowed::Names(_) = axis.setting.allowed {
        return Scale::of_names(&label, axis.values.iter().map(|value| value.label()));
    }
    let numbers = || axis.values.iter().filter_map(|value| value.number());
    let (low, high) = (numbers().fold(f64::NAN, f64::min), numbers().fold(f64::NAN, f64::max));
    let room = 0.04 * if high > low { high - low } else { 1.0 };
    let scale = Scale::new(&label, low - room, high + room);
    if numbers().all(|number| number.fract() == 0.0) { scale.whole() } else { scale }
}

fn axis_label(setting: &Setting) -> String {
    format!("{} {}", setting.label_in_text(), setting.symbol).trim_end().into()
}

/// Like `τ = 4`, or just `competitive`.
pub fn equation(setting: &Setting, value: Value) -> String {
    match (setting.symbol, value) {
        ("", Value::Name(name)) if !["yes", "no"].contains(&name) => value.label(),
        ("", _) => format!("{} = {}", setting.label_in_text(), value.label()),
        (symbol, _) => format!("{symbol} = {value}"),
    }
}

pub(super) fn read_out(axes: &[Axis], sample: &Sample, quantity: Quantity) -> String {
    let (estimate, basis) = match sample.results[..] {
        [only] => match quantity.of(only) {
            Some(own) if own.sem.is_some() => {
                (Some(own), say!("plot.one-with-error", runs = only.run.evaluation_runs))
            }
            own => (own, word("plot.one").into()),
        },
        _ => (sample.estimate(quantity), say!("plot.several", trainings = sample.results.len())),
    };
    let decimals = quantity.decimals();
    let value =
        estimate.map_or(word("plot.undefined").into(), |estimate| estimate.to_text(decimals));
    let symbol = quantity.label().rsplit(' ').next().unwrap_or_default();
    let point: Vec<String> = axes
        .iter()
        .map(|axis| equation(axis.setting, axis.setting.get(&sample.settings)))
        .collect();
    format!("{symbol} = {value}\n{}\n{basis}", point.join(", "))
}
