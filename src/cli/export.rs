//! `forage export`.

use std::path::PathBuf;

use super::destination::Destination;
use super::flags::{CsvFlag, choice};
use super::keep::Keep;
use super::paths::is_standard_stream;
use super::{Failure, output, policy};
use crate::files::Export;
use crate::model::World;

/// With the longest episode on top, it is still within a world's limit.
const MOST_SKIPPED: i64 = World::MOST_STEPS as i64 / 2;

#[derive(clap::Args)]
pub struct ExportCommand {
    /// The run file, or - for standard input
    run: PathBuf,
    /// policy, curves or trajectories (CSV); h_matrix or rewards (NumPy, for rl_opts)
    #[arg(long = "as", value_name = "KIND", value_parser = choice::<Export>)]
    kind: Export,
    /// The file to write, a folder in which to give it its usual name, or - for standard output
    #[arg(long, value_name = "FILE", default_value = ".")]
    out: PathBuf,
    /// For trajectories: play so many steps before the first row
    #[arg(long, value_name = "STEPS", allow_negative_numbers = true, value_parser = clap::value_parser!(u32).range(..=MOST_SKIPPED))]
    skip: Option<u32>,
    #[command(flatten)]
    csv: CsvFlag,
}

impl ExportCommand {
    pub fn run(self) -> Result<(), Failure> {
        if self.skip.is_some() && self.kind != Export::Trajectories {
            return Err(Failure::BadInput("--skip is only for --as trajectories".into()));
        }
        let run = policy::load_run(&self.run)?;
        let (name, bytes) = match self.skip {
            Some(skip) => Export::trajectories_after(skip, &run, self.csv.style()),
            None => self.kind.of(&run, self.csv.style()),
        };
        let is_folder = self.out.is_dir() && !is_standard_stream(&self.out);
        let path = if is_folder { self.out.join(name) } else { self.out };
        let mut destination = Destination::open(&path, &[self.run], Keep::Work)?;
        destination.write(&bytes)?;
        if is_folder && let Some(note) = self.kind.note_on_name(&run.settings) {
            output::say(&note);
        }
        if destination.is_standard_output() {
            return Ok(());
        }
        output::print(&format!("{}\n", path.display()))
    }
}
