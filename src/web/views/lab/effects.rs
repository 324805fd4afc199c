//! Carries out what the lab has decided, with the browser's workers, storage and files.

use std::rc::Rc;

use web_sys::File;

use super::state::{LabView, SessionWorkers};
use crate::app::lab::{Effect, FileUse, Role, Session};
use crate::app::messages::{Event, Program, Task, Upload};
use crate::app::saved_runs::{self, Note};
use crate::files::{Export, Link};
use crate::settings::{Choice, Settings};
use crate::sorting::sort_by_key;
use crate::web::browser::dom::{self, Node};
use crate::web::browser::storage::Database;
use crate::web::browser::worker::Worker;
use crate::web::browser::{address, host, notice, transfer};
use crate::web::views::view::Delivery;

impl LabView {
    pub(super) fn carry_out(&mut self) {
        self.update_workers();
        let is_training = self.lab.session.as_ref().is_some_and(Session::is_training);
        host::keep_awake("lab", is_training && !host::is_embedded());
        for effect in std::mem::take(&mut self.lab.effects) {
            let settings = self.lab.settings();
            match effect {
                Effect::ShowSettings => self.form.show(&settings),
                Effect::FollowSettings => self.form.follow(&settings),
                Effect::Watch => self.watch(),
                Effect::Settle => self.arena.borrow_mut().settle(),
                Effect::SettleIfStill => self.arena.borrow_mut().settle_if_still(),
                Effect::RecordAddress => address::push(&Link::to_lab(&settings)),
                Effect::Problem(text) => notice::problem(&text),
                Effect::Remark(text) => notice::remark(&text),
                Effect::Announce(text) => notice::announce(&text),
                Effect::Save(note, run_file) => self.save(note, run_file),
                Effect::Load(id, key) => self.load(id, key),
                Effect::UseRunFile(purpose, settings, name, bytes) => {
                    self.use_run_file(purpose, *settings, &name, bytes)
                }
                Effect::OpenNextFile => self.open_next_file(),
            }
        }
    }

    /// Gives each session its workers and sends them its messages. The others' workers end.
    fn update_workers(&mut self) {
        let sessions = self.lab.sessions();
        let wanted: Vec<_> =
            sessions.map(|it| (it.id, it.program, std::mem::take(&mut it.outbox))).collect();
        let mut old = std::mem::take(&mut self.workers);
        for (id, program, outbox) in wanted {
            let workers = old.extract_if(.., |workers| workers.id == id).next();
            let workers = workers.unwrap_or_else(|| SessionWorkers {
                id,
                main: Rc::new(self.start_worker(id, Role::Main, program)),
                blind_twin: self.start_worker(id, Role::BlindTwin, Program::Lab),
            });
            for (role, message) in outbox {
                match role {
                    Role::Main => workers.main.send(message),
                    Role::BlindTwin => workers.blind_twin.send(message),
                }
            }
            self.workers.push(workers);
        }
    }

    fn start_worker(&self, id: u32, role: Role, program: Program) -> Worker {
        Worker::start(program, &self.me, move |view, event| view.hear(id, role, event))
            .on_retry(&self.me, move |view| view.retry(id, role))
    }

    fn hear(&mut self, id: u32, role: Role, event: Event) {
        if let Event::Ready(instructions) = &event {
            self.root.find("#engine").set("data-value", instructions);
        }
        self.is_stale |= self.lab.hear(id, role, event);
        self.carry_out();
        // A hidden tab draws no frames, and its readouts should still be true.
        if self.is_stale && dom::window().document().is_some_and(|document| document.hidden()) {
            self.show();
        }
    }

    fn retry(&mut self, id: u32, role: Role) {
        if role == Role::Main {
            self.lab.retry(id);
        } else if let Some(index) = self.workers.iter().position(|workers| workers.id == id) {
            self.workers[index].blind_twin = self.start_worker(id, role, Program::Lab);
            if let Some(session) = self.lab.session_mut(id) {
                session.restart_blind_twin();
            }
        }
        self.is_stale = true;
        self.carry_out();
    }

    fn watch(&self) {
        if let Some(session) = &self.lab.session
            && let Some(workers) = self.workers.iter().find(|workers| workers.id == session.id)
        {
            self.arena.borrow_mut().watch(&workers.main, &session.settings);
        }
    }

    pub(super) fn open_files(&mut self, mut files: Vec<File>) {
        // Of the authors' pair, the policy comes first, and the rewards then join it.
        sort_by_key(&mut files, |file| file.name().contains("rewards"));
        self.files_to_open = files.into();
        self.open_next_file();
    }

    fn open_next_file(&mut self) {
        let Some(file) = self.files_to_open.pop_front() else { return };
        let name = file.name();
        dom::when_done(&self.me, async move { transfer::read(&file).await }, |view, bytes| {
            match bytes {
                Ok(bytes) => view.lab.open_file(Upload { name, bytes }),
                Err(cause) => view.lab.refuse_file(&name, cause),
            }
            view.carry_out();
        });
    }

    fn use_run_file(&mut self, purpose: FileUse, settings: Settings, name: &str, bytes: Vec<u8>) {
        let (kind, style) = match purpose {
            FileUse::Inspect => return (self.deliver)(Delivery::Run(Box::new(settings), bytes)),
            FileUse::Export(Export::Run, _) => {
                return transfer::download(name, "application/json", &bytes);
            }
            FileUse::Export(kind, style) => (kind, style),
        };
        let exporter = self.exporter.get_or_insert_with(|| {
            Worker::start(Program::Full, &self.me, |view, event| match event {
                Event::File(name, bytes) => {
                    transfer::download(&name, "application/octet-stream", &bytes)
                }
                Event::Failed(_) => view.exporter = None,
                _ => {}
            })
        });
        exporter.send(Task::Export(bytes, kind.name().into(), style));
        if let Some(note) = kind.note_on_name(&settings) {
            notice::remark(&note);
        }
    }

    pub(super) fn look_for_saved_runs(&self) {
        dom::when_done(&self.me, saved_runs::list(&Database), |view, notes| {
            view.lab.offer_one_of(notes.as_deref().unwrap_or_default());
            view.display.show_saved_runs(notes.is_some(), notes.as_deref());
            view.is_stale = true;
        });
    }

    fn save(&self, note: Note, run_file: Vec<u8>) {
        let saving = async move {
            (saved_runs::save(&Database, &note, &run_file).await, saved_runs::list(&Database).await)
        };
        dom::when_done(&self.me, saving, |view, (is_saved, notes)| {
            view.display.show_saved_runs(is_saved, notes.as_deref());
        });
    }

    fn load(&self, id: u32, key: String) {
        let loading = async move { saved_runs::load(&Database, &key).await };
        dom::when_done(&self.me, loading, move |view, run_file| {
            if let Some(session) = view.lab.session_mut(id) {
                session.take_saved_run(run_file);
            }
            view.carry_out();
        });
    }

    pub(super) fn restore(&mut self, key: String) {
        self.lab.offer = None;
        let loading = async move { (saved_runs::load(&Database, &key).await, key) };
        dom::when_done(&self.me, loading, |view, (run_file, key)| {
            view.lab.open_saved_run(key, run_file);
            view.carry_out();
        });
    }
}
