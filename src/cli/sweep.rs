//! `forage sweep`.

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::{Failure, disk, folder, output};
use crate::files::read_sweep;
use crate::model::ENGINE_VERSION;
use crate::study::{Run, RunResult, Sweep};

/// Threads tell the progress bar of their work in lots of at least this many agent-steps.
const WORK_BETWEEN_REPORTS: f64 = 1e6;

#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct SweepCommand {
    /// The sweep file, in TOML
    file: PathBuf,
    /// The folder for the results; those already in it are reused
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// How many runs to do at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Do only part I of N equal parts, with I from 1
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = Shard::parse)]
    shard: Shard,
}

const EXAMPLE: &str = r#"A sweep file:
  seed = 1
  repeats = 4
  evaluation_runs = 100

  [settings]
  tag_time = 9

  [vary]
  visual_range = "2..11"
  depletion_time = [2, 4, 6, 8]"#;

#[derive(Clone, Copy)]
struct Shard {
    number: usize,
    of: usize,
}

impl Shard {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let numbers = text
            .split_once('/')
            .and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
        let shard = numbers.filter(|(number, of)| (1..=*of).contains(number));
        shard
            .map(|(number, of)| Self { number, of })
            .ok_or("write I/N with I from 1 to N, like 3/20")
    }
}

impl SweepCommand {
    pub fn run(self) -> Result<(), Failure> {
        let sweep = disk::load(&self.file, read_sweep)?;
        std::fs::create_dir_all(&self.out).map_err(|error| {
            Failure::BadInput(format!("cannot make the folder {}: {error}", self.out.display()))
        })?;
        let done = self.keys_done(&sweep)?;
        let mut share: Vec<Run> =
            sweep.runs().skip(self.shard.number - 1).step_by(self.shard.of).collect();
        let total = share.len();
        share.retain(|run| !done.contains(&run.key()));
        output::say(&format!(
            "{total} runs: {} already done, {} to do",
            total - share.len(),
            share.len()
        ));
        if !share.is_empty() {
            disk::check_writable(&self.out.join("results"))?;
            self.compute(&sweep, &share)?;
        }
        output::say(&format!("Done. For the results: forage table {}", self.out.display()));
        Ok(())
    }

    /// The runs that the folder has. It says so if they are not all this sweep's.
    fn keys_done(&self, sweep: &Sweep) -> Result<HashSet<u64>, Failure> {
        let (mut done, mut other_engine) = (HashSet::new(), None);
        folder::read_all(std::slice::from_ref(&self.out), |result| {
            other_engine =
                other_engine.or((result.engine != ENGINE_VERSION).then_some(result.engine));
            done.insert(result.run.key());
        })?;
        let folder = self.out.display();
        if let Some(engine) = other_engine {
            return Err(Failure::BadInput(format!(
                "{folder} has results of engine version {engine}, and this is version {ENGINE_VERSION}; choose another folder"
            )));
        }
        let strangers = done.len() - sweep.runs().filter(|run| done.contains(&run.key())).count();
        if strangers > 0 {
            output::say(&format!(
                "warning: {folder} also has {strangers} results of other settings or seeds; they are kept but not reused, and its table lists them too"
            ));
        }
        Ok(done)
    }

    fn compute(&self, sweep: &Sweep, runs: &[Run]) -> Result<(), Failure> {
        let jobs =
            self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs.min(runs.len())).build();
        let pool =
            pool.map_err(|error| Failure::System(format!("cannot start {jobs} threads: {error}")))?;
        let bar = output::progress_bar((runs.iter().map(Run::work).sum::<f64>() / 1e3) as u64);
        bar.set_message(format!("0 of {} runs", runs.len()));
        let finished = AtomicUsize::new(0);
        let compute_and_store = |run: &Run| {
            let mut unreported = 0.0;
            let result = RunResult::compute(run, |work| {
                unreported += work;
                if unreported >= WORK_BETWEEN_REPORTS {
                    bar.inc((std::mem::take(&mut unreported) / 1e3) as u64);
                }
            });
            folder::store(&self.out, &result)?;
            let count = finished.fetch_add(1, Ordering::Relaxed) + 1;
            bar.inc((unreported / 1e3) as u64);
            bar.set_message(format!("{count} of {} runs", runs.len()));
            // A log file gets a line for each hundredth.
            if bar.is_hidden() && count.is_multiple_of(runs.len().div_ceil(100)) {
                output::say(&format!(
                    "{count} of {} done: {}",
                    runs.len(),
                    sweep.describe(&run.settings)
                ));
            }
            Ok(())
        };
        pool.install(|| runs.iter().par_bridge().try_for_each(compute_and_store)).map_err(
            |failure: Failure| {
                Failure::System(format!(
                    "{failure}\nThe finished runs are kept, and the same command does the rest."
                ))
            },
        )
    }
}
