//! One run in the lab: its two workers, and what they last reported.

use std::rc::Rc;

use super::bookmark::Bookmark;
use super::effect::FileUse;
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::handle::{Pending, WorkerHandle};
use crate::app::messages::{Autosave, Command, NamedFile, Program, Progress};
use crate::app::report::{Earlier, Report};
use crate::app::requests::{Open, Opening, Save, ShowEpisode};
use crate::app::saved_runs::{Note, SavedFiles};
use crate::files::{Export, FileError, Link, describe_source};
use crate::measure::PolicySummary;
use crate::settings::Settings;
use crate::study::{RunResult, blind_twin};

choices! {
    /// Where a session's policies come from.
    pub enum Source {
        Training = "training",
        /// A result that was computed earlier. Only its mean policy is known, so it cannot train on.
        Stored = "trained",
    }
}

/// How the foragers have taken on a stored result.
pub(super) enum Taken {
    InNewWorld,
    WhereTheyStand,
}

pub struct Session {
    pub id: u32,
    pub settings: Settings,
    pub source: Source,
    pub worker: WorkerHandle,
    /// Trains blind foragers for comparison, unless nothing shows their level.
    blind_twin: Option<WorkerHandle>,
    /// What the worker makes of the file that it was given.
    pub(super) opening: Pending<Result<Opening, FileError>>,
    /// The name of the policy that it began with, which its link does not carry.
    pub started_from: Option<String>,
    /// That policy's file, if this browser has it, to start from it again.
    pub(super) policy_file: Option<Rc<NamedFile>>,
    /// Whether it plays a file of the article around the page, and so trains only if a reader asks.
    pub is_authors: bool,
    /// Its place in the browser's storage.
    pub key: String,
    pub report: Box<Report>,
    pub progress: Progress,
    /// The episode that the user has gone back to, and what the worker has kept nearest to it.
    pub chosen_episode: Option<u32>,
    pub earlier: Option<Earlier>,
    next_earlier: Pending<Option<Earlier>>,
    /// The blind twin's η so far, and after how many episodes.
    pub blind: Option<(f64, u32)>,
    pub is_running: bool,
    /// Whether it was running when it was set aside.
    pub(super) was_running: bool,
    /// Whether its main worker has failed, and so will answer nothing more.
    pub has_failed: bool,
    /// Whether storage may have it.
    pub is_saved: bool,
    /// Whether it is still on its way from the browser's storage or from the atlas.
    pub is_awaited: bool,
    /// Whether a file has set it up.
    is_opened: bool,
    /// Whether its worker has been given a stored result to play.
    has_stored_world: bool,
    /// What waits for a run file.
    file_requests: Vec<(FileUse, Pending<Option<NamedFile>>)>,
    /// What Continue adds: the length that the run was first given.
    pub extension: u32,
    device: Device,
}

/// A new session is given one of these starts.
impl Session {
    pub fn new(id: u32, settings: &Settings, program: Program, device: Device) -> Self {
        Self {
            id,
            settings: *settings,
            source: Source::Training,
            // It goes on from its last save, and not from the start.
            worker: WorkerHandle::start_without_replay(device, program),
            blind_twin: None,
            opening: Pending::default(),
            started_from: None,
            policy_file: None,
            is_authors: false,
            key: format!("{}-{:08x}", device.date(), device.random()),
            report: Box::new(Report::blank()),
            progress: Progress::default(),
            chosen_episode: None,
            earlier: None,
            next_earlier: Pending::default(),
            blind: None,
            is_running: false,
            was_running: false,
            has_failed: false,
            is_saved: false,
            is_awaited: false,
            is_opened: false,
            has_stored_world: false,
            file_requests: Vec::new(),
            extension: settings.episodes,
            device,
        }
    }

    /// A training, paused before its first step. It begins with the policy that `like` began with.
    pub fn training(mut self, like: Option<&Self>) -> Self {
        self.policy_file = like.and_then(|like| like.policy_file.clone());
        self.started_from = self.policy_file.as_ref().map(|file| file.name.clone());
        self.train_from_start();
        self.begin();
        self
    }

    /// A training that a file sets up. It waits for [`Self::take_opening`].
    pub fn opening(mut self, file: NamedFile, changes: &Link) -> Self {
        self.open(file, false, changes);
        self
    }

    /// The run of a bookmark. It waits for [`Self::take_saved_run`].
    pub fn returning(mut self, bookmark: &Bookmark, failed: Option<&Self>) -> Self {
        self.key.clone_from(&bookmark.key);
        self.is_saved = true;
        self.is_awaited = true;
        self.policy_file = failed.and_then(|failed| failed.policy_file.clone());
        self.set_running(bookmark.is_running);
        self
    }

    /// A training that was computed earlier. It waits for [`Self::take_result`].
    pub fn stored(mut self) -> Self {
        self.source = Source::Stored;
        self.is_awaited = true;
        self.set_running(true);
        self
    }
}

impl Session {
    /// Gives the foragers what was learned in a training that differs at most in its visual range.
    pub(super) fn take_result(&mut self, result: &RunResult) -> Taken {
        self.settings = result.run.settings;
        *self.report = Report::of_result(result);
        self.is_awaited = false;
        if std::mem::replace(&mut self.has_stored_world, true) {
            self.worker.send(Command::SetVisualRange(self.settings.visual_range));
            self.worker.send(Command::Adopt(self.settings, result.tables()));
            Taken::WhereTheyStand
        } else {
            self.worker.send(Command::Show(self.settings, result.tables()));
            Taken::InNewWorld
        }
    }

    /// Goes on from the run file in storage. Without one, it starts from the beginning.
    pub fn take_saved_run(&mut self, saved: Option<SavedFiles>) {
        match saved {
            Some(SavedFiles { run_file, policy_file }) => {
                self.policy_file = policy_file.or(self.policy_file.take());
                let file = NamedFile { name: String::new(), bytes: run_file };
                self.open(file, false, &Link::default());
            }
            None => self.train_from_start(),
        }
        // The end may have been moved since the run was saved.
        self.worker.send(Command::SetEpisodes(self.settings.episodes));
        self.begin();
        // A worker without a run had no file to give.
        for (purpose, _) in std::mem::take(&mut self.file_requests) {
            self.ask_for_run_file(purpose);
        }
    }

    /// The program that a new training like this one needs.
    pub fn program_to_restart(&self) -> Program {
        if self.policy_file.is_some() { Program::Full } else { Program::Lab }
    }

    /// Takes the blind level, an earlier policy and a failure. Returns whether to draw again.
    pub(super) fn update(&mut self) -> bool {
        let mut has_changed = self.has_failed != self.worker.has_failed();
        self.has_failed = self.worker.has_failed();
        if let Some(report) = self.blind_twin.as_ref().and_then(|twin| twin.take_news().report) {
            // Beside a result that is final, a level that still moves would mislead.
            let is_shown =
                self.source == Source::Training || report.episodes_done == self.settings.episodes;
            self.blind =
                report.efficiency.filter(|_| is_shown).map(|level| (level, report.episodes_done));
            // A training's own reports draw often enough.
            has_changed |= !self.is_running || self.is_finished();
        }
        if let Some(earlier) = self.next_earlier.take() {
            self.earlier = earlier;
            has_changed = true;
        }
        has_changed
    }

    fn open(&mut self, file: NamedFile, overrides_file: bool, changes: &Link) {
        let (settings, changes) = (self.settings, changes.to_string());
        self.opening = self.worker.ask(Open { file, settings, overrides_file, changes });
    }

    pub fn take_opening(&mut self, opening: &Opening) {
        self.settings = opening.settings;
        self.extension = opening.settings.episodes;
        self.started_from.clone_from(&opening.started_from);
        self.begin();
        self.is_opened = true;
    }

    fn train_from_start(&mut self) {
        match self.policy_file.as_deref().cloned() {
            Some(file) => self.open(file, true, &Link::default()),
            None => self.worker.send(Command::Train(self.settings)),
        }
    }

    fn begin(&mut self) {
        self.worker.send(Command::KeepTimeline);
        // A run in somebody's article should not push the reader's own out of storage.
        if !self.device.is_embedded() {
            self.worker.send(Command::StartAutosaving);
        }
    }

    /// An export of policies has those that are on show. Everything else has the whole run.
    pub fn ask_for_run_file(&mut self, purpose: FileUse) {
        let as_shown =
            matches!(purpose, FileUse::Export(Export::Trajectories | Export::HMatrix, _));
        self.file_requests.push((purpose, self.worker.ask(Save { as_shown })));
    }

    /// The run files that have come, each with what it was asked for.
    pub(super) fn take_run_files(&mut self) -> Vec<(FileUse, NamedFile)> {
        let mut files = Vec::new();
        self.file_requests.retain_mut(|(purpose, reply)| {
            let Some(Some(file)) = reply.take() else { return true };
            files.push((*purpose, file));
            false
        });
        files
    }

    pub(super) fn add_blind_twin(&mut self) {
        if self.blind_twin.is_none() {
            self.blind_twin = Some(WorkerHandle::start(self.device, Program::Lab));
            // The stored trainings of a row have different seeds, and share one blind level.
            let seed = if self.source == Source::Stored { 1 } else { self.settings.seed };
            self.tell_blind_twin(Command::Train(Settings { seed, ..blind_twin(&self.settings) }));
            self.pace_blind_twin();
            // A file's run stays paused, but its blind level is wanted.
            self.tell_blind_twin(Command::SetRunning(self.is_running || self.is_opened));
        }
    }

    /// With no core to spare, the twin does most of its work once the run itself is over.
    pub fn pace_blind_twin(&self) {
        self.tell_blind_twin(Command::Throttle(self.device.cores() <= 2 && self.is_training()));
    }

    /// Beside a run that has come back paused, the twin trains as far as that had come.
    pub(super) fn let_blind_twin_catch_up(&self) {
        self.tell_blind_twin(Command::SetEpisodes(self.report.episodes_done));
        self.tell_blind_twin(Command::SetRunning(true));
    }

    fn tell_blind_twin(&self, command: Command) {
        if let Some(twin) = &self.blind_twin {
            twin.send(command);
        }
    }

    pub fn set_running(&mut self, is_running: bool) {
        self.is_running = is_running;
        self.tell_blind_twin(Command::SetEpisodes(self.settings.episodes));
        self.send_to_both(Command::SetRunning(is_running));
    }

    /// Goes back to the kept policy that is nearest to an episode, unless the present one is nearer.
    pub fn show_episode(&mut self, episode: Option<u32>) {
        let now = self.report.episodes_done;
        self.chosen_episode = episode.filter(|&episode| {
            let is_nearer = |&kept: &u32| kept.abs_diff(episode) < now.abs_diff(episode);
            episode < now && self.report.timeline.iter().any(is_nearer)
        });
        self.earlier.take_if(|_| self.chosen_episode.is_none());
        self.next_earlier = self.worker.ask(ShowEpisode(self.chosen_episode));
    }

    /// Goes to the next kept policy, or the one before.
    pub fn step_through_timeline(&mut self, is_onward: bool) {
        let mut kept = self.report.timeline.iter().copied();
        let shown = self.shown_episode();
        match is_onward {
            true => self.show_episode(kept.find(|&episode| episode > shown)),
            false => {
                self.show_episode(kept.rfind(|&episode| episode < shown).or(self.chosen_episode))
            }
        }
    }

    /// The episode whose policy the arena plays.
    pub fn shown_episode(&self) -> u32 {
        self.earlier.as_ref().map_or(self.report.episodes_done, |earlier| earlier.episode)
    }

    /// That policy, of the group with this name or else of all learners.
    pub fn shown_policy(&self, group: Option<&str>) -> &PolicySummary {
        let (all, reports) = match &self.earlier {
            Some(earlier) => (&earlier.policy, &earlier.groups),
            None => (&self.report.policy, &self.report.groups),
        };
        let mut groups = self.settings.distinct_groups().into_iter().zip(reports);
        groups.find(|(each, _)| Some(each.name()) == group).map_or(all, |(_, it)| &it.policy)
    }

    /// Moves the end of the run.
    pub fn set_episodes(&mut self, episodes: u32) {
        self.settings.episodes = episodes;
        self.send_to_both(Command::SetEpisodes(episodes));
    }

    fn send_to_both(&mut self, command: Command) {
        self.pace_blind_twin();
        self.worker.send(command.clone());
        self.tell_blind_twin(command);
    }

    /// `None` for a precomputed result, which is not saved.
    pub fn bookmark(&self) -> Option<Bookmark> {
        (self.source == Source::Training)
            .then(|| Bookmark::new(&self.key, &self.settings, self.is_running))
    }

    /// What to store of it, with the run file that its worker has sent.
    pub(super) fn to_save(&self, autosave: Autosave) -> (Note, SavedFiles) {
        let note = Note::new(&self.key, &self.settings, autosave.episodes_done, self.device.date());
        let files =
            SavedFiles { run_file: autosave.run_file, policy_file: self.policy_file.clone() };
        (Note { started_from: self.started_from.clone(), ..note }, files)
    }

    /// The words by which an export records this run, as it stood after so many episodes.
    pub fn description(&self, episode: u32) -> String {
        describe_source(&self.settings, episode, self.started_from.as_deref())
    }

    pub fn has_settings(&self, settings: &Settings) -> bool {
        self.settings.normalised() == settings.normalised()
    }

    pub fn is_training(&self) -> bool {
        self.source == Source::Training
            && self.is_running
            && !self.is_finished()
            && !self.has_failed
    }

    pub fn is_finished(&self) -> bool {
        self.report.episodes_done >= self.settings.episodes
    }

    /// Whether the worker, which is a little ahead of its reports, is sure to be short of an episode.
    pub fn is_well_before(&self, episode: u32) -> bool {
        let work = Settings { episodes: episode, ..self.settings }.training_work();
        self.progress.work + self.progress.speed < work
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f64 {
        if self.is_finished() { 1.0 } else { self.progress.work / self.settings.training_work() }
    }

    pub fn seconds_left(&self) -> Option<f64> {
        self.progress.seconds_left(self.settings.training_work())
    }
}
