//! The lab's runs on their way in and out: files, and what earlier visits saved.

use super::effect::{Effect, FileUse};
use super::pin::Pinned;
use super::session::{Session, Source};
use super::state::Lab;
use crate::app::messages::{Opening, Upload};
use crate::app::saved_runs::Note;
use crate::words::{say, word};

impl Lab {
    /// A file that cannot be opened leaves the current run as it is.
    pub fn open_file(&mut self, file: Upload) {
        let name = file.name.clone();
        let session = self.new_session(&self.settings()).opening(file);
        self.opening = Some((name, session));
    }

    /// Opens what storage has under this key.
    pub fn open_saved_run(&mut self, key: String, run_file: Option<Vec<u8>>) {
        let Some(bytes) = run_file else {
            return self.effects.push(Effect::Problem(word("problem.run-gone").into()));
        };
        self.open_file(Upload { name: word("lab.the-saved-run").into(), bytes });
        // It is the same run, and a copy would push another out of storage.
        if let Some((_, session)) = &mut self.opening {
            session.key = key;
        }
    }

    pub fn refuse_file(&mut self, name: &str, cause: &str) {
        self.effects.push(Effect::Problem(say!("problem.not-opened", name, cause)));
        self.effects.push(Effect::OpenNextFile);
    }

    /// The answer of the worker that was given a file.
    pub(super) fn on_opened(&mut self, answer: Result<Opening, String>) {
        let Some((name, mut session)) = self.opening.take() else { return };
        let opening = match answer {
            Ok(opening) => opening,
            Err(cause) => return self.refuse_file(&name, &cause),
        };
        let is_curve = !opening.curve.is_empty();
        let is_fresh_policy =
            |shown: &Session| shown.started_from.is_some() && shown.report.episodes_done == 0;
        let mut earlier = String::new();
        if is_curve && self.session.as_ref().is_some_and(is_fresh_policy) {
            // The rewards join the policy that they belong to.
            earlier = format!("{} ", self.last_remark);
        } else {
            session.take_opening(&opening);
            self.replace(session);
            self.effects.extend([Effect::ShowSettings, Effect::Settle]);
        }
        if is_curve {
            self.pinned = Some(Pinned::of_curve(opening.curve));
        }
        let remark = say!("lab.opened", earlier, name, note = opening.note);
        if earlier.is_empty() {
            self.last_remark.clone_from(&remark);
        }
        self.effects.extend([Effect::Remark(remark), Effect::RecordAddress, Effect::OpenNextFile]);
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
