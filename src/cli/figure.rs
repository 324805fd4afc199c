//! `forage figure`.

use std::path::PathBuf;

use super::flags::{CsvFlag, choice, length};
use super::source::Source;
use super::{Failure, disk, png};
use crate::plot::plate;
use crate::settings::{Choice, RuleSet};
use crate::study::Figure;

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
