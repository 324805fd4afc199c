//! Work on other threads, while the calling one shows progress and listens for Ctrl-C.
//!
//! The threads end with the call. A lasting pool would hang a process that `multiprocessing` forks.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use foraging_lab::study::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// Python gets a turn this often.
pub const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

/// Numbered pieces of work.
pub struct Work {
    pub count: u32,
    /// The steps of all pieces together.
    pub steps: f64,
    /// The most to do at once. More than one for each core would only take memory.
    pub jobs: Option<NonZeroUsize>,
    /// Called with the share that is done. If it raises, the work stops.
    pub report: Py<PyAny>,
}

impl Work {
    /// What `do_one` makes of each number, in their order. It gives `None` only if it was stopped.
    pub fn run<T: Send>(
        &self,
        py: Python<'_>,
        do_one: impl Fn(u32, &Progress) -> Option<T> + Sync,
    ) -> PyResult<Vec<T>> {
        let progress = &Progress::default();
        let next = AtomicU32::new(0);
        let take_turns = || {
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            numbers
                .take_while(|&number| number < self.count)
                .map_while(|number| Some((number, do_one(number, progress)?)))
                .collect::<Vec<_>>()
        };
        let mut done = py.detach(|| {
            thread::scope(|scope| {
                let (sender, receiver) = mpsc::channel();
                let started: Result<Vec<_>, _> = (0..self.threads())
                    .map(|_| {
                        let sender = sender.clone();
                        thread::Builder::new()
                            .spawn_scoped(scope, move || sender.send(take_turns()))
                    })
                    .collect();
                drop(sender);
                let outcome = started.map_err(PyErr::from).and_then(|threads| {
                    let done = self.wait(&receiver, progress)?;
                    for thread in threads {
                        let _ = thread.join().map_err(|_| PyRuntimeError::new_err(FAULT))?;
                    }
                    Ok(done)
                });
                progress.stop();
                outcome
            })
        })?;
        done.sort_unstable_by_key(|&(number, _)| number);
        Ok(done.into_iter().map(|(_, made)| made).collect())
    }

    fn threads(&self) -> usize {
        let cores = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        self.jobs.map_or(cores, |jobs| jobs.min(cores)).get().min(self.count as usize)
    }

    /// Gathers what the threads send, until all have ended.
    fn wait<T>(&self, receiver: &mpsc::Receiver<Vec<T>>, progress: &Progress) -> PyResult<Vec<T>> {
        let mut done = Vec::new();
        loop {
            match receiver.recv_timeout(BETWEEN_REPORTS) {
                Ok(some) => done.extend(some),
                Err(RecvTimeoutError::Disconnected) => return Ok(done),
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| {
                    py.check_signals()?;
                    self.report.call1(py, (progress.steps() as f64 / self.steps,)).map(drop)
                })?,
            }
        }
    }
}

const FAULT: &str = "the engine failed; please report this, with the settings";
