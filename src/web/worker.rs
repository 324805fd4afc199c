//! The workers' programs, which connect the browser's messages and clock to the plain worker.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use serde_wasm_bindgen::{Error, from_value};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

use crate::app::messages::Event;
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

    fn post(&self, event: Event) {
        let message = serde_wasm_bindgen::to_value(&event).expect("an event is plain data");
        scope().post_message(&message).expect("an event can be cloned");
    }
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

/// Starts a worker that obeys commands.
pub fn start_for_lab() {
    start(|worker, message| from_value(message).map(|command| worker.obey(command, &Browser)));
}

/// Starts a worker that also takes on tasks.
pub fn start_for_everything() {
    crate::words::install(crate::words::ENGLISH);
    start(|worker, message| {
        match from_value(message.clone()) {
            Ok(command) => worker.obey(command, &Browser),
            Err(_) => worker.take_on(from_value(message)?, &Browser),
        }
        Ok(())
    });
}

/// Starts listening, and tells the page so.
fn start(read: fn(&mut Worker, JsValue) -> Result<(), Error>) {
    std::panic::set_hook(Box::new(|panic| Browser.post(Event::Failed(panic.to_string()))));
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
        match read(&mut scheduler.worker, event.unchecked_ref::<MessageEvent>().data()) {
            Ok(()) => scheduler.schedule_slice(),
            Err(error) => Browser.post(Event::Failed(error.to_string())),
        }
    })
    .forget();
    Browser.post(Event::Ready(Width::widest().name().into()));
}
