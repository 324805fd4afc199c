//! A plot's numbers as a table, in a dialog.

use wasm_bindgen::JsCast;
use web_sys::HtmlDialogElement;

use crate::files::Datum;
use crate::measure::round_to;
use crate::plot::Chart;
use crate::web::browser::dom::{self, Node};

pub fn open(description: &str, chart: &Chart) {
    let dialog = dom::page().find("#data-table");
    let head = dialog.find("thead");
    let body = dialog.find("tbody");
    dialog.find("caption").set_text(description);
    for part in [&head, &body] {
        part.set_text_content(None);
    }
    let text = |datum: &Datum| match datum {
        Datum::Number(number) => number.map(|it| round_to(6, it).to_string()).unwrap_or_default(),
        Datum::Text(text) => text.clone(),
    };
    head.add_row("th", &mut chart.data.header.iter().map(|name| name.replace('_', " ")));
    for row in &chart.data.rows {
        body.add_row("td", &mut row.iter().map(text));
    }
    let _ = dialog.unchecked_ref::<HtmlDialogElement>().show_modal();
}
