//! Results as one tidy CSV table.

use super::CsvStyle;
use crate::measure::Estimate;
use crate::settings::{Choice, Group, SETTINGS, Value};
use crate::sorting::sort_by;
use crate::study::{Quantity, RunResult};

const AFTER_SETTINGS: &str = "repeat,efficiency,clark_evans,dense_fraction,fingerprint,\
    clark_evans_sem,dense_fraction_sem,frozen_efficiency,frozen_efficiency_sem,evaluation_runs,sweep_seed,engine";

/// Those that [`AFTER_SETTINGS`] does not name. Their columns come last, so that no other moves.
fn further_quantities() -> impl Iterator<Item = Quantity> {
    let is_named = |name| AFTER_SETTINGS.split(',').any(|column| column == name);
    Quantity::ALL.iter().copied().filter(move |quantity| !is_named(quantity.name()))
}

/// The columns for η in each of [`Group::NAMES`].
pub(super) const GROUP_COLUMNS: [&str; 4] = [
    "efficiency_learners",
    "efficiency_second_learners",
    "efficiency_fixed",
    "efficiency_second_fixed",
];

/// A row for each result, in [`RunResult::order`]. What is undefined is left empty.
///
/// Every cell is a number, a hash or one of the product's own names, so none needs quoting.
pub fn results_table<'a>(results: impl IntoIterator<Item = &'a RunResult>) -> String {
    let mut results: Vec<&RunResult> = results.into_iter().collect();
    sort_by(&mut results, |a, b| a.order(b));
    let names: Vec<&str> = SETTINGS.iter().map(|setting| setting.name).collect();
    let further: String =
        further_quantities().map(|quantity| format!(",{0},{0}_sem", quantity.name())).collect();
    let header =
        format!("{},{AFTER_SETTINGS},{}{further}\n", names.join(","), GROUP_COLUMNS.join(","));
    results.into_iter().fold(header, |table, result| table + &row(result).join(",") + "\n")
}

/// [`results_table`] in either style. It is all ASCII, so spreadsheets need no byte-order mark.
pub fn results_table_in<'a>(
    style: CsvStyle,
    results: impl IntoIterator<Item = &'a RunResult>,
) -> String {
    let table = results_table(results);
    match style {
        CsvStyle::Plain => table,
        // No cell has a comma, and only numbers have a point.
        CsvStyle::European => table.replace(',', ";").replace('.', ","),
    }
}

fn row(result: &RunResult) -> Vec<String> {
    let number = |number: Option<f64>| number.map_or_else(String::new, |number| number.to_string());
    let mean = |estimate: Option<Estimate>| number(estimate.map(|estimate| estimate.mean));
    let sem = |estimate: Option<Estimate>| number(estimate.and_then(|estimate| estimate.sem));
    let run = result.run;
    let frozen_efficiency = result.evaluation.map(|frozen| frozen.efficiency);
    let settings = run.settings.values().map(|(_, value): (_, Value)| value.to_string());
    let measured = [
        run.repeat.to_string(),
        result.efficiency.to_string(),
        mean(result.clark_evans()),
        mean(result.dense_fraction()),
        result.fingerprint.chars().filter(char::is_ascii_hexdigit).collect(),
        sem(result.clark_evans()),
        sem(result.dense_fraction()),
        mean(frozen_efficiency),
        sem(frozen_efficiency),
    ];
    let origin =
        [run.evaluation_runs, run.sweep_seed, result.engine].map(|number| number.to_string());
    let groups = Group::NAMES.map(|group| number(result.efficiency_of(group)));
    let further = further_quantities()
        .flat_map(|quantity| [mean(quantity.of(result)), sem(quantity.of(result))]);
    settings.chain(measured).chain(origin).chain(groups).chain(further).collect()
}
