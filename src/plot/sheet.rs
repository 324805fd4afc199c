//! Charts on one sheet with a heading and a footnote, for a file of their own.

use plotters::prelude::{DrawingBackend, SVGBackend};

use super::surface::wrap_text;
use super::{Chart, Ink, Surface, Theme, draw};
use crate::files::DataTable;

const MARGIN: f64 = 14.0;
const HEADING: f64 = 28.0;
const NOTE_SIZE: f64 = 9.5;
const NOTE_LINE: f64 = 13.0;

/// Charts in rows.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// Shown above them.
    pub heading: String,
    /// Where the data came from: the settings and the seed.
    pub source: String,
    /// Row by row.
    pub charts: Vec<Chart>,
    /// The charts in a row.
    pub columns: usize,
    /// Each chart's width and height, in points.
    pub chart_size: [f64; 2],
}

impl Sheet {
    /// A sheet of one chart.
    pub fn single(heading: &str, source: &str, chart: Chart) -> Self {
        Self {
            heading: heading.into(),
            source: source.into(),
            charts: vec![chart],
            columns: 1,
            chart_size: [560.0, 320.0],
        }
    }

    fn charts_size(&self) -> [f64; 2] {
        [
            self.columns as f64 * self.chart_size[0],
            self.charts.len().div_ceil(self.columns) as f64 * self.chart_size[1],
        ]
    }

    fn note_lines(&self) -> Vec<String> {
        wrap_text(&self.source, NOTE_SIZE, self.charts_size()[0])
    }

    /// Its width and height, in points.
    pub fn size(&self) -> [f64; 2] {
        let [width, height] = self.charts_size();
        [
            width + 2.0 * MARGIN,
            height + 2.0 * MARGIN + HEADING + NOTE_LINE * self.note_lines().len() as f64,
        ]
    }

    /// Draws it from the backend's top left corner.
    pub fn draw<B: DrawingBackend>(&self, surface: &mut Surface<B>) {
        surface.fill([0.0; 2], self.size(), surface.theme.colour(Ink::Paper));
        surface.text(&self.heading, [MARGIN, MARGIN + 8.0], 15.0, Ink::Text, 0.0);
        let [width, height] = self.chart_size;
        for (index, chart) in self.charts.iter().enumerate() {
            let [column, row] =
                [index % self.columns, index / self.columns].map(|place| place as f64);
            draw(
                surface,
                chart,
                [MARGIN + column * width, MARGIN + HEADING + row * height],
                [width - 6.0, height - 4.0],
            );
        }
        for (number, line) in (1..).zip(self.note_lines()) {
            let y = MARGIN + HEADING + self.charts_size()[1] + NOTE_LINE * f64::from(number);
            surface.text(&line, [MARGIN, y], NOTE_SIZE, Ink::Muted, 0.0);
        }
    }

    /// The sheet as SVG, on white.
    pub fn to_svg(&self) -> String {
        // Plotters draws on whole units, so the picture is drawn large and shown smaller.
        const DENSITY: f64 = 8.0;
        let mut svg = String::new();
        let [width, height] = self.size().map(|side| (side * DENSITY) as u32);
        let mut backend = SVGBackend::with_string(&mut svg, (width, height));
        let mut surface = Surface::new(&mut backend, Theme::Light, DENSITY);
        // This backend divides every font size by as much.
        surface.font_factor = 1.24;
        self.draw(&mut surface);
        drop(backend);
        let [shown_width, shown_height] = self.size();
        let drawn = format!("<svg width=\"{width}\" height=\"{height}\"");
        svg.replacen(
            &drawn,
            &format!(
                "<svg width=\"{shown_width}\" height=\"{shown_height}\" stroke-linejoin=\"round\""
            ),
            1,
        )
    }

    /// The data of all its charts that have the first one's columns.
    pub fn data(&self) -> DataTable {
        let header = self.charts.first().map(|chart| chart.data.header.clone()).unwrap_or_default();
        let rows = self
            .charts
            .iter()
            .filter(|chart| chart.data.header == header)
            .flat_map(|chart| chart.data.rows.clone());
        DataTable { rows: rows.collect(), header }.with_source(&self.source)
    }
}
