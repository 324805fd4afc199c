//! The policy table: π(↑) by counter and sight, as spreadsheets, NumPy and R save it.

use super::FileErrorKind::{Invalid, OtherKind};
use super::cells::{Cells, Row, Separator};
use super::{DataTable, FileError};
use crate::model::{COUNTERS, PolicyTable, Sight};
use crate::settings::{Choice, excerpt, parse_number};
use crate::words::{Phrase, phrase};

/// Every table has these. One for the near cue has a fifth.
const COLUMNS: [&str; 4] = ["counter", "none", "unrewarded", "rewarded"];
/// The header is looked for in this many rows, and in this many bytes.
const ROWS_ABOVE_HEADER: usize = 100;
const BYTES_ABOVE_HEADER: usize = 1 << 18;
/// A cell takes far more memory than its separator takes in the file, so rows have a limit too.
const LONGEST_LINE: usize = 100_000;
/// What `numpy.savetxt` may put before the header.
const COMMENT_MARKS: [char; 4] = ['#', '%', '/', '!'];

/// The table, to the resolution of a draw.
pub fn policy_table(table: &PolicyTable) -> DataTable {
    let row = |k: usize| {
        let chances = table.iter().map(|row| (row[k] * 1e6).round() / 1e6);
        [k as f64 + 1.0].into_iter().chain(chances).map(Into::into).collect()
    };
    let header = [&COLUMNS[..1], &Sight::NAMES[..table.len()]].concat();
    DataTable { header, rows: (0..COUNTERS).map(row).collect() }
}

pub(super) fn read_policy_table(text: &str) -> Result<PolicyTable, FileError> {
    let Some(header) = Header::find(text) else {
        return Err(OtherKind.because(phrase!("file.unknown", columns = COLUMNS.join(", "))));
    };
    read_below(header, text).map_err(|cause| Invalid.because(cause))
}

fn read_below<'a>(mut header: Header<'a>, text: &'a str) -> Result<PolicyTable, Phrase> {
    if let Some(index) = text.lines().position(|line| line.len() > LONGEST_LINE) {
        return Err(phrase!("table.long-row", row = index + 1, most = LONGEST_LINE));
    }
    let mut below = text.lines().skip(header.line).map(str::trim);
    let first_line = below.find(|line| !line.is_empty() && !line.starts_with('#'));
    let first_line = first_line.unwrap_or_default();
    let table = Body::new(text, &header, header.separator).read(first_line);
    // To NumPy the header is any text, so it need not be parted as the numbers are.
    let other = Separator::first_in(first_line).filter(|other| *other != header.separator);
    let (Err(fault), Some(other)) = (&table, other) else { return table };
    let is_parted_alike =
        matches!(header.separator, Separator::Text(it) if first_line.contains(it));
    header.names.retain(|name| !name.is_empty());
    match Body::new(text, &header, other).read(first_line) {
        Err(_) if is_parted_alike => Err(fault.clone()),
        table => table,
    }
}

/// The row with the columns' names. A `sep=` line is just a row above it.
struct Header<'a> {
    line: usize,
    names: Vec<String>,
    separator: Separator<'a>,
}

impl<'a> Header<'a> {
    /// The row that has the most of [`COLUMNS`], under any separator.
    fn find(text: &'a str) -> Option<Self> {
        let end =
            (0..=text.len().min(BYTES_ABOVE_HEADER)).rfind(|&end| text.is_char_boundary(end))?;
        let top = &text[..end];
        let mut best: Option<Self> = None;
        for separator in separators_to_try(top) {
            // One word between spaces is more likely part of a sentence.
            let fewest = if Separator::OF_SPREADSHEETS.contains(&separator) { 1 } else { 2 };
            for row in Cells::new(top, separator).rows().take(ROWS_ABOVE_HEADER) {
                let header = Self::new(row, separator);
                let known = header.known_columns();
                if known >= fewest && best.as_ref().is_none_or(|it| known > it.known_columns()) {
                    best = Some(header);
                }
            }
        }
        best
    }

    fn new(row: Row, separator: Separator<'a>) -> Self {
        let mut names = row.cells;
        if let Some(first) = names.first_mut() {
            *first = first.trim_start_matches(COMMENT_MARKS).trim().trim_matches('"').into();
            if first.is_empty() && separator == Separator::Spaces {
                names.remove(0);
            }
        }
        Self { line: row.line, names, separator }
    }

    /// `rewarded near` is `rewarded_near` too: an optional column must not be passed over for its
    /// spelling.
    fn places_of(&self, column: &str) -> Vec<usize> {
        let letters = |text: &str| text.replace([' ', '-', '_', '.'], "");
        let wanted = letters(column);
        (0..self.names.len()).filter(|&place| letters(&self.names[place]) == wanted).collect()
    }

    fn known_columns(&self) -> usize {
        COLUMNS.iter().filter(|column| !self.places_of(column).is_empty()).count()
    }

    /// Where the counter is, and then each sight.
    fn places(&self) -> Result<Vec<usize>, Phrase> {
        let near = Sight::RewardedNear.name();
        let mut places = Vec::new();
        for column in COLUMNS.into_iter().chain([near]) {
            match self.places_of(column)[..] {
                [only] => places.push(only),
                [] if column == near => {}
                [] => return Err(phrase!("table.no-column", row = self.line, column)),
                _ => return Err(phrase!("table.column-twice", row = self.line, column)),
            }
        }
        Ok(places)
    }
}

/// The usual separators, and whatever follows the name of a column.
fn separators_to_try(text: &str) -> Vec<Separator<'_>> {
    let mut separators = Separator::OF_SPREADSHEETS.to_vec();
    let lower_case = text.to_ascii_lowercase();
    for column in COLUMNS {
        if let Some(start) = lower_case.find(column)
            && let Some(separator) = text[start..].lines().next().and_then(Separator::first_in)
            && separator != Separator::Spaces
            && !separators.contains(&separator)
        {
            separators.push(separator);
        }
    }
    separators.push(Separator::Spaces);
    separators
}

/// What is below the header.
struct Body<'a> {
    header: &'a Header<'a>,
    cells: Cells,
    separator: Separator<'a>,
}

impl<'a> Body<'a> {
    fn new(text: &str, header: &'a Header<'a>, separator: Separator<'a>) -> Self {
        Self { header, cells: Cells::new(text, separator), separator }
    }

    /// The rows, without empty ones, comments, and the header where it is repeated.
    fn rows(&self, counter_place: usize) -> impl Iterator<Item = Row> {
        self.cells.rows().filter(move |Row { line, cells }| {
            let has_counter = || cells.get(counter_place).and_then(|it| parse_number(it)).is_some();
            let is_comment = cells.first().is_some_and(|it| it == "#" || it.starts_with("# "));
            *line > self.header.line
                && *cells != self.header.names
                && cells.iter().any(|cell| !cell.is_empty())
                && (!is_comment || has_counter())
        })
    }

    /// R starts each row with its name, and gives that column no heading.
    fn read(&self, first_line: &str) -> Result<PolicyTable, Phrase> {
        let places = self.header.places()?;
        let headings = self.header.names.len();
        let width = self.rows(places[0]).next().map_or(0, |row| row.cells.len());
        // A doubled separator puts an empty cell after the name.
        let has_name = |Row { cells, .. }: Row| {
            cells.len() == width
                && cells[1..width - headings].iter().all(String::is_empty)
                && !cells[width - 1].is_empty()
        };
        if width <= headings || !self.rows(places[0]).all(has_name) {
            return self.read_columns(&places, 0);
        }
        let after_names = self.read_columns(&places, width - headings);
        if first_line.starts_with('"') && !first_line.ends_with('"') {
            return after_names;
        }
        // In a lone row like 1,1,0,1,0 the cell too many may as well come from a decimal comma.
        let is_unclear = self.separator == Separator::COMMA
            && !first_line.contains('.')
            && self.rows(places[0]).nth(1).is_none();
        if after_names.is_ok() && !is_unclear { after_names } else { self.read_columns(&places, 0) }
    }

    /// Reads the columns at these places, counted after the first `unnamed` cells of each row.
    fn read_columns(&self, places: &[usize], unnamed: usize) -> Result<PolicyTable, Phrase> {
        let mut by_counter = vec![None; COUNTERS];
        let mut usual_width = None;
        for row in self.rows(places[0]) {
            let fault = |cause: Phrase| phrase!("table.in-row", row = row.line, cause);
            let cells = &row.cells[unnamed..];
            let wanted: Vec<&str> =
                places.iter().map(|&place| cells.get(place).map_or("", String::as_str)).collect();
            if wanted.iter().all(|cell| cell.is_empty()) {
                continue;
            }
            self.check_width(cells, *usual_width.get_or_insert(cells.len())).map_err(fault)?;
            let (k, chances) = read_row(wanted[0], &wanted[1..]).map_err(fault)?;
            if by_counter[k].replace(chances).is_some() {
                return Err(fault(phrase!("table.counter-twice", counter = k + 1)));
            }
        }
        let last =
            by_counter.iter().rposition(Option::is_some).ok_or_else(|| phrase!("table.no-rows"))?;
        if let Some(gap) = by_counter[..last].iter().position(Option::is_none) {
            return Err(phrase!("table.gap", counter = gap + 1));
        }
        let chance =
            |v: usize, k: usize| by_counter[k.min(last)].as_ref().map_or(0.5, |row| row[v]);
        Ok((0..places.len() - 1).map(|v| std::array::from_fn(|k| chance(v, k))).collect())
    }

    /// A comma or a space may be within a cell, and a missing cell leaves no trace between spaces.
    /// Either would shift the later cells.
    fn check_width(&self, cells: &[String], usual_width: usize) -> Result<(), Phrase> {
        let headings = self.header.names.len();
        let surplus = cells.get(headings..).unwrap_or_default();
        let advice = match self.separator {
            Separator::COMMA
                if surplus.iter().any(|cell| !cell.is_empty())
                    || (!surplus.is_empty() && cells.len() != usual_width) =>
            {
                phrase!("table.use-semicolons")
            }
            Separator::Spaces if cells.len() != headings => phrase!("table.use-quotes"),
            _ => return Ok(()),
        };
        Err(phrase!("table.width", cells = cells.len(), headings, advice))
    }
}

fn read_row(counter: &str, chances: &[&str]) -> Result<(usize, Vec<f64>), Phrase> {
    let c =
        parse_number(counter).filter(|c| c.fract() == 0.0 && (1.0..=COUNTERS as f64).contains(c));
    let c = c.ok_or_else(|| phrase!("table.counter", most = COUNTERS, given = excerpt(counter)))?;
    let mut row = vec![0.0; chances.len()];
    for ((chance, &text), name) in row.iter_mut().zip(chances).zip(Sight::NAMES) {
        // Shifting the exponent, unlike dividing, gives the very number that the plain form does.
        let percent = |number: &str| parse_number(&format!("{}e-2", parse_number(number)?));
        let number = text.strip_suffix('%').map_or_else(|| parse_number(text), percent);
        *chance =
            number.filter(|chance| (0.0..=1.0).contains(chance)).ok_or_else(|| match text {
                "" => phrase!("table.empty-cell", name),
                _ => phrase!("table.chance", name, given = excerpt(text)),
            })?;
    }
    Ok((c as usize - 1, row))
}
