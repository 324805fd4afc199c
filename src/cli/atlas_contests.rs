//! `forage atlas-contests`, by which `scripts/atlas` computes the study of contests.

use std::path::PathBuf;

use super::folder::{self, Folder};
use super::threads::Threads;
use super::{Failure, output};
use crate::paper::planned_pairings;
use crate::study::{Entry, Pairing, Results};

#[derive(clap::Args)]
pub struct AtlasContests {
    /// A folder with the trainings of Figs. 4b and 4c as run; the contests are added to it
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    threads: Threads,
}

impl AtlasContests {
    pub fn run(self) -> Result<(), Failure> {
        let out = Folder::new(&self.folder, &self.folder)?;
        let mut done = Results::default();
        folder::read_all(std::slice::from_ref(&self.folder), |entry| done.add_entry(entry))?;
        let lacks_trainings = || {
            let folder = self.folder.display();
            Failure::BadInput(format!("{folder} lacks the trainings of Figs. 4b and 4c as run"))
        };
        let mut pairings = planned_pairings(&done);
        let total = pairings.len();
        if total == 0 {
            return Err(lacks_trainings());
        }
        pairings.retain(|pairing| done.contests_of(pairing).is_none());
        output::say_what_is_left("pairings", total, pairings.len());
        self.threads.run("pairings", &pairings, Pairing::work, |pairing, on_work| {
            let series = pairing.play(&done).ok_or_else(lacks_trainings)?;
            on_work(pairing.work());
            out.store(&Entry::Contests(Box::new(series)))?;
            Ok(((), output::as_flags(&pairing.settings)))
        })?;
        Ok(())
    }
}
