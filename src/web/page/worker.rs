//! The page's end of a worker.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use super::{dom, host};
use crate::web::messages::{Command, Event};
use crate::words::{say, word};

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
    worker: Option<web_sys::Worker>,
    /// Commands wait here until the worker is ready, and then this is `None`.
    waiting: Rc<RefCell<Option<Vec<JsValue>>>>,
    _listeners: Vec<EventListener>,
}

impl Worker {
    /// Starts a worker whose events go to `owner`. Every kind of failure is an [`Event::Failed`].
    pub fn start<T: 'static>(
        kind: Kind,
        owner: &Weak<RefCell<T>>,
        handle: impl Fn(&mut T, Event) + Copy + 'static,
    ) -> Self {
        let owner = Weak::clone(owner);
        let deliver = move |event: Event| dom::update(&owner, move |owner| handle(owner, event));
        let waiting = Rc::new(RefCell::new(Some(Vec::new())));
        let program = if matches!(kind, Kind::Lab) { "lab-worker.js" } else { "worker.js" };
        let Ok(worker) = web_sys::Worker::new(&host::file_url(program)) else {
            deliver(Event::Failed(word("problem.not-started").into()));
            return Self { worker: None, waiting, _listeners: Vec::new() };
        };
        let (sender, queue, on_error) = (worker.clone(), Rc::clone(&waiting), deliver.clone());
        let message = EventListener::new(&worker, "message", move |event| {
            let event =
                serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data());
            let event = event.unwrap_or_else(|error| Event::Failed(error.to_string()));
            if matches!(event, Event::Ready(_)) {
                queue
                    .take()
                    .into_iter()
                    .flatten()
                    .for_each(|command| _ = sender.post_message(&command));
            }
            deliver(event);
        });
        let error = EventListener::new(&worker, "error", move |event| {
            let cause = event.dyn_ref::<web_sys::ErrorEvent>().map(web_sys::ErrorEvent::message);
            on_error(Event::Failed(cause.unwrap_or_else(|| word("problem.not-started").into())));
        });
        let (sender, queue) = (worker.clone(), Rc::clone(&waiting));
        let tell_of_sleep =
            move || send(Some(&sender), &queue, &Command::Sleep(host::is_off_screen()));
        tell_of_sleep();
        let sleep = EventListener::new(&dom::window(), "offscreenchange", move |_| tell_of_sleep());
        Self { worker: Some(worker), waiting, _listeners: vec![message, error, sleep] }
    }

    /// Sends a `Command`, or to a full worker a `Task`.
    pub fn send(&self, command: &impl serde::Serialize) {
        send(self.worker.as_ref(), &self.waiting, command);
    }
}

fn send(
    worker: Option<&web_sys::Worker>,
    waiting: &RefCell<Option<Vec<JsValue>>>,
    command: &impl serde::Serialize,
) {
    let message = serde_wasm_bindgen::to_value(command).expect("a command is plain data");
    match (&mut *waiting.borrow_mut(), worker) {
        (None, Some(worker)) => _ = worker.post_message(&message),
        (waiting, _) => waiting.get_or_insert_default().push(message),
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.worker.iter().for_each(web_sys::Worker::terminate);
    }
}

pub fn report_failure(cause: &str) {
    super::notice::problem(&say!("problem.worker", cause));
}
