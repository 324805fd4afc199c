//! The current run, and what the user can do to it.

use std::rc::Rc;

use super::bookmark::Bookmark;
use super::charts::PolicyForm;
use super::effect::Effect;
use super::pin::Pinned;
use super::session::{Session, Source};
use crate::app::device::Device;
use crate::app::messages::{NamedFile, Program};
use crate::app::pool::Pool;
use crate::app::requests::ExportRun;
use crate::app::saved_runs::Note;
use crate::files::CsvStyle;
use crate::paper::{presets, quick_settings};
use crate::settings::{Group, MOST_EPISODES, Settings};

/// A replaced run that trained for this long is kept through any number of further changes.
const LONG_RUN_SECONDS: f64 = 10.0;

pub struct Lab {
    pub session: Option<Session>,
    /// Runs that were replaced and can be brought back, paused. The latest is last.
    pub set_aside: Vec<Session>,
    pub pinned: Option<Pinned>,
    /// A run that an earlier visit saved.
    pub offer: Option<Note>,
    /// The name of the group whose policy is drawn. Any other name means the first group.
    pub group: String,
    pub policy_form: PolicyForm,
    pub csv_style: CsvStyle,
    pub effects: Vec<Effect>,
    shows_blind_level: bool,
    /// While a stored training plays, the visual ranges at which there are others like it.
    pub stored_ranges: Vec<f64>,
    /// Whether all of those have arrived.
    pub(super) has_all_ranges: bool,
    /// Whether the stored training on show is one that the atlas lacks, such as a sweep's.
    pub(super) is_own_result: bool,
    pub(super) opening: Option<BeingOpened>,
    /// What was said of the last file that was opened.
    pub(super) last_remark: String,
    pub(super) exports: Vec<Pool<ExportRun>>,
    pub(super) device: Device,
    /// What the tab showed before it was reloaded.
    pub(super) bookmark: Option<Bookmark>,
    sessions_made: u32,
}

/// A file that a worker is reading.
pub(super) struct BeingOpened {
    pub file: Rc<NamedFile>,
    /// It takes the place of the current one if the file is sound.
    pub session: Session,
    /// Whether it comes from the article around the page, whose readers need no remark on it.
    pub is_authors: bool,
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
            shows_blind_level: true,
            stored_ranges: Vec::new(),
            has_all_ranges: false,
            is_own_result: false,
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

    /// Whether a training may begin without a word from the user.
    pub(super) fn may_start(&self) -> bool {
        !self.device.prefers_reduced_motion()
    }

    /// Lets the training go on or pauses it, as the article around the page asks.
    pub fn set_playing(&mut self, is_playing: bool) {
        if let Some(session) = &mut self.session
            && session.source == Source::Training
            && !(is_playing && session.is_authors)
        {
            session.set_running(is_playing);
        }
    }

    /// Only the plot of η needs the blind twin.
    pub fn set_shows_blind_level(&mut self, is_shown: bool) {
        self.shows_blind_level = is_shown;
        if let Some(session) = self.session.as_mut().filter(|_| is_shown) {
            session.add_blind_twin();
        }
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
        if self.source() == Source::Stored {
            return self.play_trained(settings);
        }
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
        let settings = Settings { seed: self.settings().seed, ..preset.settings };
        match self.source() {
            Source::Training => self.train(settings, true),
            Source::Stored => self.play_trained(settings),
        }
        self.effects.push(Effect::ShowSettings);
    }

    pub fn bring_back(&mut self, index: usize) {
        if index < self.set_aside.len() {
            let mut session = self.set_aside.remove(index);
            session.set_running(session.was_running);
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

    pub fn compare_with_last(&mut self) {
        self.pinned = self.set_aside.last().map(Pinned::of);
    }

    /// Replaces the session on show, whose worker has failed.
    pub(super) fn retry(&mut self) {
        let Some(session) = &self.session else { return };
        match session.bookmark() {
            Some(bookmark) if session.is_saved => self.carry_on(&bookmark),
            None => self.play_trained(session.settings),
            _ => self.restart(),
        }
    }

    /// Goes on with a run from its last save, after a reload or the failure of its worker.
    pub(super) fn carry_on(&mut self, bookmark: &Bookmark) {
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

    pub(super) fn replace(&mut self, mut session: Session) {
        self.stored_ranges.clear();
        if self.shows_blind_level {
            session.add_blind_twin();
        }
        self.effects.extend([Effect::Watch, Effect::FollowSettings]);
        if session.is_finished() {
            self.effects.push(Effect::SkipAhead);
        }
        let Some(mut old) = self.session.replace(session) else { return };
        let is_worth_keeping = old.progress.work > 0.0 || old.started_from.is_some();
        // An embedded page offers no way back.
        if is_worth_keeping && !old.has_failed && !self.device.is_embedded() {
            old.was_running = old.is_running;
            old.set_running(false);
            self.make_room_aside();
            self.set_aside.push(old);
        }
    }

    /// Keeps the longest of the runs that are set aside, and the last one that is finished. The
    /// others are still among the saved runs.
    fn make_room_aside(&mut self) {
        let long = self.set_aside.iter().filter(|run| run.progress.seconds > LONG_RUN_SECONDS);
        let longest = long.max_by(|a, b| a.progress.seconds.total_cmp(&b.progress.seconds));
        let finished = self.set_aside.iter().rfind(|run| run.is_finished());
        let kept = [longest, finished].map(|run| run.map(|run| run.id));
        self.set_aside.retain(|run| kept.contains(&Some(run.id)));
    }
}
