//! A device whose workers are real, and run on the test's own thread by a clock that it can rely
//! on. Their messages travel as bytes, as they do in a browser.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::atlas::ATLAS;
use crate::app::device::Platform;
use crate::app::handle::{Launcher, Port, WeakConnection, WorkerHandle};
use crate::app::messages::{FromWorker, Program, encode};
use crate::app::requests::Request;
use crate::app::worker::{Host, Worker};
use crate::paper::Part;
use crate::study::Results;

#[derive(Default)]
pub struct TestDevice {
    /// The page's clock, which only the test moves.
    pub time: Cell<f64>,
    pub prefers_reduced_motion: Cell<bool>,
    pub is_atlas_late: Cell<bool>,
    pub launches: Cell<usize>,
    pub failures: RefCell<Vec<(WeakConnection, String)>>,
    workers: RefCell<Vec<Weak<LocalWorker>>>,
}

pub struct LocalWorker {
    pub worker: RefCell<Worker>,
    pub connection: WeakConnection,
    /// Whether it has stopped reading its messages.
    pub is_stuck: Cell<bool>,
    /// What each look at its clock takes, in milliseconds.
    pub tick: Cell<f64>,
    program: Program,
    time: Cell<f64>,
    inbox: RefCell<Vec<Vec<u8>>>,
    outbox: RefCell<Vec<Vec<u8>>>,
}

impl Host for LocalWorker {
    fn now(&self) -> f64 {
        self.time.replace(self.time.get() + self.tick.get())
    }

    fn post(&self, message: FromWorker) {
        self.outbox.borrow_mut().push(encode(&message));
    }
}

impl Port for Rc<LocalWorker> {
    fn post(&self, message: &[u8]) {
        self.inbox.borrow_mut().push(message.into());
    }
}

impl LocalWorker {
    fn exchange_messages(&self) {
        while !self.is_stuck.get() && self.inbox.borrow().len() + self.outbox.borrow().len() > 0 {
            let receive = match self.program {
                Program::Lab => Worker::receive_for_lab,
                Program::Full => Worker::receive_any,
            };
            for message in self.inbox.take() {
                receive(&mut self.worker.borrow_mut(), &message, self).unwrap();
            }
            for message in self.outbox.take() {
                self.connection.upgrade().unwrap().borrow_mut().receive(&message);
            }
        }
    }

    pub fn fail(&self, cause: &str) {
        self.connection.upgrade().unwrap().borrow_mut().fail(cause);
    }
}

impl TestDevice {
    pub fn new() -> &'static Self {
        Box::leak(Box::default())
    }

    /// Those that are running, in the order in which they were launched.
    pub fn workers(&self) -> Vec<Rc<LocalWorker>> {
        self.workers.borrow().iter().filter_map(Weak::upgrade).collect()
    }

    /// Lets every message arrive, and be answered if that takes no slices.
    pub fn deliver(&self) {
        for worker in self.workers() {
            worker.exchange_messages();
        }
    }

    /// Also gives each worker a slice, and returns whether any had work to do.
    pub fn work(&self) -> bool {
        let mut was_busy = false;
        for local in self.workers() {
            local.exchange_messages();
            was_busy |= local.worker.borrow().rest_before_slice().is_some();
            local.worker.borrow_mut().work_one_slice(&*local);
            local.exchange_messages();
        }
        was_busy
    }

    pub fn finish(&self) {
        while self.work() {}
    }

    /// Calls `update` so many times, and lets the workers finish after each.
    pub fn repeat(&self, times: usize, mut update: impl FnMut()) {
        for _ in 0..times {
            update();
            self.finish();
        }
    }

    pub fn reply<R: Request>(&self, worker: &WorkerHandle, request: R) -> R::Reply {
        let mut reply = worker.ask(request);
        self.deliver();
        reply.take().expect("a reply")
    }

    /// Moves the page's clock on, and gives the new time.
    pub fn wait(&self, milliseconds: f64) -> f64 {
        self.time.set(self.time.get() + milliseconds);
        self.time.get()
    }

    /// What the page's Retry button does.
    pub fn retry(&self) {
        for connection in self.failures.take().iter().filter_map(|failure| failure.0.upgrade()) {
            connection.borrow_mut().retry();
        }
    }
}

impl Launcher for TestDevice {
    fn now(&self) -> f64 {
        self.time.get()
    }

    fn launch(&self, program: Program, connection: WeakConnection) -> Option<Box<dyn Port>> {
        let worker = Rc::new(LocalWorker {
            worker: RefCell::default(),
            connection,
            is_stuck: Cell::new(false),
            tick: Cell::new(0.25),
            program,
            time: Cell::default(),
            inbox: RefCell::default(),
            outbox: RefCell::new(vec![encode(&FromWorker::Ready("none".into()))]),
        });
        self.launches.set(self.launches.get() + 1);
        self.workers.borrow_mut().push(Rc::downgrade(&worker));
        Some(Box::new(worker))
    }

    fn report_failure(&self, connection: WeakConnection, cause: &str) {
        self.failures.borrow_mut().push((connection, cause.into()));
    }

    fn is_off_screen(&self) -> bool {
        false
    }
}

impl Platform for TestDevice {
    fn date(&self) -> f64 {
        0.0
    }

    fn random(&self) -> u32 {
        77
    }

    fn cores(&self) -> usize {
        3
    }

    fn is_embedded(&self) -> bool {
        false
    }

    fn prefers_reduced_motion(&self) -> bool {
        self.prefers_reduced_motion.get()
    }

    fn atlas(&self, _: Vec<Part>) -> Option<Rc<Results>> {
        thread_local!(static SHARED: Rc<Results> = Rc::new(ATLAS.clone()));
        (!self.is_atlas_late.get()).then(|| SHARED.with(Rc::clone))
    }
}
