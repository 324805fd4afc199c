//! `forage slurm`: the script of a job array in which each task does one shard.

use std::path::{Path, PathBuf};

use super::folder::Folder;
use super::paths::is_stream;
use super::slurm_request::Request;
use super::{Failure, input, output, sweep};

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
        let folder = Folder::new(&self.out, &self.file)?;
        if is_stream(&self.file) {
            let cause = "the tasks read the sweep file, so it must be a file that they can open";
            return Err(input::refusal(&self.file, cause));
        }
        let study = sweep::load_study(&self.file)?;
        let request = Request::new(&study, self.tasks as usize, self.jobs as usize);
        let Request { tasks, jobs, megabytes, .. } = request;
        let minutes = request.minutes();
        for warning in request.warnings() {
            output::say(&format!("warning: {warning}"));
        }
        let program = std::env::current_exe()
            .map_err(|error| Failure::System(format!("cannot find this program: {error}")))?;
        let program = quoted(&program)?;
        let file = quoted(&self.file)?;
        let out = quoted(&folder.path)?;
        output::print(&format!(
            "#!/bin/sh
#SBATCH --job-name=forage
#SBATCH --array=1-{tasks}
#SBATCH --cpus-per-task={jobs}
#SBATCH --mem={megabytes}M
#SBATCH --time={minutes}
#SBATCH --requeue
#SBATCH --open-mode=append
# Submit this again at any time: finished runs are skipped.
exec {program} sweep {file} --out {out} --jobs {jobs} --shard \"${{SLURM_ARRAY_TASK_ID}}/{tasks}\"
"
        ))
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
