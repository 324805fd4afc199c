//! `forage claims`: what the results show, in Markdown.

use super::source::Source;
use super::{Failure, output};
use crate::settings::{Choice, RuleSet};
use crate::study::{Boundary, Figure, Question, Results, claims, jumps_by_rule};

#[derive(clap::Args)]
pub struct ClaimsCommand {
    /// Print the answers to the paper's open questions instead
    #[arg(long)]
    beyond: bool,
    #[command(flatten)]
    source: Source,
}

impl ClaimsCommand {
    pub fn run(self) -> Result<(), Failure> {
        let results = self.source.results()?;
        let blocks = match self.beyond {
            true => Question::ALL.iter().map(|&question| answer(question, &results)).collect(),
            false => vec![verdicts(&results), jumps(&results), reactive_lengths(&results)],
        };
        output::print(&blocks.join("\n"))
    }
}

fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let lines = [header.join(" | "), ["---"; N].join(" | ")].into_iter();
    lines.chain(rows.map(|row| row.join(" | "))).map(|line| format!("| {line} |\n")).collect()
}

fn verdicts(results: &Results) -> String {
    let rows = (1..).zip(claims(results)).map(|(number, claim)| {
        [
            number.to_string(),
            format!("{} (Fig. {})", claim.statement, claim.figure.name()),
            claim.finding.as_ref().map_or("", |finding| &finding.measurement).into(),
            claim.verdict(),
        ]
    });
    table(["No.", "The paper’s claim", "Our measurement", "Verdict"], rows)
}

fn jumps(results: &Results) -> String {
    let rows = jumps_by_rule(results).into_iter();
    table(
        ["Rules", "The jump at τ = 4 is at r_v"],
        rows.map(|(rules, jump)| [rules.to_string(), jump.to_string()]),
    )
}

fn reactive_lengths(results: &Results) -> String {
    let rows = Figure::ALL.iter().filter_map(|figure| {
        let papers = figure.reactive_length()?;
        let boundary = Boundary::of(&figure.grids(RuleSet::Paper)[0], results);
        Some([
            format!("Fig. {}", figure.name()),
            papers.to_string(),
            boundary.reactive_length().map(|length| length.to_text(1)).unwrap_or_default(),
            boundary.points.len().to_string(),
        ])
    });
    table(
        ["Boundary", "The paper’s ℓ", "Fitted ℓ", "Values of τ that cluster within the grid"],
        rows,
    )
}

fn answer(question: Question, results: &Results) -> String {
    let answer = question.answer(results).unwrap_or_else(|| "Not computed yet.".into());
    format!("**{}** {answer}\n", Figure::Beyond(question).title())
}
