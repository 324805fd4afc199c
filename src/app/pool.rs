//! Shares out requests among workers, one to each at a time.
//!
//! Requests are handed out only in [`Pool::update`]. So a pool that is updated with its view's
//! frames comes to rest when the view is out of sight.

use std::collections::VecDeque;

use super::device::Device;
use super::handle::{Pending, WorkerHandle};
use super::messages::{Command, Program};
use super::requests::Request;

/// One worker for each core. With many cores, one is left to the page.
pub fn worker_count(cores: usize) -> usize {
    (if cores > 4 { cores - 1 } else { cores }).clamp(1, 32)
}

/// A worker ends when there is nothing left for it, or when the pool is dropped.
pub struct Pool<R: Request> {
    device: Device,
    most_workers: usize,
    /// Milliseconds before a worker starts.
    delay: f64,
    is_paused: bool,
    waiting: VecDeque<R>,
    in_progress: Vec<Assignment<R>>,
}

struct Assignment<R: Request> {
    worker: WorkerHandle,
    request: R,
    reply: Pending<R::Reply>,
    /// The agent-steps done, if it is a training.
    work: f64,
}

impl<R: Request + Clone> Pool<R> {
    /// With one worker, whose replies come in order.
    pub fn new(device: Device, requests: impl IntoIterator<Item = R>) -> Self {
        Self {
            device,
            most_workers: 1,
            delay: 0.0,
            is_paused: false,
            waiting: requests.into_iter().collect(),
            in_progress: Vec::new(),
        }
    }

    pub fn with_workers(self, most_workers: usize) -> Self {
        Self { most_workers, ..self }
    }

    /// For a pool that is replaced at each change: only one that lasts this long gets to work.
    pub fn debounced(self, milliseconds: f64) -> Self {
        Self { delay: milliseconds, ..self }
    }

    /// Gives the replies that have come, each with its request, and hands out the next requests.
    pub fn update(&mut self) -> Vec<(R, R::Reply)> {
        let mut replies = Vec::new();
        let mut idle = Vec::new();
        for mut assignment in std::mem::take(&mut self.in_progress) {
            if let Some(progress) = assignment.worker.take_news().progress {
                assignment.work = progress.work;
            }
            if let Some(reply) = assignment.reply.take() {
                replies.push((assignment.request, reply));
                idle.push(assignment.worker);
            } else {
                self.in_progress.push(assignment);
            }
        }
        while !self.is_paused
            && self.in_progress.len() < self.most_workers
            && let Some(request) = self.waiting.pop_front()
        {
            let start = || WorkerHandle::start_after(self.device, Program::Full, self.delay);
            let worker = idle.pop().unwrap_or_else(start);
            let reply = worker.ask(request.clone());
            self.in_progress.push(Assignment { worker, request, reply, work: 0.0 });
        }
        replies
    }

    /// Trainings that are in progress keep what they have done.
    pub fn set_paused(&mut self, is_paused: bool) {
        self.is_paused = is_paused;
        for assignment in &self.in_progress {
            assignment.worker.send(Command::SetRunning(!is_paused));
        }
    }

    /// Ends its workers at once. The next update starts their requests again.
    pub fn interrupt(&mut self) {
        for assignment in self.in_progress.drain(..).rev() {
            self.waiting.push_front(assignment.request);
        }
    }

    /// Leaves it only these requests to do. Those among them that are in progress go on.
    pub fn set_requests(&mut self, mut wanted: VecDeque<R>)
    where
        R: PartialEq,
    {
        self.in_progress.retain(|assignment| wanted.contains(&assignment.request));
        wanted.retain(|request| self.in_progress.iter().all(|it| it.request != *request));
        self.waiting = wanted;
    }

    pub fn is_finished(&self) -> bool {
        self.waiting.is_empty() && self.in_progress.is_empty()
    }

    pub fn has_failed(&self) -> bool {
        self.in_progress.iter().any(|assignment| assignment.worker.has_failed())
    }

    /// The agent-steps that the trainings in progress have done.
    pub fn work_in_progress(&self) -> f64 {
        self.in_progress.iter().map(|assignment| assignment.work).sum()
    }
}
