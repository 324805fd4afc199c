//! How far a sweep is, in numbers and in words.

use super::queue::Queue;
use crate::app::phrases::{duration, plural};
use crate::study::{Sample, Sweep};
use crate::words::{say, word};

/// The finished runs of a sweep. Work is in agent-steps.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub runs: usize,
    pub runs_done: usize,
    work: f64,
    work_done: f64,
}

pub struct Status {
    pub button: &'static str,
    pub text: String,
    pub is_done: bool,
    pub share_done: f64,
}

impl Tally {
    pub fn of(sweep: &Sweep, samples: &[Sample]) -> Self {
        let done = || samples.iter().flat_map(|sample| &sample.results);
        Self {
            runs: sweep.run_count(),
            runs_done: done().count(),
            work: sweep.work(),
            work_done: done().map(|result| result.run.work()).sum(),
        }
    }

    /// Until the queue knows its speed, that of one worker in a trial stands in.
    pub fn status(
        &self,
        queue: Option<&Queue>,
        workers: usize,
        trial_speed: Option<f64>,
        now: f64,
    ) -> Status {
        let left = queue.map_or(self.work - self.work_done, Queue::work_left);
        let is_done = queue.is_none() && self.runs_done >= self.runs;
        let workers = workers.min(self.runs.saturating_sub(self.runs_done)).max(1);
        let measured = queue.and_then(|queue| queue.speed(now));
        let time = match measured.or(trial_speed.map(|speed| speed * workers as f64)) {
            Some(speed) => say!("sweep.about", time = duration(left / speed)),
            None => word("sweep.timing").into(),
        };
        let cores = plural(workers, word("noun.core"));
        let (button, text) = match queue {
            _ if is_done => (word("sweep.start"), word("lab.done").into()),
            Some(queue) if queue.is_running() => {
                (word("lab.pause"), say!("sweep.left", time, cores))
            }
            None if self.runs_done == 0 => {
                (word("sweep.start"), say!("sweep.estimate", time, cores))
            }
            _ => (word("sweep.resume"), say!("sweep.paused", time)),
        };
        Status { button, text, is_done, share_done: 1.0 - left / self.work.max(1.0) }
    }
}
