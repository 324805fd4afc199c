//! The policy table: π(↑) by counter and sight, as spreadsheets save it.

use super::DataTable;
use crate::model::{COUNTERS, PolicyTable};
use crate::settings::parse_number;

const COLUMNS: [&str; 4] = ["counter", "none", "unrewarded", "rewarded"];
/// The header is looked for in this many rows.
const ROWS_ABOVE_HEADER: usize = 100;

/// The table, to the resolution of a draw.
pub fn policy_table(table: &PolicyTable) -> DataTable {
    let row = |k: usize| {
        [k as f64 + 1.0, table[0][k], table[1][k], table[2][k]]
            .map(|x| ((x * 1e6).round() / 1e6).into())
            .into()
    };
    DataTable { header: COLUMNS.into(), rows: (0..COUNTERS).map(row).collect() }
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

fn known_columns(cells: &[String]) -> usize {
    COLUMNS.iter().filter(|&name| cells.iter().any(|cell| cell == name)).count()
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
    let mut places = [0; 4];
    for (place, name) in places.iter_mut().zip(COLUMNS) {
        match header.iter().enumerate().filter(|(_, cell)| *cell == name).collect::<Vec<_>>()[..] {
            [(only, _)] => *place = only,
            [] => return Err(format!("row {header_line}, the header, has no column {name}")),
            _ => return Err(format!("row {header_line}, the header, has the column {name} twice")),
        }
    }
    let (mut by_counter, mut usual_width) = ([None; COUNTERS], None);
    for (line, cells) in
        rows(text, separator).filter(|(line, cells)| *line > header_line && *cells != header)
    {
        let wanted = places.map(|place| cells.get(place).map_or("", String::as_str));
        if wanted == [""; 4] {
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
        let (k, chances) = read_row(wanted).map_err(fault)?;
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
    Ok(std::array::from_fn(|v| {
        std::array::from_fn(|k| by_counter[k.min(last)].map_or(0.5, |chances: [f64; 3]| chances[v]))
    }))
}

fn read_row([counter, chances @ ..]: [&str; 4]) -> Result<(usize, [f64; 3]), String> {
    let c =
        parse_number(counter).filter(|c| c.fract() == 0.0 && (1.0..=COUNTERS as f64).contains(c));
    let c = c.ok_or_else(|| {
        format!("the counter must be a whole number from 1 to {COUNTERS}, not “{counter}”")
    })?;
    let mut row = [0.0; 3];
    for ((chance, text), name) in row.iter_mut().zip(chances).zip(&COLUMNS[1..]) {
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
