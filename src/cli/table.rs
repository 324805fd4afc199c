//! `forage table` and `forage pack`.

use std::collections::HashSet;
use std::path::PathBuf;

use super::flags::CsvFlag;
use super::{Failure, folder, output};
use crate::files::{results_table_in, write_entry, write_result};
use crate::model::ENGINE_VERSION;
use crate::settings::{Choice, Settings};
use crate::study::{Entry, Protocol, Results, RunResult};

#[derive(clap::Args)]
pub struct Folders {
    /// Folders that `forage sweep` wrote, files of results, or - for standard input
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub struct TableCommand {
    #[command(flatten)]
    folders: Folders,
    #[command(flatten)]
    csv: CsvFlag,
}

impl TableCommand {
    pub fn run(self) -> Result<(), Failure> {
        let (results, _) = self.folders.read()?;
        warn_of_mixture(&results);
        output::print(&results_table_in(self.csv.style(), &results))
    }
}

/// Rows that look alike might be averaged, though they are not comparable.
fn warn_of_mixture(results: &[RunResult]) {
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
}

impl Folders {
    pub fn print_pack(&self) -> Result<(), Failure> {
        let (mut results, others) = self.read()?;
        results.sort_unstable_by(RunResult::order);
        let mut pack: String = results.iter().map(write_result).collect();
        for &protocol in Protocol::ALL {
            let mut all: Vec<_> = others.starts_under(protocol).collect();
            all.sort_by_cached_key(|it| {
                (it.run.settings.agents, it.run.repeat, it.run.key(), it.visual_range.to_bits())
            });
            for starts in all {
                pack += &write_entry(&Entry::Starts(protocol, Box::new(starts.clone())));
            }
        }
        for walks in others.walks().concat() {
            pack += &write_entry(&Entry::Walks(walks));
        }
        let mut contests: Vec<_> = others.contests().collect();
        contests.sort_by_cached_key(|series| {
            let Settings { targets, depletion_time, visual_range, .. } = series.pairing.settings;
            (targets, depletion_time, visual_range.to_bits(), series.pairing.key())
        });
        for series in contests {
            pack += &write_entry(&Entry::Contests(Box::new(series.clone())));
        }
        if pack.is_empty() {
            output::say("warning: there is no finished run");
        }
        output::print(&pack)
    }

    /// The trainings' results, of every engine version, and apart from them all other entries.
    fn read(&self) -> Result<(Vec<RunResult>, Results), Failure> {
        let mut results = Vec::new();
        let mut others = Results::default();
        folder::read_all(&self.folders, |entry| match entry {
            Entry::Run(result) => results.push(*result),
            other => others.add_entry(other),
        })?;
        Ok((results, others))
    }
}
