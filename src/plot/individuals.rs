//! Every forager's policy side by side, so that one sees whether they all learned the same.

use super::{Cell, Chart, ColourBar, Layer, Palette, Scale, Spot, sight_labels};
use crate::files::DataTable;
use crate::measure::round_to;
use crate::words::{say, word};

/// A column for each forager, and a block of rows for each sight in which c runs downwards. `rows`
/// has each forager's sights in turn.
pub fn individual_policies<const COUNTERS: usize>(
    rows: &[[f32; COUNTERS]],
    sights: usize,
) -> Chart {
    // The rows of one sight, and an empty one under them.
    let block = COUNTERS + 1;
    let bar =
        ColourBar { palette: Palette::Diverging, scale: Scale::new("", 0.0, 1.0), middle: 0.5 };
    let labels = sight_labels(sights);
    let height = sights * block - 1;
    let label_of_row = |from_top: usize| match from_top % block == COUNTERS / 2 {
        true => labels[from_top / block].into(),
        false => String::new(),
    };
    let mut chart = Chart {
        x: Scale::new(word("plot.forager"), 0.5, (rows.len() / sights) as f64 + 0.5).whole(),
        y: Scale::of_names("", (0..height).rev().map(label_of_row)).with_every_name(),
        data: DataTable { header: vec!["agent", "sight", "counter", "continue"], rows: Vec::new() },
        ..Chart::default()
    };
    let mut cells = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let (forager, v) = (index / sights + 1, index % sights);
        for (k, chance) in row.map(f64::from).into_iter().enumerate() {
            let at = [forager as f64, (height - 1 - v * block - k) as f64];
            let text = say!("plot.own-chance", chance, forager, sight = labels[v], counter = k + 1);
            cells.push(Cell { at, ink: bar.ink(chance), strength: 1.0 });
            chart.spots.push(Spot { at, text, id: chart.spots.len() });
            let numbers = [forager as f64, v as f64, k as f64 + 1.0, round_to(4, chance)];
            chart.data.rows.push(numbers.map(Into::into).into());
        }
    }
    Chart { layers: vec![Layer::Field(cells)], colour_bar: Some(bar), ..chart }
}
