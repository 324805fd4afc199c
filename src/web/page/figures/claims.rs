//! What the atlas shows, in words: the claims, the jumps by rule, and the open questions.

use web_sys::Element;

use crate::settings::Choice;
use crate::study::{Question, Results, claims, jumps_by_rule};
use crate::web::page::dom::{self, Node};
use crate::words::say;

/// Fills them, once.
pub fn fill(root: &Element, results: &Results) {
    let (table, jumps) = (root.find(".claims tbody"), root.find(".jumps"));
    if table.has_child_nodes() {
        return;
    }
    for (number, claim) in (1..).zip(claims(results)) {
        let row = dom::from_template("claim");
        row.find("th").set_text(&number.to_string());
        row.find(".statement").set_symbols(claim.statement);
        row.find("a").set("href", &format!("#view=figures&figure={}", claim.figure.name()));
        row.find("a").set_text(&say!("figure.short", number = claim.figure.name()));
        row.find(".measurement")
            .set_symbols(claim.finding.as_ref().map_or("", |finding| &finding.measurement));
        let passed = match claim
            .finding
            .as_ref()
            .map(|finding| [true, false].map(|outcome| finding.checks.contains(&outcome)))
        {
            Some([true, false]) => "all",
            Some([true, true]) => "some",
            Some(_) => "none",
            None => "",
        };
        row.find(".verdict").set_text(&claim.verdict());
        row.find(".verdict").set("data-verdict", passed);
        table.add(&row);
    }
    let each: Vec<String> = jumps_by_rule(results)
        .into_iter()
        .map(|(rules, jump)| format!("{rules}, {jump}"))
        .collect();
    jumps.set_text(&each.join("; "));
    for question in Question::ALL {
        let answer = root.find(&format!("[data-caption={}] .answer", question.name()));
        answer.set_symbols(&question.answer(results).unwrap_or_default());
    }
}
