//! An agent's last step in words, and its brightest edges as a table.

use web_sys::Element;

use crate::app::inspector::LastStep;
use crate::plot::sight_labels;
use crate::study::StepReport;
use crate::web::browser::dom::Node;
use crate::words::{say, word};

const EDGES_SHOWN: usize = 8;

fn action_label(continues: bool) -> &'static str {
    if continues { word("action.continue") } else { word("action.turn") }
}

pub fn show(root: &Element, step: &LastStep) {
    let LastStep { report, memory, .. } = step;
    let &StepReport { counter, saw, chance, draw, continues, was_forced, paid, .. } = report;
    let sights = sight_labels(memory.glow.len());
    let text = |selector: &str, text: &str| root.find(selector).set_text(text);
    text(".look", &say!("inspector.look", counter, sight = sights[saw as usize], v = saw as u8));
    text(
        ".choose",
        &match continues {
            true => say!("inspector.draws-continue", draw, chance),
            false => say!("inspector.draws-turn", draw, chance),
        },
    );
    root.find(".gauge").set_style("--chance", &format!("{}%", 100.0 * chance));
    root.find(".gauge").set_style("--draw", &format!("{}%", 100.0 * draw));
    text(
        ".move",
        match (was_forced, continues) {
            (true, _) => word("inspector.forced"),
            (false, true) => word("inspector.straight"),
            (false, false) => word("inspector.turned"),
        },
    );
    text(
        ".learn",
        match paid {
            _ if !report.learns => word("inspector.fixed"),
            true => word("inspector.paid"),
            false => word("inspector.unpaid"),
        },
    );
    root.find(".story").set_flag("data-paid", paid);
    let table = root.find(".edges tbody");
    table.set_text_content(None);
    for [v, k, action] in
        memory.glowing().into_iter().take(if report.learns { EDGES_SHOWN } else { 0 })
    {
        let account @ [glow, ..] = step.account_of([v, k, action]);
        let numbers = account.map(|number| say!("number.two-decimals", number));
        let choice = [sights[v].into(), (k + 1).to_string(), action_label(action == 0).into()];
        let row = table.add_row("td", &mut choice.into_iter().chain(numbers));
        row.set_style("--glow", &format!("{:.0}%", 100.0 * glow / (glow + 1.0)));
        row.set_flag(
            "data-drawn",
            [v, k, action] == [saw as usize, counter - 1, usize::from(!continues)],
        );
    }
}
