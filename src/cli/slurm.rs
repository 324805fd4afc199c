//! `forage slurm`: the script of a job array in which each task does one shard.

use std::path::{Path, PathBuf};

use super::{Failure, disk, output};
use crate::files::{Study, read_study};

/// Agent-steps a second on one core: a slow node with a large population.
const CAUTIOUS_SPEED: f64 = 1e7;
const SPARE_MINUTES: f64 = 10.0;

#[derive(clap::Args)]
pub struct Slurm {
    /// The sweep file, in TOML
    file: PathBuf,
    /// A folder that every node can write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The number of tasks in the array
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    tasks: u32,
    /// The cores of each task
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    jobs: u32,
}

impl Slurm {
    pub fn run(self) -> Result<(), Failure> {
        let (most_tasks, jobs) = (self.tasks as usize, self.jobs);
        let (tasks, pieces) = work_by_task(&disk::load(&self.file, read_study)?, most_tasks);
        let (mut shards, mut longest_run) = (vec![0.0; tasks], 0.0f64);
        for (task, work) in pieces {
            shards[task] += work / f64::from(jobs);
            longest_run = longest_run.max(work);
        }
        let longest_shard = shards.into_iter().fold(0.0, f64::max) + longest_run;
        let minutes = (longest_shard / CAUTIOUS_SPEED / 60.0 + SPARE_MINUTES).ceil();
        let program = std::env::current_exe()
            .map_err(|error| Failure::System(format!("cannot find this program: {error}")))?;
        let (program, file, out) = (quoted(&program)?, quoted(&self.file)?, quoted(&self.out)?);
        output::print(&format!(
            "#!/bin/sh
#SBATCH --job-name=forage
#SBATCH --array=1-{tasks}
#SBATCH --cpus-per-task={jobs}
#SBATCH --time={minutes}
#SBATCH --requeue
#SBATCH --open-mode=append
# Submit this again at any time: finished runs are skipped.
exec {program} sweep {file} --out {out} --jobs {jobs} --shard \"${{SLURM_ARRAY_TASK_ID}}/{tasks}\"
"
        ))
    }
}

/// How many tasks have something to do, and each piece of work with the task that does it.
fn work_by_task(study: &Study, most_tasks: usize) -> (usize, Vec<(usize, f64)>) {
    match study {
        Study::Sweep(sweep) => {
            let tasks = sweep.run_count().min(most_tasks);
            (tasks, (0..tasks).cycle().zip(sweep.runs().map(|run| run.work())).collect())
        }
        Study::FiniteSize(study) => {
            let tasks = study.scans().count().min(most_tasks);
            let mut trainings: Vec<_> =
                study.shards(tasks).map(|(task, scan)| (task, scan.run)).collect();
            trainings.dedup();
            let trainings = trainings.into_iter().map(|(task, run)| (task, run.work()));
            (
                tasks,
                study
                    .shards(tasks)
                    .map(|(task, scan)| (task, scan.work_under(study.protocol())))
                    .chain(trainings)
                    .collect(),
            )
        }
    }
}

/// The absolute path as one word for the shell.
fn quoted(path: &Path) -> Result<String, Failure> {
    let absolute = std::path::absolute(path).ok();
    let word =
        absolute.as_deref().and_then(Path::to_str).and_then(|text| shlex::try_quote(text).ok());
    word.map(Into::into)
        .ok_or_else(|| Failure::BadInput(format!("the path {path:?} cannot stand in a script")))
}
