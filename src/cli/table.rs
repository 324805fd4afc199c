//! `forage table` and `forage pack`.

use std::collections::HashSet;
use std::path::PathBuf;

use super::{Failure, folder, output};
use crate::files::{results_table, write_result};
use crate::model::ENGINE_VERSION;
use crate::study::RunResult;

#[derive(clap::Args)]
pub struct Folders {
    /// Folders that `forage sweep` wrote, or files of results
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
}

impl Folders {
    pub fn print_table(&self) -> Result<(), Failure> {
        output::print(&results_table(&self.read()?))
    }

    pub fn print_pack(&self) -> Result<(), Failure> {
        let mut results = self.read()?;
        results.sort_unstable_by(RunResult::order);
        output::print(&results.iter().map(write_result).collect::<String>())
    }

    fn read(&self) -> Result<Vec<RunResult>, Failure> {
        let mut results = Vec::new();
        folder::read_all(&self.folders, |result| results.push(result))?;
        if results.is_empty() {
            output::say("warning: there is no finished run");
        }
        let other_engines = results.iter().filter(|result| result.engine != ENGINE_VERSION).count();
        if other_engines > 0 {
            output::say(&format!(
                "warning: {other_engines} results are from an engine version other than {ENGINE_VERSION}; see the column engine"
            ));
        }
        let origins: HashSet<_> =
            results.iter().map(|it| (it.run.sweep_seed, it.run.evaluation_runs)).collect();
        if origins.len() > 1 {
            output::say(
                "warning: the results are from different sweeps; see the columns sweep_seed and evaluation_runs",
            );
        }
        Ok(results)
    }
}
