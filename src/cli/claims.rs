//! `forage claims`: what the results show, in Markdown.

use super::source::Source;
use super::{Failure, output};
use crate::measure::Estimate;
use crate::paper::{
    Boundary, Claim, Comparison, Expectation, Figure, Question, Reading, Recipe, Window,
    claims_under, expectations, jumps_by_rule,
};
use crate::settings::Choice;
use crate::study::Results;
use crate::words::word;

#[derive(clap::Args)]
pub struct ClaimsCommand {
    /// as_run, with the settings and rules of the authors' code; as_written, with those of the
    /// paper's text; or both, side by side
    #[arg(long, value_name = "NAME", default_value = "as_written", value_parser = Readings::parse)]
    reading: Readings,
    /// Print the answers to the paper's open questions instead
    #[arg(long)]
    beyond: bool,
    /// Print the findings of our studies of why there is a jump instead
    #[arg(long, conflicts_with_all = ["beyond", "comparison"])]
    why: bool,
    /// Print only how the figures as run agree with the authors' own
    #[arg(long, conflicts_with_all = ["beyond", "no_authors"])]
    comparison: bool,
    /// Leave that table out
    #[arg(long)]
    no_authors: bool,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone)]
struct Readings(Vec<Reading>);

impl Readings {
    fn parse(text: &str) -> Result<Self, String> {
        match Reading::named(text) {
            Some(reading) => Ok(Self(vec![reading])),
            None if text.trim().eq_ignore_ascii_case("both") => Ok(Self(Reading::ALL.into())),
            None => Err(format!("choose one of {}, both", Reading::NAMES.join(", "))),
        }
    }
}

impl ClaimsCommand {
    pub fn run(self) -> Result<(), Failure> {
        let results = self.source.results()?;
        let mut blocks = Vec::new();
        if self.beyond {
            blocks.extend(Question::ALL.iter().map(|&question| answer(question, &results)));
        } else if self.why {
            blocks.extend([thresholds(&results), expected(&results)]);
        } else if self.comparison {
            blocks.push(agreements(&results));
        } else {
            let Readings(readings) = &self.reading;
            let claims = match readings[..] {
                [only] => verdicts(only, &results),
                _ => verdicts_side_by_side(&results),
            };
            blocks.extend([claims, jumps(&results), reactive_lengths(readings, &results)]);
            blocks.extend((!self.no_authors).then(|| agreements(&results)));
        }
        output::print(&blocks.join("\n"))
    }
}

fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let lines = [header.join(" | "), ["---"; N].join(" | ")].into_iter();
    lines.chain(rows.map(|row| row.join(" | "))).map(|line| format!("| {line} |\n")).collect()
}

fn statement(claim: &Claim) -> String {
    format!("{} (Fig. {})", claim.statement, claim.figure.name())
}

/// What was measured, and the cause of any check that fails.
fn measurement(claim: &Claim, number: usize, reading: Reading, results: &Results) -> String {
    let measured = claim.finding.as_ref().map_or("", |finding| &finding.measurement);
    match claim.cause(number, reading, results) {
        Some(cause) => format!("{measured} {cause}"),
        None => measured.into(),
    }
}

fn agreements(results: &Results) -> String {
    let row = |&figure: &Figure| {
        let summary =
            Comparison::of(Recipe::new(figure, Reading::AsRun), results)?.summary(results);
        Some([figure.name().into(), summary.unwrap_or_else(|| word("claim.missing").into())])
    };
    let header = ["Fig.", "Ours as run, against values read from the authors’ own picture"];
    table(header, Figure::ALL.iter().filter_map(row))
}

fn verdicts(reading: Reading, results: &Results) -> String {
    let rows = (1..).zip(claims_under(reading, results)).map(|(number, claim)| {
        let measurement = measurement(&claim, number, reading, results);
        [number.to_string(), statement(&claim), measurement, claim.verdict()]
    });
    table(["No.", "The paper’s claim", "Our measurement", "Verdict"], rows)
}

fn verdicts_side_by_side(results: &Results) -> String {
    let [as_run, as_written] =
        [Reading::AsRun, Reading::AsWritten].map(|reading| claims_under(reading, results));
    let cell = |claim: &Claim, number: usize, reading: Reading| {
        let measurement = measurement(claim, number, reading, results);
        format!("**{}.** {measurement}", claim.verdict()).trim_end().to_string()
    };
    let rows = (1..).zip(as_run.iter().zip(&as_written)).map(|(number, (as_run, as_written))| {
        [
            number.to_string(),
            statement(as_run),
            cell(as_run, number, Reading::AsRun),
            cell(as_written, number, Reading::AsWritten),
        ]
    });
    table(["No.", "The paper’s claim", "As run", "As written"], rows)
}

fn jumps(results: &Results) -> String {
    let rows = jumps_by_rule(results).into_iter();
    table(
        ["Rules", "The jump at τ = 4 is at r_v"],
        rows.map(|(rules, jump)| [rules.to_string(), jump.to_string()]),
    )
}

fn reactive_lengths(readings: &[Reading], results: &Results) -> String {
    let mut rows = Vec::new();
    for &reading in readings {
        for &figure in Figure::ALL {
            let Some(papers) = figure.reactive_length() else { continue };
            let boundary = Boundary::of(&Recipe::new(figure, reading).grids()[0], results);
            rows.push([
                match readings {
                    [_] => format!("Fig. {}", figure.name()),
                    _ => format!("Fig. {}, {}", figure.name(), reading.label()),
                },
                papers.to_string(),
                boundary.reactive_length().map(|length| length.to_text(1)).unwrap_or_default(),
                boundary.points.len().to_string(),
            ]);
        }
    }
    table(
        ["Boundary", "The paper’s ℓ", "Fitted ℓ", "Values of τ that cluster within the grid"],
        rows.into_iter(),
    )
}

fn answer(question: Question, results: &Results) -> String {
    let answer = question.answer(results).unwrap_or_else(|| "Not computed yet.".into());
    format!("**{}** {answer}\n", Figure::Beyond(question).title())
}

fn thresholds(results: &Results) -> String {
    let text = |range: Option<Estimate>| range.map_or("off the grid".into(), |it| it.to_text(2));
    let rows = Window::of_columns(results).into_iter().filter_map(|(point, window)| {
        let window = window?;
        Some([
            point.targets.to_string(),
            point.depletion_time.to_string(),
            text(window.lower()),
            text(window.upper()),
            window.onset().to_string(),
        ])
    });
    table(["Targets", "τ", "Lower threshold", "Upper threshold", "Learners gather at"], rows)
}

fn expected(results: &Results) -> String {
    let row = |Expectation { statement, outcome }| match outcome {
        Some((is_met, measured)) => {
            [statement, if is_met { "Met" } else { "Not met" }.into(), measured]
        }
        None => [statement, word("claim.missing").into(), String::new()],
    };
    table(["We expected", "Outcome", "Measured"], expectations(results).into_iter().map(row))
}
