//! What the lab makes of its workers' events.

use super::effect::Effect;
use super::session::Role;
use super::state::Lab;
use crate::app::messages::Event;
use crate::app::phrases;
use crate::app::report::Report;
use crate::app::saved_runs::Note;
use crate::words::{say, word};

impl Lab {
    /// Takes an event from a worker of the session with this id, and returns whether to draw again.
    pub fn hear(&mut self, id: u32, role: Role, event: Event) -> bool {
        let is_opening = self.opening.as_ref().is_some_and(|(_, session)| session.id == id);
        let is_shown = self.is_shown(id);
        let date = self.device.date;
        let Some(session) = self.session_mut(id) else { return false };
        match (role, event) {
            (Role::BlindTwin, Event::Report(report)) => {
                session.blind = report.efficiency.map(|level| (level, report.episodes_done));
                // A training's own reports draw often enough.
                return !session.is_running || session.is_finished();
            }
            (Role::BlindTwin, _) => return false,
            (_, Event::Opened(answer)) if is_opening => self.on_opened(answer),
            (_, Event::Failed(cause)) if is_opening => self.on_opened(Err(cause)),
            (_, Event::Failed(_)) => session.has_failed = true,
            (_, Event::Opened(Ok(opening))) => session.started_from = opening.started_from,
            (_, Event::Opened(Err(cause))) => {
                let problem = say!("problem.not-opened", name = word("lab.the-saved-run"), cause);
                self.effects.push(Effect::Problem(problem));
                if is_shown {
                    self.train(self.settings(), false);
                }
            }
            (_, Event::RunFile(request, name, run_file)) => {
                if let Some(purpose) = session.take_file_request(request) {
                    let settings = Box::new(session.settings);
                    self.effects.push(Effect::UseRunFile(purpose, settings, name, run_file));
                }
            }
            (_, Event::Autosave(episodes_done, run_file)) => {
                session.is_saved = true;
                let note = Note::new(&session.key, &session.settings, episodes_done, date());
                self.effects.push(Effect::Save(note, run_file));
            }
            (_, Event::Earlier(earlier)) => {
                session.earlier = session.chosen_episode.map(|_| earlier)
            }
            (_, Event::Progress(progress)) => session.progress = progress,
            (_, Event::Report(report)) if is_shown => self.take_report(report),
            (_, Event::Report(report)) => {
                session.report = report;
                session.is_returning = false;
            }
            _ => return false,
        }
        true
    }

    fn is_shown(&self, id: u32) -> bool {
        self.session.as_ref().is_some_and(|session| session.id == id)
    }

    /// A report on the run on show.
    fn take_report(&mut self, report: Box<Report>) {
        let Some(session) = &mut self.session else { return };
        let was_finished = session.is_finished();
        session.report = report;
        if std::mem::take(&mut session.is_returning) {
            // Its worker had no world to show before.
            self.effects.push(Effect::Watch);
            if session.report.episodes_done > 0 {
                self.effects.push(Effect::Settle);
            }
        }
        if session.is_finished() && !was_finished {
            session.pace_blind_twin();
            let behaviour =
                phrases::behaviour(session.report.policy.habits(), session.report.clark_evans);
            self.effects
                .extend([Effect::Announce(say!("lab.finished", behaviour)), Effect::SettleIfStill]);
        }
        self.drop_overtaken_offer();
    }
}
