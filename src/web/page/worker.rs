//! The page's end of a worker.
//!
//! A worker that fails is ended, and its owner hears of that once. Nothing is heard from a worker
//! that has failed or been dropped, so no reply can pass for that of a later worker.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent};

use super::{dom, host, notice};
use crate::web::messages::{Command, Event};
use crate::words::{say, word};

thread_local! {
    /// The failed workers whose owners can start them again.
    static FAILED: RefCell<Vec<Weak<Connection>>> = RefCell::default();
}

/// Which of the two programs a worker runs.
#[derive(Clone, Copy)]
pub enum Kind {
    /// The small one, which obeys commands.
    Lab,
    /// The one that also takes on tasks.
    Full,
}

/// Dropping it ends the worker.
pub struct Worker {
    connection: Rc<Connection>,
    _listeners: Vec<EventListener>,
}

struct Connection {
    /// `None` once it has failed.
    worker: RefCell<Option<web_sys::Worker>>,
    /// Commands wait here until the worker is ready, and then this is `None`.
    waiting: RefCell<Option<Vec<JsValue>>>,
    retry: Cell<Option<Box<dyn FnOnce()>>>,
}

impl Worker {
    /// Starts a worker whose events go to `owner`. Every kind of failure is an [`Event::Failed`].
    pub fn start<T: 'static>(
        kind: Kind,
        owner: &Weak<RefCell<T>>,
        handle: impl Fn(&mut T, Event) + Copy + 'static,
    ) -> Self {
        let owner = Weak::clone(owner);
        Self::connect(
            kind,
            Rc::new(move |connection, event| {
                dom::update(&owner, move |owner| {
                    // A busy owner is told later, and may have dropped the worker by then.
                    if connection.strong_count() > 0 {
                        handle(owner, event);
                    }
                });
            }),
        )
    }

    fn connect(kind: Kind, deliver: Rc<dyn Fn(Weak<Connection>, Event)>) -> Self {
        let program = match kind {
            Kind::Lab => "lab-worker.js",
            Kind::Full => "worker.js",
        };
        let worker = web_sys::Worker::new(&host::file_url(program)).ok();
        let connection = Rc::new(Connection {
            worker: RefCell::new(worker.clone()),
            waiting: RefCell::new(Some(Vec::new())),
            retry: Cell::new(None),
        });
        let weak = Rc::downgrade(&connection);
        let Some(worker) = worker else {
            // Later, since the owner may still be in the making.
            wasm_bindgen_futures::spawn_local(async move {
                note_failure(&weak);
                deliver(weak, Event::Failed(word("problem.not-started").into()));
            });
            return Self { connection, _listeners: Vec::new() };
        };

        let mut listeners = Vec::new();
        for name in ["message", "messageerror", "error"] {
            let weak = Weak::clone(&weak);
            let deliver = Rc::clone(&deliver);
            listeners.push(EventListener::new(&worker, name, move |event| {
                let event = read_event(event);
                if weak.upgrade().is_some_and(|connection| connection.admit(&event)) {
                    deliver(Weak::clone(&weak), event);
                }
            }));
        }
        connection.send(&Command::Sleep(host::is_off_screen()));
        listeners.push(EventListener::new(&dom::window(), "offscreenchange", move |_| {
            if let Some(connection) = weak.upgrade() {
                connection.send(&Command::Sleep(host::is_off_screen()));
            }
        }));
        Self { connection, _listeners: listeners }
    }

    /// Says how `owner` starts the work again, should this worker fail and the user ask for that.
    pub fn on_retry<T: 'static>(
        self,
        owner: &Weak<RefCell<T>>,
        retry: impl FnOnce(&mut T) + 'static,
    ) -> Self {
        let owner = Weak::clone(owner);
        self.connection.retry.set(Some(Box::new(move || dom::update(&owner, retry))));
        self
    }

    /// Sends a `Command`, or to a full worker a `Task`.
    pub fn send(&self, command: &impl serde::Serialize) {
        self.connection.send(command);
    }

    /// Whether it has failed, and so will answer nothing more.
    pub fn has_failed(&self) -> bool {
        self.connection.worker.borrow().is_none()
    }
}

impl Connection {
    fn send(&self, command: &impl serde::Serialize) {
        let Some(worker) = &*self.worker.borrow() else { return };
        let message = serde_wasm_bindgen::to_value(command).expect("a command is plain data");
        match &mut *self.waiting.borrow_mut() {
            Some(waiting) => waiting.push(message),
            None => _ = worker.post_message(&message),
        }
    }

    /// Takes note of an event, and returns whether the owner should hear of it.
    fn admit(self: &Rc<Self>, event: &Event) -> bool {
        let Some(worker) = self.worker.borrow().clone() else { return false };
        match event {
            Event::Ready(_) => {
                for message in self.waiting.take().unwrap_or_default() {
                    let _ = worker.post_message(&message);
                }
            }
            // What follows a panic would only hide its cause.
            Event::Failed(_) => {
                worker.terminate();
                self.worker.take();
                note_failure(&Rc::downgrade(self));
            }
            _ => {}
        }
        true
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        if let Some(worker) = self.worker.take() {
            worker.terminate();
        }
    }
}

fn read_event(event: &web_sys::Event) -> Event {
    if event.type_() == "message" {
        let message = event.unchecked_ref::<MessageEvent>().data();
        return serde_wasm_bindgen::from_value(message)
            .unwrap_or_else(|error| Event::Failed(error.to_string()));
    }
    Event::Failed(match event.dyn_ref::<ErrorEvent>() {
        Some(error) => error.message(),
        None if event.type_() == "error" => word("problem.not-started").into(),
        None => word("problem.lost-message").into(),
    })
}

fn note_failure(failed: &Weak<Connection>) {
    let Some(connection) = failed.upgrade() else { return };
    let retry = connection.retry.take();
    if retry.is_some() {
        FAILED.with_borrow_mut(|all| all.push(Weak::clone(failed)));
    }
    connection.retry.set(retry);
}

/// Tells the user, and offers to start the worker again if its owner has said how.
pub fn report_failure(cause: &str) {
    let text = host::policy_problem().unwrap_or_else(|| say!("problem.worker", cause));
    notice::problem(&text);
    if FAILED.with_borrow(|all| all.iter().any(|failed| failed.strong_count() > 0)) {
        notice::offer_retry();
    }
}

/// Starts the work of every failed worker again, unless its owner has moved on.
pub fn retry_failed() {
    for failed in FAILED.take() {
        if let Some(retry) = failed.upgrade().and_then(|connection| connection.retry.take()) {
            retry();
        }
    }
}
