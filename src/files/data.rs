//! Tables of plotted data, and their CSV.

use crate::settings::Value;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The two kinds of CSV that spreadsheets open without asking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum CsvStyle {
    /// Commas, and decimal points.
    Plain,
    /// Semicolons, and decimal commas.
    European,
}

/// One cell.
#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    /// Empty if undefined.
    Number(Option<f64>),
    /// It stays text in a spreadsheet, whatever it starts with.
    Text(String),
}

impl From<f64> for Datum {
    fn from(number: f64) -> Self {
        Self::Number(Some(number))
    }
}

impl From<&str> for Datum {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Value> for Datum {
    fn from(value: Value) -> Self {
        match value {
            Value::Number(number) => number.into(),
            Value::Name(name) => name.into(),
        }
    }
}

/// Named columns, and rows of as many cells.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DataTable {
    /// The columns' names.
    pub header: Vec<&'static str>,
    /// The rows.
    pub rows: Vec<Vec<Datum>>,
}

impl DataTable {
    /// The same table with a last column, `source`, whose first cell says where the data came from.
    pub fn with_source(mut self, source: &str) -> Self {
        self.header.push("source");
        for (index, row) in self.rows.iter_mut().enumerate() {
            row.push(if index == 0 { source } else { "" }.into());
        }
        self
    }

    /// The table as CSV. The European style exists for spreadsheets, so it is as
    /// [`for_spreadsheet`] gives it.
    pub fn to_csv(&self, style: CsvStyle) -> String {
        let (separator, decimal) = if style == CsvStyle::Plain { (",", ".") } else { (";", ",") };
        let cell = |datum: &Datum| match datum {
            Datum::Number(number) => {
                number.map(|number| number.to_string().replace('.', decimal)).unwrap_or_default()
            }
            Datum::Text(text) => quoted(text),
        };
        let rows =
            self.rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(separator));
        let csv = rows.fold(self.header.join(separator) + "\n", |csv, row| csv + &row + "\n");
        if style == CsvStyle::European && needs_mark(csv.as_bytes()) {
            return format!("{BYTE_ORDER_MARK}{csv}");
        }
        csv
    }
}

/// The CSV with a byte-order mark if it has text beyond ASCII, which Excel would otherwise garble.
///
/// ```
/// use foraging_lab::files::for_spreadsheet;
///
/// assert_eq!(for_spreadsheet("η\n".as_bytes()), "\u{feff}η\n".as_bytes());
/// assert_eq!(for_spreadsheet(b"eta\n"), b"eta\n");
/// ```
pub fn for_spreadsheet(csv: &[u8]) -> Vec<u8> {
    let mark = if needs_mark(csv) { BYTE_ORDER_MARK } else { "" };
    [mark.as_bytes(), csv].concat()
}

fn needs_mark(csv: &[u8]) -> bool {
    !csv.is_ascii() && !csv.starts_with(BYTE_ORDER_MARK.as_bytes())
}

fn quoted(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    match text.contains([',', ';', '"', '\n', '\r']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}
