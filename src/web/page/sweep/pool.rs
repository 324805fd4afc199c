//! Workers that share out a sweep's runs.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Weak;

use super::SweepView;
use crate::study::Run;
use crate::web::messages::{Command, Progress, Task};
use crate::web::page::dom;
use crate::web::page::worker::{Kind, Worker};

/// One worker for each core. With many cores, one is left to the page.
pub fn size() -> usize {
    let cores = dom::window().navigator().hardware_concurrency() as usize;
    (if cores > 4 { cores - 1 } else { cores }).clamp(1, 32)
}

/// Dropping it ends the workers, and with them the runs in progress.
pub struct Pool {
    hands: Vec<Hand>,
    queue: VecDeque<Run>,
    queued_work: f64,
    finished_work: f64,
    /// The time spent running before the last resumption, and when that was.
    earlier_seconds: f64,
    resumed: Option<f64>,
}

struct Hand {
    worker: Worker,
    run: Option<Run>,
    progress: Progress,
}

impl Pool {
    /// Starts on these runs, in order.
    pub fn start(view: &Weak<RefCell<SweepView>>, queue: VecDeque<Run>) -> Self {
        let hands = (0..size().min(queue.len())).map(|hand| Hand {
            worker: Worker::start(Kind::Full, view, move |view, event| {
                view.on_pool_event(hand, event)
            }),
            run: None,
            progress: Progress::default(),
        });
        let mut pool = Self {
            hands: hands.collect(),
            queued_work: queue.iter().map(Run::work).sum(),
            queue,
            finished_work: 0.0,
            earlier_seconds: 0.0,
            resumed: None,
        };
        pool.set_running(true);
        pool
    }

    pub fn is_running(&self) -> bool {
        self.resumed.is_some()
    }

    pub fn is_finished(&self) -> bool {
        self.queue.is_empty() && self.hands.iter().all(|hand| hand.run.is_none())
    }

    /// A pause keeps the runs in progress.
    pub fn set_running(&mut self, is_running: bool) {
        (self.earlier_seconds, self.resumed) = (self.seconds(), is_running.then(dom::now));
        self.hands.iter().for_each(|hand| hand.worker.send(&Command::SetRunning(is_running)));
        self.deal();
    }

    pub fn note_progress(&mut self, hand: usize, progress: Progress) {
        if self.hands[hand].run.is_some() {
            self.hands[hand].progress = progress;
        }
    }

    pub fn note_finished(&mut self, hand: usize) {
        self.finished_work += self.hands[hand].run.take().map_or(0.0, |run| run.work());
        self.hands[hand].progress = Progress::default();
        self.deal();
    }

    fn deal(&mut self) {
        for hand in
            self.hands.iter_mut().filter(|hand| self.resumed.is_some() && hand.run.is_none())
        {
            hand.run = self.queue.pop_front();
            hand.run.iter().for_each(|&run| hand.worker.send(&Task::Compute(run)));
        }
    }

    fn seconds(&self) -> f64 {
        self.earlier_seconds + self.resumed.map_or(0.0, |since| (dom::now() - since) / 1000.0)
    }

    /// The agent-steps that it has still to do.
    pub fn work_left(&self) -> f64 {
        self.queued_work
            - self.finished_work
            - self.hands.iter().map(|hand| hand.progress.work).sum::<f64>()
    }

    /// Agent-steps a second of all workers together, once that can be told.
    pub fn speed(&self) -> Option<f64> {
        let (done, seconds) = (self.queued_work - self.work_left(), self.seconds());
        (seconds > 2.0 && done > 0.0).then(|| done / seconds)
    }
}
