//! `forage figure`.

use std::path::PathBuf;

use super::flags::{CsvFlag, choice, length};
use super::source::Source;
use super::{Failure, disk, png};
use crate::plot::plate_of;
use crate::settings::{Choice, RuleSet};
use crate::study::{Figure, Reading, Recipe, Results};

#[derive(clap::Args)]
pub struct FigureCommand {
    /// 1, 2a, 2b, 3, 4a, 4b, 4c, 5, 6, 7, 8 or rules; beyond the paper: learners, kinds, patches,
    /// drift, near or history
    #[arg(value_parser = choice::<Figure>)]
    id: Figure,
    /// The file to write: .svg, .png, or .csv for the data
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// as_run, with the settings and rules of the authors' code, or as_written, with those of the
    /// paper's text [default: the text's settings, under --rules]
    #[arg(long, value_name = "NAME", value_parser = choice::<Reading>)]
    reading: Option<Reading>,
    /// Without --reading: paper, or rl_opts for Figs. 2a, 3 and 4c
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
        let (results, is_atlas) = (self.source.results()?, self.source.is_atlas());
        let recipe = self.recipe(&results);
        let grids = if is_atlas { recipe.grids() } else { recipe.grids_for(&results) };
        if !recipe.has_data(&grids, &results) {
            let place = if is_atlas { "the atlas has" } else { "those folders have" };
            let how = match recipe.reading() {
                Some(reading) => reading.label().into(),
                None => format!("under the rules {}", recipe.rule_set().name()),
            };
            let id = self.id.name();
            return Err(Failure::BadInput(format!("{place} no results for figure {id} {how}")));
        }
        let reactive_length = self.reactive_length.or(self.id.reactive_length()).unwrap_or(0.0);
        let sheet = plate_of(recipe, &grids, &results, reactive_length).sheet;
        let bytes = match kind.as_str() {
            "svg" => sheet.to_svg().into_bytes(),
            "png" => png::render(&sheet).map_err(Failure::System)?,
            _ => sheet.data().to_csv(self.csv.style()).into_bytes(),
        };
        disk::write_atomically(&self.out, &bytes)
    }

    fn recipe(&self, results: &Results) -> Recipe {
        // A folder with only the other kind of finite-size study needs no flag to say so.
        let as_run = Reading::AsRun;
        let is_only_as_run = self.id == Figure::FiniteSize
            && results.starts().next().is_none()
            && results.starts_under(as_run.protocol()).next().is_some();
        match self.reading.or(is_only_as_run.then_some(as_run)) {
            Some(reading) => Recipe::new(self.id, reading),
            None => Recipe::with_rules(self.id, self.rules),
        }
    }
}
