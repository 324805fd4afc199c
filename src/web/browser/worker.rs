//! Connects the page's handles to real workers.

use std::cell::{Cell, RefCell};

use gloo_events::EventListener;
use js_sys::{Function, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ErrorEvent, Event, MessageEvent};

use super::{dom, frames, host, notice};
use crate::app::handle::{Connection, Port, SECONDS_BETWEEN_CHECKS, WeakConnection};
use crate::app::messages::Program;
use crate::words::{say, word};

thread_local! {
    static FAILED: RefCell<Vec<WeakConnection>> = RefCell::default();
    static UPDATE_VIEWS: Cell<fn()> = Cell::new(|| ());
    /// What [`next_news`] has promised.
    static WAITING: RefCell<Vec<Function>> = RefCell::default();
}

/// Says what to call whenever a worker has spoken, has failed or is to be tried again.
pub fn on_news(update_views: fn()) {
    UPDATE_VIEWS.set(update_views);
}

/// Waits for the next such moment.
pub async fn next_news() {
    let news = Promise::new(&mut |resolve, _| WAITING.with_borrow_mut(|all| all.push(resolve)));
    let _ = JsFuture::from(news).await;
}

pub fn spread_news() {
    frames::wake();
    UPDATE_VIEWS.get()();
    for resolve in WAITING.take() {
        let _ = resolve.call0(&JsValue::NULL);
    }
}

struct RunningWorker {
    worker: web_sys::Worker,
    needs_words: Cell<bool>,
    timer: i32,
    _check: Closure<dyn Fn()>,
    _listeners: Vec<EventListener>,
}

impl Port for RunningWorker {
    fn post(&self, message: &[u8]) {
        if self.needs_words.take() {
            let _ = self.worker.post_message(&host::words().into());
        }
        let _ = self.worker.post_message(&Uint8Array::from(message));
    }
}

impl Drop for RunningWorker {
    fn drop(&mut self) {
        self.worker.terminate();
        dom::window().clear_interval_with_handle(self.timer);
    }
}

fn script(program: Program) -> &'static str {
    match program {
        Program::Lab => "lab-worker.js",
        Program::Full => "worker.js",
    }
}

pub fn launch(program: Program, connection: WeakConnection) -> Option<Box<dyn Port>> {
    let worker = web_sys::Worker::new(&host::file_url(script(program))).ok()?;
    let listen = |target: &web_sys::EventTarget, name: &'static str| {
        let connection = connection.clone();
        EventListener::new(target, name, move |event| {
            if connection.upgrade().is_some_and(|it| pass_on(event, &mut it.borrow_mut())) {
                spread_news();
            }
        })
    };
    let mut listeners = vec![listen(&dom::window(), "offscreenchange")];
    listeners.extend(["message", "messageerror", "error"].map(|name| listen(&worker, name)));
    let check = Closure::<dyn Fn()>::new(move || {
        if let Some(connection) = connection.upgrade() {
            connection.borrow_mut().check_on_worker(dom::is_tab_hidden());
        }
    });
    let timer = dom::window().set_interval_with_callback_and_timeout_and_arguments_0(
        check.as_ref().unchecked_ref(),
        (1000.0 * SECONDS_BETWEEN_CHECKS) as i32,
    );
    Some(Box::new(RunningWorker {
        worker,
        needs_words: Cell::new(program == Program::Full),
        timer: timer.ok()?,
        _check: check,
        _listeners: listeners,
    }))
}

/// Returns whether the views have anything to take.
fn pass_on(event: &Event, connection: &mut Connection) -> bool {
    match (event.type_().as_str(), event.dyn_ref::<ErrorEvent>()) {
        ("offscreenchange", _) => connection.follow_screen(),
        ("message", _) => {
            let message = event.unchecked_ref::<MessageEvent>().data();
            match message.as_string() {
                Some(cause) => connection.fail(&cause),
                None => {
                    return connection.receive(&message.unchecked_into::<Uint8Array>().to_vec());
                }
            }
        }
        (_, Some(error)) => connection.fail(&error.message()),
        ("error", None) => connection.fail(word("problem.not-started")),
        _ => connection.fail(word("problem.lost-message")),
    }
    false
}

/// Tells the user, and offers to try again unless the worker's owner has given it up.
pub fn report_failure(connection: WeakConnection, cause: &str) {
    FAILED.with_borrow_mut(|all| all.push(connection));
    notice::problem(&host::policy_problem().unwrap_or_else(|| say!("problem.worker", cause)));
    // Later, since the owner may still be in the making.
    spawn_local(async {
        spread_news();
        if FAILED.with_borrow(|all| all.iter().any(|failed| failed.strong_count() > 0)) {
            notice::offer_retry();
        }
        // The browser's cache may hold a damaged script, which every new worker would get too.
        for program in [Program::Lab, Program::Full] {
            let _ = host::fetch_file(script(program)).await;
        }
    });
}

pub fn retry_failed() {
    for failed in FAILED.take().iter().filter_map(WeakConnection::upgrade) {
        failed.borrow_mut().retry();
    }
    spread_news();
}
