//! Shares out a sweep's runs among workers. Times are in milliseconds.

use std::collections::VecDeque;

use crate::study::Run;

/// One worker for each core. With many cores, one is left to the page.
pub fn worker_count(cores: usize) -> usize {
    (if cores > 4 { cores - 1 } else { cores }).clamp(1, 32)
}

pub struct Queue {
    waiting: VecDeque<Run>,
    /// For each worker, its run and the agent-steps that it has done of it.
    in_progress: Vec<Option<(Run, f64)>>,
    work: f64,
    finished_work: f64,
    /// The time spent running before the last resumption, and when that was.
    earlier_ms: f64,
    resumed: Option<f64>,
}

impl Queue {
    /// A paused queue of these runs, for at most so many workers.
    pub fn new(runs: VecDeque<Run>, workers: usize) -> Self {
        Self {
            in_progress: vec![None; workers.min(runs.len())],
            work: runs.iter().map(Run::work).sum(),
            waiting: runs,
            finished_work: 0.0,
            earlier_ms: 0.0,
            resumed: None,
        }
    }

    pub fn workers(&self) -> usize {
        self.in_progress.len()
    }

    pub fn is_running(&self) -> bool {
        self.resumed.is_some()
    }

    pub fn is_finished(&self) -> bool {
        self.waiting.is_empty() && self.in_progress.iter().all(Option::is_none)
    }

    /// A pause keeps the runs in progress.
    pub fn set_running(&mut self, is_running: bool, now: f64) {
        self.earlier_ms = self.running_ms(now);
        self.resumed = is_running.then_some(now);
    }

    /// A worker that has nothing to do, and the run that it is to start on.
    pub fn assign(&mut self) -> Option<(usize, Run)> {
        let worker =
            self.in_progress.iter().position(Option::is_none).filter(|_| self.is_running())?;
        let run = self.waiting.pop_front()?;
        self.in_progress[worker] = Some((run, 0.0));
        Some((worker, run))
    }

    pub fn note_progress(&mut self, worker: usize, work: f64) {
        if let Some((_, done)) = &mut self.in_progress[worker] {
            *done = work;
        }
    }

    pub fn note_finished(&mut self, worker: usize) {
        self.finished_work += self.in_progress[worker].take().map_or(0.0, |(run, _)| run.work());
    }

    /// The agent-steps that it has still to do.
    pub fn work_left(&self) -> f64 {
        let begun: f64 = self.in_progress.iter().flatten().map(|(_, done)| done).sum();
        self.work - self.finished_work - begun
    }

    /// Agent-steps a second of all workers together, once that can be told.
    pub fn speed(&self, now: f64) -> Option<f64> {
        let done = self.work - self.work_left();
        let seconds = self.running_ms(now) / 1000.0;
        (seconds > 2.0 && done > 0.0).then(|| done / seconds)
    }

    fn running_ms(&self, now: f64) -> f64 {
        self.earlier_ms + self.resumed.map_or(0.0, |since| now - since)
    }
}
