//! `forage export`.

use std::path::PathBuf;

use super::flags::{CsvFlag, choice};
use super::{Failure, disk, output, policy};
use crate::files::Export;

#[derive(clap::Args)]
pub struct ExportCommand {
    /// The run file
    run: PathBuf,
    /// policy, curves or trajectories (CSV); h_matrix or rewards (NumPy, for rl_opts)
    #[arg(long = "as", value_name = "KIND", value_parser = choice::<Export>)]
    kind: Export,
    /// The file to write, or a folder in which to give it its usual name
    #[arg(long, value_name = "FILE", default_value = ".")]
    out: PathBuf,
    #[command(flatten)]
    csv: CsvFlag,
}

impl ExportCommand {
    pub fn run(self) -> Result<(), Failure> {
        let (name, bytes) = self.kind.of(&policy::load_run(&self.run)?, self.csv.style());
        let path = if self.out.is_dir() { self.out.join(name) } else { self.out };
        disk::check_writable(&path)?;
        disk::write_atomically(&path, &bytes)?;
        output::print(&format!("{}\n", path.display()))
    }
}
