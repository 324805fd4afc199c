//! `forage figure`.

use std::path::PathBuf;

use super::destination::Destination;
use super::flags::{CsvFlag, choice, length};
use super::keep::Keep;
use super::source::Source;
use super::{Failure, png};
use crate::files::DataTable;
use crate::paper::{Comparison, Figure, Reading, Recipe};
use crate::plot::{Sheet, WhyFigure, comparison_table, figure_charts};
use crate::settings::{Choice, RuleSet};
use crate::study::Results;

#[derive(clap::Args)]
pub struct FigureCommand {
    #[arg(value_parser = Id::parse, help = list_of_figures())]
    id: Id,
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
    /// Lay our two thresholds over Fig. 4b or 4c; it implies --reading as_run
    #[arg(long, conflicts_with = "comparison")]
    thresholds: bool,
    #[command(flatten)]
    csv: CsvFlag,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone, Copy)]
enum Id {
    Figure(Figure),
    Why(WhyFigure),
}

impl Id {
    fn parse(text: &str) -> Result<Self, String> {
        match WhyFigure::named(text) {
            Some(figure) => Ok(Self::Why(figure)),
            None => choice::<Figure>(text)
                .map(Self::Figure)
                .map_err(|fault| format!("{fault}, {}", WhyFigure::NAMES.join(", "))),
        }
    }
}

fn list_of_figures() -> String {
    let [papers, beyond] = [false, true].map(|is_beyond| {
        let figures = Figure::ALL.iter().filter(|figure| figure.is_beyond_the_paper() == is_beyond);
        let mut names: Vec<&str> = figures.map(|figure| figure.name()).collect();
        let last = names.pop().unwrap_or_default();
        format!("{} or {last}", names.join(", "))
    });
    let why = WhyFigure::NAMES.join(", ");
    format!("{papers}; beyond the paper: {beyond}; our studies of why: {why}")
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
        let recipe = match self.id {
            Id::Figure(figure) => Some(self.recipe(figure, &results)),
            Id::Why(_) => None,
        };
        self.check_options(recipe, format)?;
        let (sheet, data) = match self.id {
            Id::Figure(figure) => self.draw(self.recipe(figure, &results), &results)?,
            Id::Why(figure) => {
                let fault =
                    || Failure::BadInput(format!("there are no results for {}", figure.name()));
                let sheet = figure.draw(&results).ok_or_else(fault)?.sheet;
                let data = Some(sheet.data()).filter(|it| !it.rows.is_empty()).ok_or_else(fault)?;
                (sheet, data)
            }
        };
        let bytes = match format {
            Format::Svg => sheet.to_svg().into_bytes(),
            Format::Png => png::render(&sheet).map_err(Failure::System)?,
            Format::Csv => data.to_csv(self.csv.style()).into_bytes(),
        };
        destination.write(&bytes)
    }

    fn check_options(&self, recipe: Option<Recipe>, format: Format) -> Result<(), Failure> {
        let fault = if self.comparison
            && (format != Format::Csv || !recipe.is_some_and(Comparison::exists_for))
        {
            "--comparison writes CSV, and only for 2a, 2b, 4b, 4c, 5 and 8 as run"
        } else if self.thresholds && !recipe.is_some_and(Recipe::has_thresholds) {
            "--thresholds is only for 4b and 4c as run"
        } else if recipe.is_none() && self.reading == Some(Reading::AsWritten) {
            "our studies of why were computed only as run"
        } else {
            return Ok(());
        };
        Err(Failure::BadInput(fault.into()))
    }

    /// The picture, and the table that stands for it.
    fn draw(&self, recipe: Recipe, results: &Results) -> Result<(Sheet, DataTable), Failure> {
        let is_atlas = self.source.is_atlas();
        let grids = if is_atlas { recipe.grids() } else { recipe.grids_for(results) };
        if !recipe.has_data(&grids, results) {
            let place = if is_atlas { "the atlas has" } else { "those folders have" };
            let how = match recipe.reading() {
                Some(reading) => reading.label().into(),
                None => format!("under the rules {}", recipe.rule_set().name()),
            };
            let id = recipe.figure().name();
            return Err(Failure::BadInput(format!("{place} no results for figure {id} {how}")));
        }
        let reactive_length =
            self.reactive_length.or(recipe.figure().reactive_length()).unwrap_or(0.0);
        let mut drawing = figure_charts(recipe, &grids, results, reactive_length);
        let mut data = drawing.sheet.data();
        match Comparison::of(recipe, results) {
            Some(comparison) if self.comparison => data = comparison_table(&comparison),
            Some(comparison) if !self.no_authors => drawing.lay_over(&comparison),
            _ => {}
        }
        if self.thresholds {
            drawing.add_thresholds(&grids[0], results);
        }
        Ok((drawing.sheet, data))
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

    fn recipe(&self, figure: Figure, results: &Results) -> Recipe {
        // A folder with only the other kind of finite-size study needs no flag to say so.
        let as_run = Reading::AsRun;
        let is_only_as_run = figure == Figure::FiniteSize
            && results.starts().next().is_none()
            && results.starts_under(as_run.protocol()).next().is_some();
        match self
            .reading
            .or((is_only_as_run || self.comparison || self.thresholds).then_some(as_run))
        {
            Some(reading) => Recipe::new(figure, reading),
            None => Recipe::with_rules(figure, self.rules),
        }
    }
}
