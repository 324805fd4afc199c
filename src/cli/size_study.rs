//! `forage sweep` for a finite-size study: first the trainings that a shard needs, then its scans.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::crew::Crew;
use super::{Failure, disk, folder, output, policy};
use crate::files::write_run;
use crate::model::Policies;
use crate::study::{Record, Results, Run, RunResult, Scan, Training};

/// Does what `done` lacks of these scans.
pub fn complete(
    mut scans: Vec<Scan>,
    done: &Results,
    out: &Path,
    crew: &Crew,
) -> Result<(), Failure> {
    let earlier = |scan: &Scan| done.starts_of(scan).map_or(&[][..], |starts| &starts.dense_agents);
    let total = scans.len();
    scans.retain(|scan| earlier(scan).len() < scan.starts as usize || !done.contains(&scan.run));
    output::say(&format!(
        "{total} scans: {} already done, {} to do",
        total - scans.len(),
        scans.len()
    ));
    if scans.is_empty() {
        return Ok(());
    }
    folder::create(&out.join("trainings"))?;
    let mut runs: Vec<Run> = scans.iter().map(|scan| scan.run).collect();
    runs.dedup();
    // The longest first, so that no core is left with it at the end.
    runs.sort_by(|a, b| b.work().total_cmp(&a.work()));
    let mut policies = HashMap::new();
    runs.retain(|run| match stored_policies(out, run).filter(|_| done.contains(run)) {
        Some(stored) => policies.insert(run.key(), stored).is_some(),
        None => true,
    });
    let trained = crew.run("trainings", &runs, Run::work, |run, on_work| {
        let mut training = Training::new(&run.settings);
        let result = RunResult::complete(run, &mut training, on_work);
        let mut saved = training.save();
        saved.history.rewards = None;
        disk::write_atomically(&run_file(out, run), &write_run(&saved))?;
        folder::store(out, &Record::Run(Box::new(result)))?;
        Ok((
            (run.key(), saved.policies),
            format!("agents = {}, repeat {}", run.settings.agents, run.repeat),
        ))
    })?;
    policies.extend(trained);
    crew.run("scans", &scans, Scan::work, |scan, on_work| {
        folder::store(
            out,
            &Record::Starts(Box::new(scan.play(&policies[&scan.run.key()], earlier(scan)))),
        )?;
        on_work(scan.work());
        Ok((
            (),
            format!("agents = {}, visual_range = {}", scan.run.settings.agents, scan.visual_range),
        ))
    })?;
    Ok(())
}

fn run_file(out: &Path, run: &Run) -> PathBuf {
    out.join(format!("trainings/{:016x}.json", run.key()))
}

/// `None` if the run must be trained, or trained again.
fn stored_policies(out: &Path, run: &Run) -> Option<Policies> {
    let path = Some(run_file(out, run)).filter(|path| path.exists())?;
    let saved = policy::load_run(&path)
        .inspect_err(|fault| output::say(&format!("warning: {fault}; it is trained again")))
        .ok()?;
    let is_whole = saved.settings == run.settings
        && saved.history.curve.len() == run.settings.episodes as usize;
    is_whole.then_some(saved.policies)
}
