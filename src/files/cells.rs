//! Text as rows of cells, whatever parts them.

/// Stands in for the separators that the CSV reader cannot take.
const UNIT_SEPARATOR: &str = "\x1f";

/// No spreadsheet has more.
const MOST_COLUMNS: usize = 16_384;

/// What parts the cells of a row.
#[derive(Clone, Copy, PartialEq)]
pub enum Separator<'a> {
    /// Any number of spaces and tabs.
    Spaces,
    /// Exactly this text.
    Text(&'a str),
}

impl<'a> Separator<'a> {
    pub const COMMA: Self = Self::Text(",");
    pub const OF_SPREADSHEETS: [Self; 4] =
        [Self::COMMA, Self::Text(";"), Self::Text("\t"), Self::Text("|")];

    /// The one that follows the first word or number of this text.
    pub fn first_in(text: &'a str) -> Option<Self> {
        let is_in_cell = |letter: char| letter.is_alphanumeric() || "\"._+-%".contains(letter);
        let rest = text.trim_start().trim_start_matches(is_in_cell);
        match rest[..rest.find(is_in_cell)?].trim() {
            "" => Some(Self::Spaces),
            separator => Some(Self::Text(separator)),
        }
    }
}

pub struct Row {
    /// Its number in the file, from 1.
    pub line: usize,
    /// In lower case, without quotes or spaces around them.
    pub cells: Vec<String>,
}

/// A text that is ready to be read row by row.
pub struct Cells {
    text: String,
    delimiter: u8,
}

impl Cells {
    pub fn new(text: &str, separator: Separator) -> Self {
        let text = match separator {
            Separator::Text(one) if one.len() == 1 => {
                return Self { text: text.into(), delimiter: one.as_bytes()[0] };
            }
            Separator::Text(several) => text.replace(several, UNIT_SEPARATOR),
            Separator::Spaces => {
                let mut parted = String::with_capacity(text.len());
                for line in text.lines() {
                    parted += &line.split_whitespace().collect::<Vec<_>>().join(UNIT_SEPARATOR);
                    parted.push('\n');
                }
                parted
            }
        };
        Self { text, delimiter: UNIT_SEPARATOR.as_bytes()[0] }
    }

    /// The rows that are not empty lines.
    pub fn rows(&self) -> impl Iterator<Item = Row> {
        let bytes = self.text.as_bytes();
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(self.delimiter).has_headers(false).flexible(true);
        builder.from_reader(bytes).into_records().flatten().map(move |record| {
            // The reader's position is before any empty lines that it then skips.
            let (line, byte) = record.position().map_or((0, 0), |at| (at.line(), at.byte()));
            let skipped = bytes[byte as usize..].iter().take_while(|&&byte| byte == b'\n').count();
            let tidy = |cell: &str| {
                let cell = cell.replace(UNIT_SEPARATOR, " ");
                cell.trim().trim_matches('"').trim().to_ascii_lowercase()
            };
            let cells = record.iter().take(MOST_COLUMNS).map(tidy).collect();
            Row { line: line as usize + skipped, cells }
        })
    }
}
