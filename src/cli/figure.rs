//! `forage figure` and `forage claims`.

use std::path::PathBuf;

use super::flags::{CsvFlag, choice, length};
use super::{Failure, disk, folder, output, png};
use crate::files::read_records;
use crate::model::ENGINE_VERSION;
use crate::plot::plate;
use crate::settings::{Choice, RuleSet};
use crate::study::{Boundary, Figure, Question, Results, claims, jumps_by_rule};

const ATLAS: &[u8] = include_bytes!("../../www/atlas/results.jsonl");

#[derive(clap::Args)]
pub struct Source {
    /// Use the results in this sweep folder, not the built-in atlas; may be repeated
    #[arg(long, value_name = "DIR")]
    from: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub struct FigureCommand {
    /// 1, 2a, 2b, 3, 4a, 4b, 4c, 5, 6, 7, 8 or rules; beyond the paper: learners, kinds, patches,
    /// drift, near or history
    #[arg(value_parser = choice::<Figure>)]
    id: Figure,
    /// The file to write: .svg, .png, or .csv for the data
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// paper, or rl_opts for Figs. 2a, 3 and 4c
    #[arg(long, value_name = "NAME", default_value = "paper", value_parser = choice::<RuleSet>)]
    rules: RuleSet,
    /// ℓ of the crossover curve in Figs. 4b and 4c [default: the paper's, 5 and 8]
    #[arg(long, value_name = "NUMBER", value_parser = length)]
    reactive_length: Option<f64>,
    #[command(flatten)]
    csv: CsvFlag,
    #[command(flatten)]
    source: Source,
}

impl Source {
    fn results(&self) -> Result<Results, Failure> {
        if self.from.is_empty() {
            return Ok(read_records(ATLAS).flatten().collect());
        }
        let (mut results, mut has_other_engine) = (Results::default(), false);
        folder::read_all(&self.from, |record| {
            has_other_engine |= record.engine().is_some_and(|engine| engine != ENGINE_VERSION);
            results.add(record);
        })?;
        if has_other_engine {
            output::say(&format!(
                "warning: some results are from an engine version other than {ENGINE_VERSION}"
            ));
        }
        Ok(results)
    }

    pub fn print_claims(&self) -> Result<(), Failure> {
        let results = self.results()?;
        let mut text = String::from(
            "| | The paper’s claim | Our measurement | Verdict |\n| --- | --- | --- | --- |\n",
        );
        for (number, claim) in (1..).zip(claims(&results)) {
            let measurement = claim.finding.as_ref().map_or("", |finding| &finding.measurement);
            text += &format!(
                "| {number} | {} (Fig. {}) | {measurement} | {} |\n",
                claim.statement,
                claim.figure.name(),
                claim.verdict()
            );
        }
        text += "\n| Rules | The jump at τ = 4 is at r_v |\n| --- | --- |\n";
        for (rules, jump) in jumps_by_rule(&results) {
            text += &format!("| {rules} | {jump} |\n");
        }
        text += "\n| Boundary | The paper’s ℓ | Fitted ℓ | Values of τ that cluster within the grid |\n| --- | --- | --- | --- |\n";
        for (figure, papers) in
            Figure::ALL.iter().filter_map(|it| Some((it, it.reactive_length()?)))
        {
            let boundary = Boundary::of(&figure.grids(RuleSet::Paper)[0], &results);
            let fitted =
                boundary.reactive_length().map(|length| length.to_text(1)).unwrap_or_default();
            text += &format!(
                "| Fig. {} | {papers} | {fitted} | {} |\n",
                figure.name(),
                boundary.points.len()
            );
        }
        text += "\n| Beyond the paper | What the data show |\n| --- | --- |\n";
        for &question in Question::ALL {
            let answer = question.answer(&results).unwrap_or_default();
            text += &format!("| {} | {answer} |\n", Figure::Beyond(question).title());
        }
        output::print(&text)
    }
}

impl FigureCommand {
    pub fn run(self) -> Result<(), Failure> {
        let kind = self
            .out
            .extension()
            .and_then(|end| end.to_str())
            .unwrap_or_default()
            .to_ascii_lowercase();
        if !["svg", "png", "csv"].contains(&kind.as_str()) {
            return Err(Failure::BadInput(format!(
                "--out must end in .svg, .png or .csv, not {}",
                self.out.display()
            )));
        }
        disk::check_writable(&self.out)?;
        let (results, is_atlas) = (self.source.results()?, self.source.from.is_empty());
        let grids = if is_atlas {
            self.id.grids(self.rules)
        } else {
            self.id.grids_for(self.rules, &results)
        };
        if !self.id.has_data(&grids, &results) {
            let place = if is_atlas { "the atlas has" } else { "those folders have" };
            return Err(Failure::BadInput(format!(
                "{place} no results for figure {} under the rules {}",
                self.id.name(),
                self.rules.name()
            )));
        }
        let sheet = plate(
            self.id,
            &grids,
            &results,
            self.reactive_length.or(self.id.reactive_length()).unwrap_or(0.0),
        )
        .sheet;
        let bytes = match kind.as_str() {
            "svg" => sheet.to_svg().into_bytes(),
            "png" => png::render(&sheet).map_err(Failure::System)?,
            _ => sheet.data().to_csv(self.csv.style()).into_bytes(),
        };
        disk::write_atomically(&self.out, &bytes)
    }
}
