//! `forage figure`.

use std::path::PathBuf;

use super::destination::Destination;
use super::flags::{CsvFlag, choice, length};
use super::keep::Keep;
use super::source::Source;
use super::{Failure, png};
use crate::paper::{Comparison, Figure, Reading, Recipe};
use crate::plot::{comparison_table, figure_charts};
use crate::settings::{Choice, RuleSet};
use crate::study::Results;

#[derive(clap::Args)]
pub struct FigureCommand {
    #[arg(value_parser = choice::<Figure>, help = list_of_figures())]
    id: Figure,
    /// The file to write: .svg, .png, or .csv for the data; - is standard output
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// svg, png or csv [default: as --out ends, or else svg for standard output and pipes]
    #[arg(long, value_name = "NAME", value_parser = choice::<Format>)]
    format: Option<Format>,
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
    /// Leave out the authors' own values, which Figs. 2a, 2b, 4b, 4c, 5 and 8 show as run
    #[arg(long)]
    no_authors: bool,
    /// Write a CSV table of the authors' values beside ours instead; it implies --reading as_run
    #[arg(long, conflicts_with = "no_authors")]
    comparison: bool,
    #[command(flatten)]
    csv: CsvFlag,
    #[command(flatten)]
    source: Source,
}

fn list_of_figures() -> String {
    let [papers, beyond] = [false, true].map(|is_beyond| {
        let figures = Figure::ALL.iter().filter(|figure| figure.is_beyond_the_paper() == is_beyond);
        let mut names: Vec<&str> = figures.map(|figure| figure.name()).collect();
        let last = names.pop().unwrap_or_default();
        format!("{} or {last}", names.join(", "))
    });
    format!("{papers}; beyond the paper: {beyond}")
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Png,
    Csv,
}

impl Choice for Format {
    const ALL: &'static [Self] = &[Self::Svg, Self::Png, Self::Csv];
    const NAMES: &'static [&'static str] = &["svg", "png", "csv"];
}

impl FigureCommand {
    pub fn run(self) -> Result<(), Failure> {
        let format = self.format()?;
        let mut destination = Destination::open(&self.out, &self.source.files()?, Keep::Work)?;
        let for_streams = if self.comparison { Format::Csv } else { Format::Svg };
        let format =
            format.or((!destination.is_file()).then_some(for_streams)).ok_or_else(|| {
                Failure::BadInput(format!(
                    "--out must end in .svg, .png or .csv, not {}, unless --format is given",
                    self.out.display()
                ))
            })?;
        let results = self.source.results()?;
        let is_atlas = self.source.is_atlas();
        let recipe = self.recipe(&results);
        if self.comparison && (format != Format::Csv || !Comparison::exists_for(recipe)) {
            return Err(Failure::BadInput(
                "--comparison writes CSV, and only for 2a, 2b, 4b, 4c, 5 and 8 as run".into(),
            ));
        }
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
        let mut drawing = figure_charts(recipe, &grids, &results, reactive_length);
        let mut data = drawing.sheet.data();
        match Comparison::of(recipe, &results) {
            Some(comparison) if self.comparison => data = comparison_table(&comparison),
            Some(comparison) if !self.no_authors => drawing.lay_over(&comparison),
            _ => {}
        }
        let bytes = match format {
            Format::Svg => drawing.sheet.to_svg().into_bytes(),
            Format::Png => png::render(&drawing.sheet).map_err(Failure::System)?,
            Format::Csv => data.to_csv(self.csv.style()).into_bytes(),
        };
        destination.write(&bytes)
    }

    /// The one that --format or the file's name gives, if either does.
    fn format(&self) -> Result<Option<Format>, Failure> {
        let by_name = self.out.extension().and_then(|end| Format::named(end.to_str()?));
        match (self.format, by_name) {
            (Some(given), Some(by_name)) if given != by_name => Err(Failure::BadInput(format!(
                "--format says {}, but --out ends in .{}",
                given.name(),
                by_name.name()
            ))),
            _ => Ok(self.format.or(by_name)),
        }
    }

    fn recipe(&self, results: &Results) -> Recipe {
        // A folder with only the other kind of finite-size study needs no flag to say so.
        let as_run = Reading::AsRun;
        let is_only_as_run = self.id == Figure::FiniteSize
            && results.starts().next().is_none()
            && results.starts_under(as_run.protocol()).next().is_some();
        match self.reading.or((is_only_as_run || self.comparison).then_some(as_run)) {
            Some(reading) => Recipe::new(self.id, reading),
            None => Recipe::with_rules(self.id, self.rules),
        }
    }
}
