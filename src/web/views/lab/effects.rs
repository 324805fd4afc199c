//! Carries out what the lab has decided, with the browser's storage and files.

use web_sys::File;

use super::state::LabView;
use crate::app::arena::Source;
use crate::app::lab::{Effect, Session};
use crate::app::messages::NamedFile;
use crate::app::phrases::explain;
use crate::files::Link;
use crate::sorting::sort_by_key;
use crate::web::browser::{address, dom, host, notice, transfer};
use crate::web::views::view::Delivery;

impl LabView {
    pub(super) fn carry_out(&mut self) {
        let is_training = self.lab.session.as_ref().is_some_and(Session::is_training);
        host::keep_awake("lab", is_training && !host::is_embedded());
        for effect in std::mem::take(&mut self.lab.effects) {
            let settings = self.lab.settings();
            self.form.stored_ranges.clone_from(&self.lab.stored_ranges);
            match effect {
                Effect::ShowSettings => self.form.show(&settings),
                Effect::FollowSettings => self.form.follow(&settings),
                Effect::Watch => self.watch(),
                Effect::KeepWatching => {
                    self.arena.borrow_mut().player.playback.change_settings(&settings)
                }
                Effect::SkipAhead => self.arena.borrow_mut().player.skip_ahead(),
                Effect::SkipAheadIfPaused => self.arena.borrow_mut().player.skip_ahead_if_paused(),
                Effect::RecordAddress => address::push(&self.lab.link()),
                Effect::CorrectAddress => address::correct(&self.lab.link()),
                Effect::Problem(text) => notice::problem(&text),
                Effect::Remark(text) => notice::remark(&text),
                Effect::Announce(text) => notice::announce(&text),
                Effect::Save(note, files) => self.save(*note, files),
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

    pub(super) fn play_file(&self, file: File, link: Link) {
        let name = file.name();
        dom::when_done(&self.me, async move { transfer::read(&file).await }, |view, bytes| {
            match bytes {
                Ok(bytes) => {
                    let errors = view.lab.play_file(NamedFile { name, bytes }, link);
                    notice::faults(errors.iter().map(explain).collect(), &Link::default());
                }
                Err(cause) => view.lab.refuse_file(&name, cause),
            }
            view.carry_out();
        });
    }
}
