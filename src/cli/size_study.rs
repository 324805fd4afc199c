//! `forage sweep` for a finite-size study: the trainings that a shard needs, and their scans.

use std::collections::HashMap;

use super::folder::Folder;
use super::threads::Threads;
use super::{Failure, output, policy};
use crate::files::write_run;
use crate::model::Policies;
use crate::study::{Entry, Protocol, Results, Run, RunResult, Scan, Training};

/// Does what `done` lacks of these scans.
pub fn complete(
    protocol: Protocol,
    mut scans: Vec<Scan>,
    done: &Results,
    out: &Folder,
    threads: &Threads,
) -> Result<(), Failure> {
    let study = StudyFolder { protocol, done, out, trainings: out.inner("trainings") };
    let total = scans.len();
    scans.retain(|scan| {
        study.earlier_starts(scan).len() < scan.starts as usize || !done.contains(&scan.run)
    });
    output::say_what_is_left("scans", total, scans.len());
    if scans.is_empty() {
        return Ok(());
    }
    study.trainings.create()?;
    match protocol {
        Protocol::TrainedOnce => study.train_all_and_then_scan(&scans, threads),
        Protocol::TrainedAtEachRange => study.train_and_scan_each(&scans, threads),
    }
}

struct StudyFolder<'a> {
    protocol: Protocol,
    /// What the folder held at the start.
    done: &'a Results,
    out: &'a Folder,
    /// Their run files.
    trainings: Folder,
}

impl StudyFolder<'_> {
    /// For scans that share their trainings.
    fn train_all_and_then_scan(&self, scans: &[Scan], threads: &Threads) -> Result<(), Failure> {
        let mut runs: Vec<Run> = scans.iter().map(|scan| scan.run).collect();
        runs.dedup();
        // The longest first, so that no core is left with it at the end.
        runs.sort_by(|a, b| b.work().total_cmp(&a.work()));
        let trained = threads.run("trainings", &runs, Run::work, |run, on_work| {
            let description = format!("agents = {}, repeat {}", run.settings.agents, run.repeat);
            Ok(((run.key(), self.policies(run, on_work)?), description))
        })?;
        let policies: HashMap<u64, Policies> = trained.into_iter().collect();
        threads.run("scans", scans, Scan::work, |scan, on_work| {
            self.scan(scan, &policies[&scan.run.key()], on_work)?;
            Ok(((), describe(scan)))
        })?;
        Ok(())
    }

    /// For scans that each have a training of their own, so that the results come as it goes.
    fn train_and_scan_each(&self, scans: &[Scan], threads: &Threads) -> Result<(), Failure> {
        let work = |scan: &Scan| scan.run.work() + scan.work_under(Protocol::TrainedAtEachRange);
        threads.run("scans", scans, work, |scan, on_work| {
            self.scan(scan, &self.policies(&scan.run, on_work)?, on_work)?;
            Ok(((), describe(scan)))
        })?;
        Ok(())
    }

    /// Those of a run, which is trained and stored unless the folder has it.
    fn policies(&self, run: &Run, on_work: &mut dyn FnMut(f64)) -> Result<Policies, Failure> {
        if let Some(stored) =
            stored_policies(&self.trainings, run).filter(|_| self.done.contains(run))
        {
            on_work(run.work());
            return Ok(stored);
        }
        let mut training = Training::new(&run.settings);
        let result = RunResult::complete(run, &mut training, on_work);
        let mut saved = training.save();
        saved.history.rewards = None;
        self.trainings.write(run.key(), &write_run(&saved))?;
        self.out.store(&Entry::Run(Box::new(result)))?;
        Ok(saved.policies)
    }

    fn scan(
        &self,
        scan: &Scan,
        policies: &Policies,
        on_work: &mut dyn FnMut(f64),
    ) -> Result<(), Failure> {
        let starts = scan.play_under(self.protocol, policies, self.earlier_starts(scan));
        on_work(scan.work_under(self.protocol));
        self.out.store(&Entry::Starts(self.protocol, Box::new(starts)))
    }

    fn earlier_starts(&self, scan: &Scan) -> &[u32] {
        self.done.starts_of_under(self.protocol, scan).map_or(&[], |starts| &starts.dense_agents)
    }
}

fn describe(scan: &Scan) -> String {
    format!("agents = {}, visual_range = {}", scan.run.settings.agents, scan.visual_range)
}

/// `None` if the run must be trained, or trained again.
fn stored_policies(trainings: &Folder, run: &Run) -> Option<Policies> {
    let path = Some(trainings.file(run.key())).filter(|path| path.exists())?;
    let saved = policy::load_run(&path)
        .inspect_err(|fault| output::say(&format!("warning: {fault}; it is trained again")))
        .ok()?;
    let is_whole = saved.settings == run.settings
        && saved.history.curve.len() == run.settings.episodes as usize;
    is_whole.then_some(saved.policies)
}
