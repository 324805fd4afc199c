//! `forage export`.

use std::path::PathBuf;

use super::destination::Destination;
use super::flags::{CsvFlag, choice};
use super::keep::Keep;
use super::paths::is_standard_stream;
use super::{Failure, output, policy};
use crate::files::Export;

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
    #[command(flatten)]
    csv: CsvFlag,
}

impl ExportCommand {
    pub fn run(self) -> Result<(), Failure> {
        let run = policy::load_run(&self.run)?;
        let (name, bytes) = self.kind.of(&run, self.csv.style());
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
