//! A sweep's runs on their way through a pool, and how fast that goes. Times are in milliseconds.

use crate::app::device::Device;
use crate::app::pool::{Pool, worker_count};
use crate::app::requests::{Compute, Computed};
use crate::study::{Run, RunResult};

pub struct Queue {
    pool: Pool<Compute>,
    work: f64,
    finished_work: f64,
    /// The time spent running before the last resumption, and when that was.
    earlier_ms: f64,
    resumed: Option<f64>,
}

impl Queue {
    pub fn start(device: Device, runs: Vec<Run>) -> Self {
        let work = runs.iter().map(Run::work).sum();
        let pool = Pool::new(device, runs.into_iter().map(Compute))
            .with_workers(worker_count(device.cores()));
        Self { pool, work, finished_work: 0.0, earlier_ms: 0.0, resumed: Some(device.now()) }
    }

    pub fn is_running(&self) -> bool {
        self.resumed.is_some()
    }

    /// A failure ends it too. The runs that were finished are not lost by that.
    pub fn has_ended(&self) -> bool {
        self.pool.is_finished() || self.pool.has_failed()
    }

    /// A pause keeps the runs in progress.
    pub fn set_running(&mut self, is_running: bool, now: f64) {
        self.earlier_ms = self.running_ms(now);
        self.resumed = is_running.then_some(now);
        self.pool.set_paused(!is_running);
    }

    /// Gives the results that have come, and starts on the next runs.
    pub fn update(&mut self) -> Vec<RunResult> {
        let replies = self.pool.update();
        self.finished_work += replies.iter().map(|(Compute(run), _)| run.work()).sum::<f64>();
        replies.into_iter().map(|(_, Computed(result))| result).collect()
    }

    /// The agent-steps that it has still to do.
    pub fn work_left(&self) -> f64 {
        self.work - self.finished_work - self.pool.work_in_progress()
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
