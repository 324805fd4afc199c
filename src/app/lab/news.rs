//! What the lab makes of its workers' news and replies.

use super::effect::Effect;
use super::pin::Pinned;
use super::state::Lab;
use crate::app::phrases;
use crate::app::report::Report;
use crate::words::{say, word};

impl Lab {
    /// Takes all that its workers have said, and returns whether to draw again.
    pub fn update(&mut self) -> bool {
        let mut has_changed = self.update_opening() | self.update_stored();
        let ids: Vec<u32> = self.sessions().map(|session| session.id).collect();
        for id in ids {
            has_changed |= self.update_session(id);
        }
        if self.session.as_ref().is_some_and(|session| session.worker.is_to_be_replaced()) {
            self.retry();
            has_changed = true;
        }
        self.update_exports();
        has_changed
    }

    fn update_session(&mut self, id: u32) -> bool {
        let is_shown = self.session.as_ref().is_some_and(|session| session.id == id);
        let Some(session) = self.session_mut(id) else { return false };
        let news = session.worker.take_news();
        let has_changed = session.update() || news.progress.is_some() || news.report.is_some();
        session.progress = news.progress.unwrap_or(session.progress);
        let reopening = session.opening.take();
        if let Some(Ok(opening)) = &reopening {
            session.started_from.clone_from(&opening.started_from);
        }
        let save = news.autosave.map(|autosave| {
            session.is_saved = true;
            let (note, files) = session.to_save(autosave);
            Effect::Save(Box::new(note), files)
        });
        let run_files = session.take_run_files();
        let settings = session.settings;
        let has_report = news.report.is_some();
        match news.report {
            Some(report) if is_shown => self.take_report(report),
            Some(report) => {
                session.report = report;
                session.is_awaited = false;
            }
            None => {}
        }
        if has_report && self.pinned.as_ref().is_some_and(|pinned| pinned.session == Some(id)) {
            self.pinned = self.session_mut(id).map(|session| Pinned::of(session));
        }
        self.effects.extend(save);
        for (purpose, run_file) in run_files {
            self.use_run_file(purpose, &settings, run_file);
        }
        if let Some(Err(cause)) = reopening {
            let problem = say!("problem.not-opened", name = word("lab.the-saved-run"), cause);
            self.effects.push(Effect::Problem(problem));
            if is_shown {
                self.train(settings, false);
            }
            return true;
        }
        has_changed
    }

    /// A report on the run on show.
    fn take_report(&mut self, report: Box<Report>) {
        let Some(session) = &mut self.session else { return };
        let was_finished = session.is_finished();
        session.report = report;
        if std::mem::take(&mut session.is_awaited) {
            // Its worker had no world to show before.
            self.effects.push(Effect::Watch);
            if session.report.episodes_done > 0 {
                self.effects.push(Effect::SkipAhead);
                if !session.is_running {
                    session.let_blind_twin_catch_up();
                }
            }
        }
        if session.is_finished() && !was_finished {
            session.pace_blind_twin();
            let behaviour =
                phrases::behaviour(session.report.policy.habits(), session.report.clark_evans);
            self.effects.push(Effect::Announce(say!("lab.finished", behaviour)));
            self.effects.push(Effect::SkipAheadIfPaused);
        }
        self.drop_overtaken_offer();
    }
}
