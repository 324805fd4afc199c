//! `forage sweep`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::folder::{self, Folder};
use super::threads::Threads;
use super::{Failure, input, output, size_study};
use crate::files::{FileKind, Study};
use crate::model::ENGINE_VERSION;
use crate::study::{Entry, Protocol, Results, Run, RunResult, Sweep, Warnings};

#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct SweepCommand {
    /// The sweep file, in TOML, or - for standard input
    file: PathBuf,
    /// The folder for the results; those already in it are reused
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    threads: Threads,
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

/// Reads a sweep file, and says what in it may not be meant.
pub fn load_study(file: &Path) -> Result<Study, Failure> {
    let mut warnings = Warnings::default();
    let parse = |bytes: &[u8]| Study::read(bytes, &mut warnings);
    let study = input::load(file, |_| FileKind::Sweep, parse)?;
    for line in warnings.lines() {
        output::say(&format!("warning: {}: {line}", input::name(file)));
    }
    Ok(study)
}

impl SweepCommand {
    pub fn run(self) -> Result<(), Failure> {
        let folder = Folder::new(&self.out, &self.file)?;
        let study = load_study(&self.file)?;
        if !self.out.is_dir() {
            folder.create()?;
        }
        let out = self.out.display();
        match study {
            Study::Sweep(sweep) => {
                self.complete(&sweep, &folder)?;
                output::say(&format!("Done. For the results: forage table {out}"));
            }
            Study::FiniteSize(study) => {
                let mut done = Results::default();
                self.read_folder(study.runs(), |entry| done.add_entry(entry))?;
                let share =
                    study.shards(self.shard.of).filter(|(shard, _)| shard + 1 == self.shard.number);
                size_study::complete(
                    study.protocol(),
                    share.map(|(_, scan)| scan).collect(),
                    &done,
                    &folder,
                    &self.threads,
                )?;
                let reading = match study.protocol() {
                    Protocol::TrainedOnce => "",
                    Protocol::TrainedAtEachRange => " --reading as_run",
                };
                output::say(&format!(
                    "Done. For the results: forage figure 8{reading} --from {out} --out 8.svg"
                ));
            }
        }
        Ok(())
    }

    fn complete(&self, sweep: &Sweep, folder: &Folder) -> Result<(), Failure> {
        let done = self.read_folder(sweep.runs(), drop)?;
        let mut share: Vec<Run> =
            sweep.runs().skip(self.shard.number - 1).step_by(self.shard.of).collect();
        let total = share.len();
        share.retain(|run| !done.contains(&run.key()));
        output::say_what_is_left("runs", total, share.len());
        if !share.is_empty() {
            folder.create()?;
            self.threads.run("runs", &share, Run::work, |run, on_work| {
                folder.store(&Entry::Run(Box::new(RunResult::compute(run, on_work))))?;
                Ok(((), sweep.describe(&run.settings)))
            })?;
        }
        Ok(())
    }

    /// Hands `take` the folder's entries, and gives its runs. It says so if they are not all planned.
    fn read_folder(
        &self,
        planned: impl Iterator<Item = Run>,
        mut take: impl FnMut(Entry),
    ) -> Result<HashSet<u64>, Failure> {
        let mut done = HashSet::new();
        let mut other_engine = None;
        folder::read_all(std::slice::from_ref(&self.out), |entry| {
            other_engine =
                other_engine.or(entry.engine().filter(|&engine| engine != ENGINE_VERSION));
            done.extend(matches!(entry, Entry::Run(_)).then(|| entry.key()));
            take(entry);
        })?;
        let folder = self.out.display();
        if let Some(engine) = other_engine {
            return Err(Failure::BadInput(format!(
                "{folder} has results of engine version {engine}, and this is version {ENGINE_VERSION}; choose another folder"
            )));
        }
        let strangers = done.len() - planned.filter(|run| done.contains(&run.key())).count();
        if strangers > 0 {
            output::say(&format!(
                "warning: {folder} also has {strangers} results of other settings or seeds; they are kept but not reused, and its table lists them too"
            ));
        }
        Ok(done)
    }
}
