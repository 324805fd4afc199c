//! Carries out what the lab has decided, with the browser's storage and files.

use web_sys::File;

use super::state::LabView;
use crate::app::arena::Source;
use crate::app::lab::{Effect, Session};
use crate::app::messages::NamedFile;
use crate::app::saved_runs::{self, Note};
use crate::files::Link;
use crate::sorting::sort_by_key;
use crate::web::browser::storage::Database;
use crate::web::browser::{address, dom, host, notice, transfer};
use crate::web::views::view::Delivery;

impl LabView {
    pub(super) fn carry_out(&mut self) {
        let is_training = self.lab.session.as_ref().is_some_and(Session::is_training);
        host::keep_awake("lab", is_training && !host::is_embedded());
        for effect in std::mem::take(&mut self.lab.effects) {
            let settings = self.lab.settings();
            match effect {
                Effect::ShowSettings => self.form.show(&settings),
                Effect::FollowSettings => self.form.follow(&settings),
                Effect::Watch => self.watch(),
                Effect::SkipAhead => self.arena.borrow_mut().player.skip_ahead(),
                Effect::SkipAheadIfPaused => self.arena.borrow_mut().player.skip_ahead_if_paused(),
                Effect::RecordAddress => address::push(&Link::to_lab(&settings)),
                Effect::Problem(text) => notice::problem(&text),
                Effect::Remark(text) => notice::remark(&text),
                Effect::Announce(text) => notice::announce(&text),
                Effect::Save(note, run_file) => self.save(note, run_file),
                Effect::Load(id, key) => self.load(id, key),
                Effect::Download(NamedFile { name, bytes }) => {
                    let is_run = name.ends_with(".json");
                    let kind = if is_run { "application/json" } else { "application/octet-stream" };
                    transfer::download(&name, kind, &bytes);
                }
                Effect::Inspect(start) => (self.deliver)(Delivery::Run(start)),
                Effect::OpenNextFile => self.open_next_file(),
            }
        }
    }

    fn watch(&self) {
        if let Some(session) = &self.lab.session {
            self.arena.borrow_mut().player.play(&session.settings, Source::Worker(&session.worker));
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
                Ok(bytes) => view.lab.open_file(NamedFile { name, bytes }),
                Err(cause) => view.lab.refuse_file(&name, cause),
            }
            view.carry_out();
        });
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
