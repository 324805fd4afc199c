//! The workers that a sweep's queue is shared out among.

use crate::app::messages::{Command, Task};
use crate::app::sweep::{Queue, worker_count};
use crate::web::browser::dom;
use crate::web::browser::worker::Worker;

pub fn size() -> usize {
    worker_count(dom::window().navigator().hardware_concurrency() as usize)
}

/// Dropping it ends the workers, and with them the runs in progress.
pub struct Pool {
    pub queue: Queue,
    workers: Vec<Worker>,
}

impl Pool {
    pub fn start(queue: Queue, start_worker: impl Fn(usize) -> Worker) -> Self {
        let mut pool = Self { workers: (0..queue.workers()).map(start_worker).collect(), queue };
        pool.set_running(true);
        pool
    }

    pub fn set_running(&mut self, is_running: bool) {
        self.queue.set_running(is_running, dom::now());
        for worker in &self.workers {
            worker.send(Command::SetRunning(is_running));
        }
        self.assign_runs();
    }

    pub fn assign_runs(&mut self) {
        while let Some((worker, run)) = self.queue.assign() {
            self.workers[worker].send(Task::Compute(run));
        }
    }
}
