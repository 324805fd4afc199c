//! The figures of the open questions: η, of each group where that is the question, and R.

use super::panel::{Panel, samples};
use crate::paper::Question;
use crate::plot::sweep_lines;
use crate::settings::Choice;
use crate::study::{Quantity, Results, Sweep};
use crate::words::word;

pub fn panels(question: Question, grid: &Sweep, results: &Results) -> Vec<Panel> {
    let titles = match question {
        Question::Kinds => [word("group.first"), word("group.second")],
        _ => [word("group.learners"), word("group.fixed")],
    };
    let of_group = |(group, title): (&&str, &str)| {
        let name = format!("efficiency_{group}");
        let mut panel = panel(&name, Quantity::Efficiency, grid, &results.of_group(grid, group));
        panel.chart.title = title.into();
        panel
    };
    let of_all = |quantity: Quantity| panel(quantity.name(), quantity, grid, results);
    let mut panels = vec![of_all(Quantity::Efficiency), of_all(Quantity::ClarkEvans)];
    if !question.groups().is_empty() {
        for panel in &mut panels {
            panel.chart.title = word("lab.everyone").into();
        }
    }
    panels.extend(question.groups().iter().zip(titles).map(of_group));
    panels
}

/// All panels have the same columns, so that the figure's data are one table.
fn panel(name: &str, quantity: Quantity, grid: &Sweep, results: &Results) -> Panel {
    let mut chart = sweep_lines(&grid.axes, &samples(grid, results), quantity);
    chart.data.header[grid.axes.len()] = "mean";
    chart.data.header.insert(0, "quantity");
    for row in &mut chart.data.rows {
        row.insert(0, name.into());
    }
    Panel { chart, points: grid.points().collect() }
}
