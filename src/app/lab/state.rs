//! The current run, and what the user can do to it.

use super::bookmark::Bookmark;
use super::charts::PolicyForm;
use super::effect::Effect;
use super::pin::Pinned;
use super::session::{Session, Source};
use crate::app::device::Device;
use crate::app::messages::Program;
use crate::app::pool::Pool;
use crate::app::requests::ExportRun;
use crate::app::saved_runs::Note;
use crate::files::{CsvStyle, Link};
use crate::paper::{presets, quick_settings};
use crate::settings::{Group, MOST_EPISODES, SettingError, Settings};
use crate::study::RunResult;

/// A replaced run that trained for this long is kept through any number of further changes.
const LONG_RUN_SECONDS: f64 = 10.0;

pub struct Lab {
    pub session: Option<Session>,
    /// Runs that were replaced and can be brought back, paused: the longest, and the latest.
    pub set_aside: Vec<Session>,
    pub pinned: Option<Pinned>,
    /// A run that an earlier visit saved.
    pub offer: Option<Note>,
    /// The name of the group whose policy is drawn. Any other name means the first group.
    pub group: String,
    pub policy_form: PolicyForm,
    pub csv_style: CsvStyle,
    pub effects: Vec<Effect>,
    /// A file's name, and the session that is reading it.
    pub(super) opening: Option<(String, Session)>,
    /// What was said of the last file that was opened.
    pub(super) last_remark: String,
    pub(super) exports: Vec<Pool<ExportRun>>,
    pub(super) device: Device,
    /// What the tab showed before it was reloaded.
    bookmark: Option<Bookmark>,
    sessions_made: u32,
}

impl Lab {
    pub fn new(device: Device, bookmark: Option<Bookmark>) -> Self {
        Self {
            session: None,
            set_aside: Vec::new(),
            pinned: None,
            offer: None,
            group: String::new(),
            policy_form: PolicyForm::Map,
            csv_style: CsvStyle::Plain,
            effects: Vec::new(),
            opening: None,
            last_remark: String::new(),
            exports: Vec::new(),
            device,
            bookmark,
            sessions_made: 0,
        }
    }

    pub fn settings(&self) -> Settings {
        self.session.as_ref().map_or_else(quick_settings, |session| session.settings)
    }

    /// The name of the group whose policy is drawn, if the population has several.
    pub fn shown_group(&self) -> Option<&'static str> {
        let groups = self.settings().distinct_groups();
        groups.iter().find(|it| it.name() == self.group).or(groups.first()).map(Group::name)
    }

    pub(super) fn sessions(&mut self) -> impl Iterator<Item = &mut Session> {
        self.session.iter_mut().chain(&mut self.set_aside)
    }

    pub fn session_mut(&mut self, id: u32) -> Option<&mut Session> {
        self.sessions().find(|session| session.id == id)
    }

    /// Follows what a link says, and gives its faults. A link with faults starts nothing.
    pub fn open(&mut self, link: &Link) -> Vec<SettingError> {
        let may_start = !self.device.prefers_reduced_motion();
        let base = if link.is_empty() { quick_settings() } else { Settings::default() };
        let (settings, errors) = link.settings(Settings { seed: self.device.random(), ..base });
        if let Some(mut bookmark) = self.bookmark.take()
            && self.session.is_none()
            && errors.is_empty()
            && (link.is_empty() || bookmark.settings.normalised() == settings.normalised())
        {
            bookmark.is_running &= may_start;
            self.carry_on(&bookmark);
        }
        let keeps_current = self.session.as_ref().is_some_and(|session| {
            link.is_empty() || !errors.is_empty() || session.has_settings(&settings)
        });
        if !keeps_current {
            match self.set_aside.iter().position(|session| session.has_settings(&settings)) {
                Some(index) => self.bring_back(index),
                None => self.train(settings, errors.is_empty() && may_start),
            }
        }
        self.effects.push(Effect::ShowSettings);
        errors
    }

    /// The main button, which pauses, resumes, lengthens or begins the training.
    pub fn run(&mut self) {
        match &mut self.session {
            Some(session) if session.has_failed => self.retry(),
            Some(session) if session.source == Source::Training && session.is_finished() => {
                let end = session.settings.episodes + session.extension;
                session.set_episodes(end.min(MOST_EPISODES));
                session.set_running(true);
                self.effects.push(Effect::FollowSettings);
            }
            Some(session) if session.source == Source::Training => {
                session.set_running(!session.is_running);
            }
            _ => self.restart(),
        }
    }

    pub fn restart(&mut self) {
        self.train_again(self.settings(), true);
    }

    pub fn try_another_seed(&mut self) {
        self.train_again(Settings { seed: self.device.random(), ..self.settings() }, true);
    }

    /// Only moving the end to a later episode leaves the training going.
    pub fn change_settings(&mut self, settings: Settings) {
        let goes_on = |session: &&mut Session| {
            let same_but_for_end = Settings { episodes: session.settings.episodes, ..settings };
            session.source == Source::Training
                && session.has_settings(&same_but_for_end)
                && (settings.episodes >= session.settings.episodes
                    || session.is_well_before(settings.episodes))
        };
        match self.session.as_mut().filter(goes_on) {
            Some(session) => {
                session.set_episodes(settings.episodes);
                self.effects.push(Effect::FollowSettings);
            }
            None => self.train_again(settings, false),
        }
    }

    pub fn choose_preset(&mut self, name: &str) {
        let Some(preset) = presets().into_iter().find(|preset| preset.name == name) else { return };
        self.train(Settings { seed: self.settings().seed, ..preset.settings }, true);
        self.effects.push(Effect::ShowSettings);
    }

    /// Plays a population that was trained earlier.
    pub fn play_stored(&mut self, result: &RunResult) {
        let session = self.new_session(&result.run.settings, Program::Lab).stored(result);
        self.replace(session);
        self.effects.push(Effect::ShowSettings);
    }

    pub fn bring_back(&mut self, index: usize) {
        if index < self.set_aside.len() {
            let mut session = self.set_aside.remove(index);
            session.set_running(true);
            self.replace(session);
            self.effects.push(Effect::ShowSettings);
        }
    }

    /// Changes which episode's policy the arena and the heatmaps show.
    pub fn travel(&mut self, travel: impl FnOnce(&mut Session)) {
        if let Some(session) = &mut self.session {
            travel(session);
            self.effects.push(Effect::SkipAheadIfPaused);
        }
    }

    pub fn toggle_pin(&mut self) {
        self.pinned = self.session.as_ref().filter(|_| self.pinned.is_none()).map(Pinned::of);
    }

    /// Replaces the session on show, whose worker has failed.
    pub(super) fn retry(&mut self) {
        let Some(session) = &self.session else { return };
        match session.bookmark() {
            Some(bookmark) if session.is_saved => self.carry_on(&bookmark),
            _ => self.restart(),
        }
    }

    /// Goes on with a run from its last save, after a reload or the failure of its worker.
    fn carry_on(&mut self, bookmark: &Bookmark) {
        let session = self
            .new_session(&bookmark.settings, Program::Full)
            .returning(bookmark, self.session.as_ref());
        self.effects.push(Effect::Load(session.id, bookmark.key.clone()));
        self.replace(session);
    }

    pub(super) fn train(&mut self, settings: Settings, is_running: bool) {
        let mut session = self.new_session(&settings, Program::Lab).training(None);
        session.set_running(is_running);
        self.replace(session);
    }

    /// Starts over. An opened policy stays the start, and stays paused if it was.
    fn train_again(&mut self, settings: Settings, is_asked_to_run: bool) {
        let program = self.session.as_ref().map_or(Program::Lab, Session::program_to_restart);
        let mut session = self.new_session(&settings, program).training(self.session.as_ref());
        let was_running = self.session.as_ref().is_some_and(|old| old.is_running);
        session.set_running(is_asked_to_run || was_running || session.started_from.is_none());
        self.replace(session);
    }

    pub(super) fn new_session(&mut self, settings: &Settings, program: Program) -> Session {
        self.sessions_made += 1;
        Session::new(self.sessions_made, settings, program, self.device)
    }

    pub(super) fn replace(&mut self, session: Session) {
        self.effects.extend([Effect::Watch, Effect::FollowSettings]);
        if session.is_finished() {
            self.effects.push(Effect::SkipAhead);
        }
        let Some(mut old) = self.session.replace(session) else { return };
        let is_worth_keeping = old.progress.work > 0.0 || old.started_from.is_some();
        if is_worth_keeping && !old.has_failed {
            old.set_running(false);
            let earlier = self.set_aside.drain(..);
            let longest = earlier.max_by(|a, b| a.progress.seconds.total_cmp(&b.progress.seconds));
            self.set_aside.extend(longest.filter(|run| run.progress.seconds > LONG_RUN_SECONDS));
            self.set_aside.push(old);
        }
    }
}
