//! The policy table: π(↑) by counter and sight, as spreadsheets save it.

use super::DataTable;
use crate::model::{COUNTERS, PolicyTable, Sight};
use crate::settings::{Choice, parse_number};

/// Every table has these. One for the near cue has a fifth.
const COLUMNS: [&str; 4] = ["counter", "none", "unrewarded", "rewarded"];
/// The header is looked for in this many rows.
const ROWS_ABOVE_HEADER: usize = 100;

/// The table, to the resolution of a draw.
pub fn policy_table(table: &PolicyTable) -> DataTable {
    let row = |k: usize| {
        let chances = table.iter().map(|row| (row[k] * 1e6).round() / 1e6);
        [k as f64 + 1.0].into_iter().chain(chances).map(Into::into).collect()
    };
    let header = [&COLUMNS[..1], &Sight::NAMES[..table.len()]].concat();
    DataTable { header, rows: (0..COUNTERS).map(row).collect() }
}

/// Each row's number in the file, and its cells. A `sep=` line is just a row above the header.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = (u64, Vec<String>)> {
    let mut builder = csv::ReaderBuilder::new();
    let reader =
        builder.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader.into_records().flatten().map(move |record| {
        // The reader's position is before any empty lines that it then skips.
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line(), at.byte() as usize));
        let skipped = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        (
            line + skipped as u64,
            record
                .iter()
                .map(|cell| cell.trim().trim_matches('"').trim().to_ascii_lowercase())
                .collect(),
        )
    })
}

/// `rewarded near` is `rewarded_near` too: an optional column must not be passed over for its spelling.
fn is_column(cell: &str, name: &str) -> bool {
    let letters = |text: &str| text.replace([' ', '-', '_', '.'], "");
    letters(cell) == letters(name)
}

fn known_columns(cells: &[String]) -> usize {
    COLUMNS.iter().filter(|&name| cells.iter().any(|cell| is_column(cell, name))).count()
}

/// The error names the row and the cause.
pub(super) fn read_policy_table(text: &str) -> Result<PolicyTable, String> {
    let candidates = [b',', b';', b'\t', b'|'].into_iter().flat_map(|separator| {
        rows(text, separator)
            .take(ROWS_ABOVE_HEADER)
            .map(move |(line, cells)| (separator, line, cells))
    });
    let header = candidates
        .filter(|(.., cells)| known_columns(cells) > 0)
        .min_by_key(|(.., cells)| 4 - known_columns(cells));
    let (separator, header_line, header) = header.ok_or_else(|| {
        format!(
            "it is not a run file, a NumPy file, or a policy table with the columns {}",
            COLUMNS.join(", ")
        )
    })?;
    let (mut places, near) = (Vec::new(), Sight::RewardedNear.name());
    for name in COLUMNS.into_iter().chain([near]) {
        match header
            .iter()
            .enumerate()
            .filter(|(_, cell)| is_column(cell, name))
            .collect::<Vec<_>>()[..]
        {
            [(only, _)] => places.push(only),
            [] if name == near => {}
            [] => return Err(format!("row {header_line}, the header, has no column {name}")),
            _ => return Err(format!("row {header_line}, the header, has the column {name} twice")),
        }
    }
    let (mut by_counter, mut usual_width) = (vec![None; COUNTERS], None);
    for (line, cells) in
        rows(text, separator).filter(|(line, cells)| *line > header_line && *cells != header)
    {
        let wanted: Vec<&str> =
            places.iter().map(|&place| cells.get(place).map_or("", String::as_str)).collect();
        if wanted.iter().all(|cell| cell.is_empty()) {
            continue;
        }
        let fault = |cause: String| format!("row {line}: {cause}");
        let surplus = cells.get(header.len()..).unwrap_or_default();
        let is_ragged = *usual_width.get_or_insert(cells.len()) != cells.len();
        if separator == b','
            && !surplus.is_empty()
            && (is_ragged || surplus.iter().any(|cell| !cell.is_empty()))
        {
            return Err(fault(format!(
                "it has {} cells under {} headings; if the commas are decimal commas, save it with semicolons",
                cells.len(),
                header.len()
            )));
        }
        let (k, chances) = read_row(wanted[0], &wanted[1..]).map_err(fault)?;
        if by_counter[k].replace(chances).is_some() {
            return Err(fault(format!("counter {} is there twice", k + 1)));
        }
    }
    let last = by_counter
        .iter()
        .rposition(Option::is_some)
        .ok_or("it has a header, but no rows below it")?;
    if let Some(gap) = by_counter[..last].iter().position(Option::is_none) {
        return Err(format!("it has no row for counter {}", gap + 1));
    }
    let chance = |v: usize, k: usize| by_counter[k.min(last)].as_ref().map_or(0.5, |row| row[v]);
    Ok((0..places.len() - 1).map(|v| std::array::from_fn(|k| chance(v, k))).collect())
}

fn read_row(counter: &str, chances: &[&str]) -> Result<(usize, Vec<f64>), String> {
    let c =
        parse_number(counter).filter(|c| c.fract() == 0.0 && (1.0..=COUNTERS as f64).contains(c));
    let c = c.ok_or_else(|| {
        format!("the counter must be a whole number from 1 to {COUNTERS}, not “{counter}”")
    })?;
    let mut row = vec![0.0; chances.len()];
    for ((chance, &text), name) in row.iter_mut().zip(chances).zip(Sight::NAMES) {
        // Shifting the exponent, unlike dividing, gives the very number that the plain form does.
        let percent = |number: &str| parse_number(&format!("{}e-2", parse_number(number)?));
        let number = text.strip_suffix('%').map_or_else(|| parse_number(text), percent);
        *chance =
            number.filter(|chance| (0.0..=1.0).contains(chance)).ok_or_else(|| match text {
                "" => format!("{name} is empty"),
                _ => format!("{name} must be from 0 to 1, or from 0% to 100%, not “{text}”"),
            })?;
    }
    Ok((c as usize - 1, row))
}
