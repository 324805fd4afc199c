//! A plot's numbers as a table, in a dialog.

use wasm_bindgen::JsCast;
use web_sys::HtmlDialogElement;

use crate::app::data_table::{cell, headings};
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
    head.add_row("th", &mut headings(&chart.data));
    for row in &chart.data.rows {
        body.add_row("td", &mut row.iter().map(cell));
    }
    let _ = dialog.unchecked_ref::<HtmlDialogElement>().show_modal();
}
