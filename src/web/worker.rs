//! The workers' programs, which connect the browser's messages and clock to the plain worker.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

use crate::app::messages::{FromWorker, Unreadable, encode};
use crate::app::worker::{Host, Worker};
use crate::model::Width;

#[wasm_bindgen]
extern "C" {
    /// In milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

struct Browser;

impl Host for Browser {
    fn now(&self) -> f64 {
        now()
    }

    fn post(&self, message: FromWorker) {
        let bytes = Uint8Array::from(&encode(&message)[..]);
        scope().post_message(&bytes).expect("bytes can be cloned");
    }
}

/// A failure is sent as plain text, which `www/scripts/launch.js` can do too.
fn fail(cause: &dyn std::fmt::Display) {
    let _ = scope().post_message(&cause.to_string().into());
}

struct Scheduler {
    worker: Worker,
    /// A message to itself starts the next slice: timers are clamped, and throttled in hidden tabs.
    channel: MessageChannel,
    is_slice_scheduled: bool,
}

impl Scheduler {
    fn schedule_slice(&mut self) {
        let Some(rest) = self.worker.rest_before_slice() else { return };
        if std::mem::replace(&mut self.is_slice_scheduled, true) {
            return;
        }
        let port = self.channel.port2();
        let wake = move || _ = port.post_message(&JsValue::NULL);
        if rest == 0 {
            return wake();
        }
        let _ = scope().set_timeout_with_callback_and_timeout_and_arguments_0(
            Closure::once_into_js(wake).unchecked_ref(),
            rest as i32,
        );
    }
}

/// Starts a worker that trains, plays and saves.
pub fn start_for_lab() {
    start(|worker, message| worker.receive_for_lab(&bytes_of(message), &Browser));
}

/// Starts a worker that answers every request.
pub fn start_for_everything() {
    start(|worker, message| {
        // The page sends its words first, as text, so that warnings are in its language.
        let Some(words) = message.as_string() else {
            return worker.receive_any(&bytes_of(message), &Browser);
        };
        crate::words::install(&words);
        Ok(())
    });
}

fn bytes_of(message: JsValue) -> Vec<u8> {
    message.unchecked_into::<Uint8Array>().to_vec()
}

/// Starts listening, and tells the page so.
fn start(receive: fn(&mut Worker, JsValue) -> Result<(), Unreadable>) {
    std::panic::set_hook(Box::new(|panic| fail(panic)));
    let channel = MessageChannel::new().expect("workers have message channels");
    let port = channel.port1();
    let scheduler = Scheduler { worker: Worker::default(), channel, is_slice_scheduled: false };
    let scheduler = Rc::new(RefCell::new(scheduler));

    let woken = Rc::clone(&scheduler);
    EventListener::new(&port, "message", move |_| {
        let mut scheduler = woken.borrow_mut();
        scheduler.is_slice_scheduled = false;
        scheduler.worker.work_one_slice(&Browser);
        scheduler.schedule_slice();
    })
    .forget();
    port.start();

    EventListener::new(&scope(), "message", move |event| {
        let mut scheduler = scheduler.borrow_mut();
        match receive(&mut scheduler.worker, event.unchecked_ref::<MessageEvent>().data()) {
            Ok(()) => scheduler.schedule_slice(),
            Err(error) => fail(&error),
        }
    })
    .forget();
    Browser.post(FromWorker::Ready(Width::widest().name().into()));
}
