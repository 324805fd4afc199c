//! The lab's runs on their way in and out: files, and what earlier visits saved.

use std::fmt::Display;
use std::rc::Rc;

use super::effect::{Effect, FileUse};
use super::pin::Pinned;
use super::session::{Session, Source};
use super::state::{BeingOpened, Lab};
use crate::app::messages::{NamedFile, Program};
use crate::app::pool::Pool;
use crate::app::requests::{ExportRun, Opening, StartInspection};
use crate::app::saved_runs::{Note, SavedFiles};
use crate::files::{Export, Link, policy_table};
use crate::settings::{SettingError, Settings};
use crate::words::{say, word};

impl Lab {
    /// A file that cannot be opened leaves the current run as it is.
    pub fn open_file(&mut self, file: NamedFile) {
        let session = self.new_session(&self.settings(), Program::Full);
        let session = session.opening(file.clone(), &Link::default());
        self.opening = Some(BeingOpened { file: Rc::new(file), session, is_authors: false });
    }

    /// Plays an author's own file, with whatever settings their link names. Gives the link's faults.
    pub fn play_file(&mut self, file: NamedFile, link: Link) -> Vec<SettingError> {
        let (wish, changes) = self.read_link(link, Settings::default());
        let session =
            self.new_session(&wish.settings, Program::Full).opening(file.clone(), &changes);
        self.opening = Some(BeingOpened { file: Rc::new(file), session, is_authors: true });
        wish.errors
    }

    /// Opens what storage has under this key.
    pub fn open_saved_run(&mut self, key: String, saved: Option<SavedFiles>) {
        let Some(SavedFiles { run_file, policy_file }) = saved else {
            return self.effects.push(Effect::Problem(word("problem.run-gone").into()));
        };
        self.open_file(NamedFile { name: word("lab.the-saved-run").into(), bytes: run_file });
        if let Some(BeingOpened { session, .. }) = &mut self.opening {
            // It is the same run, and a copy would push another out of storage.
            session.key = key;
            session.policy_file = policy_file;
        }
    }

    pub fn refuse_file(&mut self, name: &str, cause: impl Display) {
        self.effects.push(Effect::Problem(say!("problem.not-opened", name, cause)));
        self.effects.push(Effect::OpenNextFile);
    }

    /// Takes the answer of the worker that was given a file, and returns whether there was one.
    pub(super) fn update_opening(&mut self) -> bool {
        let Some(mut opened) = self.opening.take() else { return false };
        match opened.session.opening.take() {
            Some(Ok(opening)) => self.show_opened(opened, opening),
            Some(Err(cause)) => self.refuse_file(&opened.file.name, cause),
            None => match opened.session.worker.failure() {
                Some(cause) => self.refuse_file(&opened.file.name, cause),
                None => self.opening = Some(opened),
            },
        }
        self.opening.is_none()
    }

    fn show_opened(&mut self, opened: BeingOpened, opening: Opening) {
        let BeingOpened { file, mut session, is_authors } = opened;
        if is_authors && opening.curve.is_some() {
            return self.refuse_file(&file.name, word("problem.no-policy"));
        }
        if opening.is_policy {
            session.policy_file = Some(Rc::clone(&file));
        }
        session.is_authors = is_authors;
        let is_fresh_policy =
            |shown: &Session| shown.started_from.is_some() && shown.report.episodes_done == 0;
        let mut earlier = String::new();
        if opening.curve.is_some() && self.session.as_ref().is_some_and(is_fresh_policy) {
            // The rewards join the policy that they belong to.
            earlier = format!("{} ", self.last_remark);
        } else {
            session.take_opening(&opening);
            self.replace(session);
            self.effects.extend([Effect::ShowSettings, Effect::SkipAhead]);
        }
        if let Some(curve) = opening.curve {
            self.pinned = Some(Pinned::of_curve(curve));
        }
        let remark = say!("lab.opened", earlier, name = file.name, note = opening.note);
        if earlier.is_empty() {
            self.last_remark.clone_from(&remark);
        }
        self.effects.extend((!is_authors).then_some(Effect::Remark(remark)));
        self.effects.extend([Effect::RecordAddress, Effect::OpenNextFile]);
    }

    pub fn export(&mut self, kind: Export) {
        match kind {
            Export::Policy => self.effects.extend(self.policy_table().map(Effect::Download)),
            _ => self.ask_for_run_file(FileUse::Export(kind, self.csv_style)),
        }
    }

    /// The policy that the heatmap shows: that of its episode, and of its group.
    fn policy_table(&self) -> Option<NamedFile> {
        let session = self.session.as_ref().filter(|session| !session.is_awaited)?;
        let group = self.shown_group();
        let mut source = session.description(session.shown_episode());
        let mut name = format!("policy-seed-{}", session.settings.seed);
        if let Some(group) = group {
            source += &format!(", group {group}");
            name += &format!("-{group}");
        }
        let table = policy_table(&session.shown_policy(group).mean).with_source(&source);
        Some(NamedFile { name: name + ".csv", bytes: table.to_csv(self.csv_style).into_bytes() })
    }

    pub fn ask_for_run_file(&mut self, purpose: FileUse) {
        let Some(session) = &mut self.session else { return };
        if session.source == Source::Stored {
            self.effects.push(Effect::Remark(word("lab.only-summary").into()));
        } else if session.has_failed {
            self.effects.push(Effect::Problem(word("problem.run-stopped").into()));
        } else {
            session.ask_for_run_file(purpose);
        }
    }

    pub(super) fn use_run_file(
        &mut self,
        purpose: FileUse,
        settings: &Settings,
        run_file: NamedFile,
    ) {
        match purpose {
            FileUse::Inspect => {
                let start = StartInspection { settings: *settings, run_file: Some(run_file) };
                self.effects.push(Effect::Inspect(Box::new(start)));
            }
            FileUse::Export(Export::Run, _) => self.effects.push(Effect::Download(run_file)),
            FileUse::Export(kind, style) => {
                self.exports.push(Pool::new(self.device, [ExportRun { run_file, kind, style }]));
                self.effects.extend(kind.note_on_name(settings).map(Effect::Remark));
            }
        }
    }

    /// One whose worker has failed is given up, since a download should not come unexpected.
    pub(super) fn update_exports(&mut self) {
        for (request, reply) in self.exports.iter_mut().flat_map(Pool::update) {
            self.effects.push(match reply {
                Ok(file) => Effect::Download(file),
                Err(cause) => {
                    Effect::Problem(say!("problem.not-opened", name = request.run_file.name, cause))
                }
            });
        }
        self.exports.retain(|export| !export.is_finished() && !export.has_failed());
    }

    /// Offers the longest saved run with the current settings, or else the first, which is the latest.
    pub fn offer_one_of(&mut self, notes: &[Note]) {
        let settings = self.settings().normalised();
        let alike = notes.iter().filter(|note| note.settings == settings);
        self.offer = alike.max_by_key(|note| note.episodes_done).or(notes.first()).cloned();
        self.drop_overtaken_offer();
    }

    pub(super) fn drop_overtaken_offer(&mut self) {
        let Some(session) = &self.session else { return };
        self.offer.take_if(|note| {
            let is_behind = note.episodes_done <= session.report.episodes_done;
            note.key == session.key || (session.has_settings(&note.settings) && is_behind)
        });
    }
}
