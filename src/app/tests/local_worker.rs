//! A real worker on the test's own thread, with a clock that the test can rely on.

use std::cell::{Cell, RefCell};

use crate::app::messages::{Event, Message};
use crate::app::worker::{Host, Worker};

#[derive(Default)]
struct Recorder {
    time: Cell<f64>,
    extra_ms: f64,
    events: RefCell<Vec<Event>>,
}

impl Host for Recorder {
    /// Each look at the clock takes a quarter of a millisecond, and the extra.
    fn now(&self) -> f64 {
        self.time.replace(self.time.get() + 0.25 + self.extra_ms)
    }

    fn post(&self, event: Event) {
        self.events.borrow_mut().push(event);
    }
}

#[derive(Default)]
pub struct LocalWorker {
    pub worker: Worker,
    host: Recorder,
}

impl LocalWorker {
    /// From now on each step of a training takes about five milliseconds.
    pub fn slow_down(&mut self) {
        self.host.extra_ms = 5.0;
    }

    pub fn send(&mut self, message: impl Into<Message>) {
        match message.into() {
            Message::Command(command) => self.worker.obey(command, &self.host),
            Message::Task(task) => self.worker.take_on(task, &self.host),
        }
    }

    /// Works for one slice, if there is work.
    pub fn work_unheard(&mut self) {
        self.worker.work_one_slice(&self.host);
    }

    /// The same, and gives what it has posted since the last call.
    pub fn work(&mut self) -> Vec<Event> {
        self.work_unheard();
        self.events()
    }

    pub fn finish(&mut self) -> Vec<Event> {
        while self.worker.rest_before_slice().is_some() {
            self.worker.work_one_slice(&self.host);
        }
        self.events()
    }

    pub fn events(&mut self) -> Vec<Event> {
        self.host.events.take()
    }
}
