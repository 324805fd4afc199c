//! The worker: it trains in short slices, and reads the page's messages between them.

mod inspection;
mod job;
mod stage;
mod tasks;

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

use self::job::Job;
use self::stage::Stage;
use super::messages::{Command, Event};
use crate::files::write_run;
use crate::model::{Policies, Width};
use crate::study::{Inspector, Training};

/// Giving way leaves a worker about a twentieth of a core.
const REST_MS: i32 = 200;

#[wasm_bindgen]
extern "C" {
    /// In milliseconds.
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(event: &Event) {
    let message = serde_wasm_bindgen::to_value(event).expect("an event is plain data");
    scope().post_message(&message).expect("an event can be cloned");
}

struct Worker {
    job: Option<Job>,
    is_running: bool,
    stage: Option<Stage>,
    /// The policies on stage when there is no training.
    frozen: Option<Policies>,
    /// A message to itself starts the next slice: timers are clamped, and throttled in hidden tabs.
    alarm: MessageChannel,
    is_alarm_set: bool,
    gives_way: bool,
    is_asleep: bool,
    inspector: Option<Inspector>,
}

/// Starts a worker that obeys commands.
pub fn start_for_lab() {
    start(|worker, message| {
        serde_wasm_bindgen::from_value(message).map(|command| worker.obey(command))
    });
}

/// Starts a worker that also takes on tasks.
pub fn start_for_everything() {
    crate::words::install(crate::words::ENGLISH);
    start(|worker, message| match serde_wasm_bindgen::from_value(message.clone()) {
        Ok(command) => {
            worker.obey(command);
            Ok(())
        }
        Err(_) => serde_wasm_bindgen::from_value(message).map(|task| worker.take_on(task)),
    });
}

/// Starts listening, and tells the page so.
fn start(read: fn(&mut Worker, JsValue) -> Result<(), serde_wasm_bindgen::Error>) {
    std::panic::set_hook(Box::new(|panic| post(&Event::Failed(panic.to_string()))));
    let alarm = MessageChannel::new().expect("workers have message channels");
    let bell = alarm.port1();
    let worker = Worker {
        job: None,
        is_running: false,
        stage: None,
        frozen: None,
        alarm,
        is_alarm_set: false,
        gives_way: false,
        is_asleep: false,
        inspector: None,
    };
    let worker = Rc::new(RefCell::new(worker));
    let woken = Rc::clone(&worker);
    EventListener::new(&bell, "message", move |_| woken.borrow_mut().wake()).forget();
    bell.start();
    EventListener::new(&scope(), "message", move |event| {
        if let Err(error) =
            read(&mut worker.borrow_mut(), event.unchecked_ref::<MessageEvent>().data())
        {
            post(&Event::Failed(error.to_string()));
        }
    })
    .forget();
    post(&Event::Ready(Width::widest().name().into()));
}

impl Worker {
    fn obey(&mut self, command: Command) {
        match (command, &mut self.job) {
            (Command::Train(settings), _) => self.set_up(Training::new(&settings)),
            (Command::Save(request), job) => {
                if let Some(run) = job.as_ref().map(|job| job.training().save()) {
                    post(&Event::RunFile(request, run.file_name(), write_run(&run)));
                }
            }
            (Command::StartAutosaving, job) => job.iter_mut().for_each(Job::start_autosaving),
            (Command::Show(settings, tables), _) => {
                self.frozen = Some(Policies::by_group(&settings, &tables));
                self.stage = Some(Stage::new(&settings));
            }
            (Command::Adopt(table), _) => {
                self.frozen = self.frozen.take().map(|old| Policies::shared(old.agents(), &table));
            }
            (Command::Sleep(is_asleep), job) => {
                self.is_asleep = is_asleep;
                job.iter_mut().for_each(Job::interrupt);
            }
            (Command::GiveWay(gives_way), _) => self.gives_way = gives_way,
            (Command::SetRunning(is_running), job) => {
                self.is_running = is_running;
                job.iter_mut().for_each(Job::interrupt);
            }
            (Command::SetEpisodes(episodes), job) => {
                job.iter_mut().for_each(|job| job.set_episodes(episodes))
            }
            (Command::Watch(watch), job) => {
                let policies =
                    self.frozen.as_ref().or(job.as_ref().map(|job| job.training().policies()));
                if let (Some(stage), Some(policies)) = (&mut self.stage, policies) {
                    job.iter()
                        .for_each(|job| stage.set_visual_range(job.training().visual_range()));
                    post(&Event::Reel(stage.play(policies, watch)));
                }
            }
        }
        self.set_alarm();
    }

    fn set_up(&mut self, training: Training) {
        self.stage = Some(Stage::new(training.settings()));
        self.job.insert(Job::new(training)).interrupt();
    }

    fn wake(&mut self) {
        self.is_alarm_set = false;
        if let Some(job) =
            self.job.as_mut().filter(|job| self.is_running && !self.is_asleep && !job.is_finished())
        {
            job.work_one_slice();
        }
        self.set_alarm();
    }

    fn set_alarm(&mut self) {
        if self.is_running
            && !self.is_asleep
            && !self.is_alarm_set
            && self.job.as_ref().is_some_and(|job| !job.is_finished())
        {
            let port = self.alarm.port2();
            let ring = move || _ = port.post_message(&JsValue::NULL);
            self.is_alarm_set = true;
            if self.gives_way {
                let ring = Closure::once_into_js(ring);
                let _ = scope().set_timeout_with_callback_and_timeout_and_arguments_0(
                    ring.unchecked_ref(),
                    REST_MS,
                );
            } else {
                ring();
            }
        }
    }
}
