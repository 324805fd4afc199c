//! The page's end of a worker.
//!
//! A worker that fails is ended, and the user and its owner hear of that once. Nothing is heard from a worker
//! that has failed or been dropped, so no reply can pass for that of a later worker.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent};

use super::{dom, host, notice};
use crate::app::messages::{Command, Event, Message, Program, StepBatch, Task};
use crate::words::{say, word};

thread_local! {
    /// The failed workers whose owners can start them again.
    static FAILED: RefCell<Vec<Weak<Connection>>> = RefCell::default();
}

type StepTaker = Rc<dyn Fn(StepBatch)>;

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
    /// Takes the steps of its world, in place of the owner.
    arena: RefCell<Option<StepTaker>>,
}

impl Worker {
    /// Starts a worker whose events go to `owner`. Every kind of failure is an [`Event::Failed`].
    pub fn start<T: 'static>(
        program: Program,
        owner: &Weak<RefCell<T>>,
        handle: impl Fn(&mut T, Event) + Copy + 'static,
    ) -> Self {
        let owner = Weak::clone(owner);
        Self::connect(
            program,
            Rc::new(move |connection, event| {
                if let Event::Failed(cause) = &event {
                    report_failure(&connection, cause);
                }
                dom::update(&owner, move |owner| {
                    // A busy owner is told later, and may have dropped the worker by then.
                    if connection.strong_count() > 0 {
                        handle(owner, event);
                    }
                });
            }),
        )
    }

    fn connect(program: Program, deliver: Rc<dyn Fn(Weak<Connection>, Event)>) -> Self {
        let script = match program {
            Program::Lab => "lab-worker.js",
            Program::Full => "worker.js",
        };
        let worker = web_sys::Worker::new(&host::file_url(script)).ok();
        let connection = Rc::new(Connection {
            worker: RefCell::new(worker.clone()),
            waiting: RefCell::new(Some(Vec::new())),
            retry: Cell::new(None),
            arena: RefCell::new(None),
        });
        let weak = Rc::downgrade(&connection);
        let Some(worker) = worker else {
            // Later, since the owner may still be in the making.
            wasm_bindgen_futures::spawn_local(async move {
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
                let Some(connection) = weak.upgrade().filter(|it| it.admit(&event)) else { return };
                let arena = connection.arena.borrow().clone();
                drop(connection);
                match (event, arena) {
                    (Event::Steps(batch), Some(arena)) => arena(batch),
                    (event, _) => deliver(Weak::clone(&weak), event),
                }
            }));
        }
        connection.send(Command::Sleep(host::is_off_screen()).into());
        listeners.push(EventListener::new(&dom::window(), "offscreenchange", move |_| {
            if let Some(connection) = weak.upgrade() {
                connection.send(Command::Sleep(host::is_off_screen()).into());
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

    /// Hands the steps of its world to `arena`, and no longer to the owner.
    pub fn send_steps_to<T: 'static>(&self, arena: &Weak<RefCell<T>>, take: fn(&mut T, StepBatch)) {
        let arena = Weak::clone(arena);
        let deliver = move |batch| dom::update(&arena, move |arena| take(arena, batch));
        self.connection.arena.replace(Some(Rc::new(deliver)));
    }

    /// Sends a command, or to a full worker a task.
    pub fn send(&self, message: impl Into<Message>) {
        self.connection.send(message.into());
    }
}

impl Connection {
    fn send(&self, message: Message) {
        let Some(worker) = &*self.worker.borrow() else { return };
        let message = serde_wasm_bindgen::to_value(&message).expect("a message is plain data");
        match &mut *self.waiting.borrow_mut() {
            Some(waiting) => waiting.push(message),
            None => _ = worker.post_message(&message),
        }
    }

    /// Takes note of an event, and returns whether the owner should hear of it.
    fn admit(&self, event: &Event) -> bool {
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

/// Has a worker of its own do a task that has one answer.
pub async fn ask(task: Task) -> Option<Event> {
    let mut resolve = None;
    let answered = js_sys::Promise::new(&mut |function, _| resolve = Some(function));
    let inbox = Rc::new(RefCell::new((resolve?, None)));
    let worker =
        Worker::start(Program::Full, &Rc::downgrade(&inbox), |(resolve, answer), event| {
            if !matches!(event, Event::Ready(_)) {
                *answer = Some(event);
                let _ = resolve.call0(&JsValue::NULL);
            }
        });
    worker.send(task);
    wasm_bindgen_futures::JsFuture::from(answered).await.ok()?;
    inbox.borrow_mut().1.take()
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

/// Tells the user, and offers to start the worker again if its owner has said how.
fn report_failure(failed: &Weak<Connection>, cause: &str) {
    let Some(connection) = failed.upgrade() else { return };
    let retry = connection.retry.take();
    if retry.is_some() {
        FAILED.with_borrow_mut(|all| all.push(Weak::clone(failed)));
    }
    connection.retry.set(retry);
    notice::problem(&host::policy_problem().unwrap_or_else(|| say!("problem.worker", cause)));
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
