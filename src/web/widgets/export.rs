//! Plots out of the page, as pictures or as data.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlCanvasElement};

use crate::files::{CsvStyle, DataTable};
use crate::plot::{Sheet, Surface, Theme};
use crate::web::browser::canvas::Canvas;
use crate::web::browser::transfer::{download, download_blob};

/// Pixels to a point: sharp on a projector.
const DENSITY: f64 = 3.0;

/// Does what a button of the export menu says, and nothing for any other action.
pub fn sheet(sheet: &Sheet, action: &str) {
    sheet_with_data(sheet, &sheet.data(), action);
}

/// The same for a sheet whose pictures show more than its data hold.
pub fn sheet_with_data(sheet: &Sheet, data: &DataTable, action: &str) {
    let words = sheet
        .heading
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    let name = words.take(4).collect::<Vec<_>>().join("-").to_ascii_lowercase();
    match action {
        "svg" => download(&format!("{name}.svg"), "image/svg+xml", sheet.to_svg().as_bytes()),
        "png" => {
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
        _ => table(&name, data, action),
    }
}

/// The same for a table alone.
pub fn table(name: &str, table: &DataTable, action: &str) {
    let style = match action {
        "csv" => CsvStyle::Plain,
        "csv-european" => CsvStyle::European,
        _ => return,
    };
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
