//! The table of the paper's claims, with a column for each reading that is shown.

use std::collections::BTreeSet;

use web_sys::Element;

use crate::files::Link;
use crate::paper::{Check, Claim, Comparison, Figure, Part, Reading, Recipe, claims_under};
use crate::settings::Choice;
use crate::study::Results;
use crate::web::browser::dom::{self, Node};
use crate::words::{say, word};

/// The parts of the atlas that the claims rest on.
pub fn parts(readings: &[Reading]) -> BTreeSet<Part> {
    let mut parts = BTreeSet::new();
    for &reading in readings {
        for claim in claims_under(reading, &Results::default()) {
            parts.extend(Part::of_figure(Recipe::new(claim.figure, reading)));
        }
    }
    parts
}

/// How many of the checks passed, as the value of `data-verdict`.
pub fn passed(checks: &[Check]) -> &'static str {
    match [true, false].map(|outcome| checks.iter().any(|check| check.passes == outcome)) {
        [true, false] => "all",
        [true, true] => "some",
        [false, true] => "none",
        [false, false] => "",
    }
}

/// Fills a list with these checks.
pub fn list_checks<'a>(list: &Element, checks: impl Iterator<Item = &'a Check>) {
    list.set_text("");
    for check in checks {
        let outcome = if check.passes { word("verdict.passes") } else { word("verdict.fails") };
        let item = dom::create("li", "");
        item.set_symbols(&format!("{outcome} {}.", check.condition));
        item.set_flag("data-fails", !check.passes);
        list.add(&item);
    }
}

/// Empties the table, and heads its columns.
pub fn prepare(root: &Element, readings: &[Reading]) {
    root.find("tbody").set_text("");
    root.find(".agreements ul").set_text("");
    root.find(".agreements").set_shown(readings.contains(&Reading::AsRun));
    root.find(".waiting").set_shown(true);
    for heading in root.find_all("thead [data-reading]") {
        heading.set_shown(readings.iter().any(|it| it.name() == heading.get("data-reading")));
    }
}

pub fn fill(root: &Element, readings: &[Reading], results: &Results) {
    root.find(".waiting").set_shown(false);
    if readings.contains(&Reading::AsRun) {
        list_agreements(&root.find(".agreements ul"), results);
    }
    let columns: Vec<Vec<Claim>> =
        readings.iter().map(|&reading| claims_under(reading, results)).collect();
    for (index, claim) in columns[0].iter().enumerate() {
        let row = dom::from_template("claim");
        row.find("th").set_text(&(index + 1).to_string());
        row.find(".statement").set_symbols(claim.statement);
        link_to(&row.find("a"), claim.figure);
        for (column, &reading) in columns.iter().zip(readings) {
            row.add(&finding_cell(index + 1, &column[index], reading, results));
        }
        root.find("tbody").add(&row);
    }
}

fn list_agreements(list: &Element, results: &Results) {
    for &figure in Figure::ALL {
        let Some(comparison) = Comparison::of(Recipe::new(figure, Reading::AsRun), results) else {
            continue;
        };
        let item = dom::from_template("agreement");
        link_to(&item.find("a"), figure);
        let summary = comparison.summary(results);
        item.find("span").set_symbols(summary.as_deref().unwrap_or(word("claim.missing")));
        list.add(&item);
    }
}

fn link_to(anchor: &Element, figure: Figure) {
    anchor.set("href", &Link::to_view("figures").and("figure", figure.name()).to_string());
    anchor.set_text(&say!("figure.short", number = figure.name()));
}

fn finding_cell(number: usize, claim: &Claim, reading: Reading, results: &Results) -> Element {
    let cell = dom::from_template("finding");
    // A phone shows no column headings.
    cell.find(".column").set_text(match reading {
        Reading::AsRun => word("reading.as-run"),
        Reading::AsWritten => word("reading.as-written"),
    });
    cell.find(".verdict").set_text(&claim.verdict());
    if let Some(finding) = &claim.finding {
        let checks = Check::of_claim(number, &finding.checks);
        cell.find(".verdict").set("data-verdict", passed(&checks));
        list_checks(&cell.find(".checks"), checks.iter().filter(|check| !check.passes));
        cell.find(".measurement").set_symbols(&finding.measurement);
        cell.find(".cause").set_symbols(&claim.cause(number, reading, results).unwrap_or_default());
    }
    cell
}
