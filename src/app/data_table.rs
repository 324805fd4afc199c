//! A plot's data in the reader's words. Its CSV keeps the names that programs rely on.

use crate::files::{DataTable, Datum};
use crate::measure::round_to;
use crate::words::find;

pub fn headings(table: &DataTable) -> impl Iterator<Item = String> {
    table.header.iter().map(|name| label(name).map_or_else(|| name.replace('_', " "), Into::into))
}

pub fn cell(datum: &Datum) -> String {
    match datum {
        Datum::Number(number) => number.map(|it| round_to(6, it).to_string()).unwrap_or_default(),
        Datum::Text(text) => label(text).unwrap_or(text).into(),
    }
}

/// The words for the name of a column, a setting or a value.
pub fn label(name: &str) -> Option<&'static str> {
    let kinds = ["column", "setting", "choice", "sight", "group"];
    kinds.iter().find_map(|kind| find(&format!("{kind}.{name}")))
}
