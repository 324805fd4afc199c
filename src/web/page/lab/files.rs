//! The lab's runs on their way in and out: files, exports and the browser's storage.

use std::rc::Weak;

use js_sys::Uint8Array;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

use super::Lab;
use super::autosave::{self, Note};
use super::bookmark::Bookmark;
use super::pin::Pinned;
use super::session::{Session, Source};
use crate::files::{CsvStyle, Export};
use crate::settings::{Choice, Settings};
use crate::web::messages::{Event, Opening, Task, Upload};
use crate::web::page::dom::{self, Node};
use crate::web::page::worker::{self, Kind, Worker};
use crate::web::page::{View, address, handover, notice, transfer};
use crate::words::{say, word};

/// What a run file has been asked for.
pub enum Wish {
    Export(Export, CsvStyle),
    Inspect,
}

impl Lab {
    /// Opens files one after another. One that fails leaves the current run as it is.
    pub fn open_files(&mut self, mut files: Vec<File>) {
        notice::clear();
        // Of the authors' pair, the policy comes first, and the rewards then join it.
        files.sort_by_key(|file| file.name().contains("rewards"));
        self.files_to_open = files.into();
        self.open_next_file();
    }

    fn open_next_file(&mut self) {
        let (Some(file), me) = (self.files_to_open.pop_front(), Weak::clone(&self.me)) else {
            return;
        };
        spawn_local(async move {
            let bytes = transfer::read(&file).await;
            dom::update(&me, move |lab| match bytes {
                Ok(bytes) => lab.open_bytes(&file.name(), bytes),
                Err(cause) => lab.refuse(&file.name(), cause),
            });
        });
    }

    fn open_bytes(&mut self, name: &str, bytes: Vec<u8>) {
        self.opening = Some((
            name.into(),
            Session::opening(&self.me, &self.settings(), Upload { name: name.into(), bytes }),
        ));
    }

    fn refuse(&mut self, name: &str, cause: &str) {
        notice::problem(&say!("problem.not-opened", name, cause));
        self.open_next_file();
    }

    /// The answer of the worker that was given a file.
    pub(super) fn on_opened(&mut self, answer: Result<Opening, String>) {
        let Some((name, mut session)) = self.opening.take() else { return };
        let opening = match answer {
            Ok(opening) => opening,
            Err(cause) => return self.refuse(&name, &cause),
        };
        let is_curve = !opening.curve.is_empty();
        let joins_policy =
            |shown: &Session| shown.started_from.is_some() && shown.report.episodes_done == 0;
        let earlier = if is_curve && self.session.as_ref().is_some_and(joins_policy) {
            notice::current_remark() + " "
        } else {
            String::new()
        };
        if earlier.is_empty() {
            session.take_opening(&opening);
            self.form.show(&session.settings);
            self.replace(session);
            self.arena.borrow_mut().skip_ahead(super::STEPS_TO_SETTLE);
        }
        if is_curve {
            self.pinned = Some(Pinned::of_curve(opening.curve));
        }
        notice::remark(&say!("lab.opened", earlier, name, note = opening.note));
        self.show_now();
        address::push(&self.link());
        self.open_next_file();
    }

    /// Does what a button of the Export menu says. Save is the export `run`.
    pub fn export(&mut self, action: &str) {
        let Some(session) = &self.session else { return };
        let is_european = self.root.find("[name=decimal_comma]").input().checked();
        match (action, Export::named(action)) {
            ("picture", _) => self.arena.borrow().save_picture(&session.source()),
            ("video", _) => self.arena.borrow_mut().record_video(&session.source()),
            (_, Some(kind)) => {
                self.ask_for_run_file(Wish::Export(
                    kind,
                    if is_european { CsvStyle::European } else { CsvStyle::Plain },
                ));
            }
            _ => {}
        }
    }

    pub(super) fn ask_for_run_file(&mut self, wish: Wish) {
        let Some(session) = &mut self.session else { return };
        if session.source == Source::Stored {
            notice::remark(word("lab.only-summary"));
        } else if session.worker.has_failed() {
            notice::problem(word("problem.run-stopped"));
        } else {
            session.ask_for_run_file(wish);
        }
    }

    /// Grants a wish with the run file that was asked for, whose run has these settings.
    pub(super) fn grant(&mut self, wish: Wish, settings: &Settings, name: &str, run_file: Vec<u8>) {
        let (kind, style) = match wish {
            Wish::Inspect => return handover::run_to_inspector(settings, &run_file),
            Wish::Export(kind, style) if kind != Export::Run => (kind, style),
            _ => return transfer::download(name, "application/json", &run_file),
        };
        let exporter = self.exporter.get_or_insert_with(|| {
            Worker::start(Kind::Full, &self.me, |lab, event| match event {
                Event::File(name, bytes) => {
                    transfer::download(&name, "application/octet-stream", &bytes)
                }
                Event::Failed(cause) => {
                    lab.exporter = None;
                    worker::report_failure(&cause);
                }
                _ => {}
            })
        });
        exporter.send(&Task::Export(run_file, kind.name().into(), style));
        if let Some(note) = kind.note_on_name(settings) {
            notice::remark(&note);
        }
    }

    /// Looks for runs that an earlier visit saved.
    pub(super) fn read_saved_runs(me: Weak<std::cell::RefCell<Self>>) {
        spawn_local(async move {
            let notes = autosave::list().await;
            dom::update(&me, |lab| {
                let settings = lab.settings().normalised();
                let all = notes.iter().flatten();
                let same = all
                    .clone()
                    .filter(|note| note.settings == settings)
                    .max_by_key(|note| note.episodes_done);
                lab.offer = same.or(all.clone().next()).cloned();
                lab.display.show_whether_saving(notes.is_some());
                lab.take_saved_runs(notes);
            });
        });
    }

    pub(super) fn autosave(&self, note: Note, run_file: Uint8Array) {
        let me = Weak::clone(&self.me);
        spawn_local(async move {
            let is_saved = autosave::save(note, run_file).await;
            let notes = autosave::list().await;
            dom::update(&me, move |lab| {
                lab.display.show_whether_saving(is_saved);
                lab.take_saved_runs(notes);
            });
        });
    }

    fn take_saved_runs(&mut self, notes: Option<Vec<Note>>) {
        if let Some(notes) = notes {
            self.display.show_saved_runs(&notes);
        }
        self.is_stale = true;
    }

    pub(super) fn restore(&mut self, key: String) {
        self.offer = None;
        let me = Weak::clone(&self.me);
        spawn_local(async move {
            let bytes = autosave::load(&key).await;
            dom::update(&me, |lab| {
                let Some(bytes) = bytes else { return notice::problem(word("problem.run-gone")) };
                lab.open_bytes(word("lab.the-saved-run"), bytes);
                // It is the same run, and a copy would push another out of storage.
                if let Some((_, session)) = &mut lab.opening {
                    session.key = key;
                }
            });
        });
    }

    /// Carries on with a run from its last save, after a reload or the failure of its worker.
    pub(super) fn carry_on(&mut self, bookmark: Bookmark) {
        let session = Session::returning(&self.me, &bookmark, self.session.as_ref());
        let id = session.id;
        self.replace(session);
        let me = Weak::clone(&self.me);
        spawn_local(async move {
            let run_file = autosave::load(&bookmark.key).await;
            dom::update(&me, move |lab| {
                if let Some(session) = lab.session_mut(id) {
                    session.take_saved_run(run_file);
                }
            });
        });
    }
}
