//! Plots out of the page, as pictures or as data.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlCanvasElement};

use crate::app::choices::choices;
use crate::files::{CsvStyle, DataTable};
use crate::plot::{Sheet, Surface, Theme};
use crate::web::browser::canvas::Canvas;
use crate::web::browser::transfer::{download, download_blob};

/// Pixels to a point: sharp on a projector.
const DENSITY: f64 = 3.0;

choices! {
    /// The buttons of the export menu.
    pub enum Format {
        Svg = "svg",
        Png = "png",
        Csv = "csv",
        EuropeanCsv = "csv-european",
    }
}

pub fn sheet(sheet: &Sheet, format: Format) {
    let words = sheet
        .heading
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    let name = words.take(4).collect::<Vec<_>>().join("-").to_ascii_lowercase();
    named(&name, sheet, &sheet.data(), format);
}

/// The same for a sheet that has a name of its own, and whose pictures may show more than its data.
pub fn named(name: &str, sheet: &Sheet, data: &DataTable, format: Format) {
    match format {
        Format::Svg => download(&format!("{name}.svg"), "image/svg+xml", sheet.to_svg().as_bytes()),
        Format::Png => {
            let canvas = Canvas::sheet();
            let [width, height] = sheet.size().map(|side| (side * DENSITY) as u32);
            canvas.element.set_width(width);
            canvas.element.set_height(height);
            canvas.context.set_line_join("round");
            if let Some(mut backend) = CanvasBackend::with_canvas_object(canvas.element.clone()) {
                sheet.draw(&mut Surface::new(&mut backend, Theme::Light, DENSITY));
                picture(&format!("{name}.png"), &canvas.element);
            }
        }
        Format::Csv => table(name, data, CsvStyle::Plain),
        Format::EuropeanCsv => table(name, data, CsvStyle::European),
    }
}

pub fn table(name: &str, table: &DataTable, style: CsvStyle) {
    download(&format!("{name}.csv"), "text/csv", table.to_csv(style).as_bytes());
}

pub fn picture(name: &str, canvas: &HtmlCanvasElement) {
    let name = name.to_owned();
    let _ = canvas.to_blob(
        Closure::once_into_js(move |blob: Option<Blob>| {
            if let Some(blob) = blob {
                download_blob(&name, &blob);
            }
        })
        .unchecked_ref(),
    );
}
