//! One run in the lab: what its two workers last reported, and what they have yet to be told.

use super::bookmark::Bookmark;
use super::effect::{Device, FileUse};
use crate::app::messages::{Command, Message, Opening, Program, Progress, Task, Upload};
use crate::app::report::{Earlier, Report};
use crate::files::describe_source;
use crate::measure::PolicySummary;
use crate::settings::Settings;
use crate::study::{RunResult, blind_twin};

/// Where a session's policies come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Training,
    /// A result that was computed earlier. Only its mean policy is known, so it cannot train on.
    Stored,
}

/// One of a session's workers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Main,
    BlindTwin,
}

pub struct Session {
    pub id: u32,
    pub settings: Settings,
    pub source: Source,
    /// That of its main worker.
    pub program: Program,
    pub outbox: Vec<(Role, Message)>,
    /// The name of the policy that it began with, which its link does not carry.
    pub started_from: Option<String>,
    /// That policy's file, if it was opened here, to start from it again.
    policy_file: Option<Upload>,
    /// Its place in the browser's storage.
    pub key: String,
    pub report: Box<Report>,
    pub progress: Progress,
    /// The episode that the user has gone back to, and what the worker has kept nearest to it.
    pub chosen_episode: Option<u32>,
    pub earlier: Option<Box<Earlier>>,
    /// The blind twin's η so far, and after how many episodes.
    pub blind: Option<(f64, u32)>,
    pub is_running: bool,
    /// Whether its main worker has failed, and so will answer nothing more.
    pub has_failed: bool,
    /// Whether storage may have it.
    pub is_saved: bool,
    /// Whether it is a saved run that is still on its way back from storage.
    pub is_returning: bool,
    /// What waits for a run file, by the number of its request.
    file_requests: Vec<(u32, FileUse)>,
    requests_made: u32,
    /// What Continue adds: the length that the run was first given.
    pub extension: u32,
    device: Device,
}

/// A new session is given one of these starts.
impl Session {
    pub fn new(id: u32, settings: &Settings, device: Device) -> Self {
        Self {
            id,
            settings: *settings,
            source: Source::Training,
            program: Program::Lab,
            outbox: Vec::new(),
            started_from: None,
            policy_file: None,
            key: format!("{}-{:08x}", (device.date)(), (device.random)()),
            report: Box::new(Report::blank()),
            progress: Progress::default(),
            chosen_episode: None,
            earlier: None,
            blind: None,
            is_running: false,
            has_failed: false,
            is_saved: false,
            is_returning: false,
            file_requests: Vec::new(),
            requests_made: 0,
            extension: settings.episodes,
            device,
        }
    }

    /// A training, paused before its first step. It begins with the policy that `like` began with.
    pub fn training(mut self, like: Option<&Self>) -> Self {
        self.policy_file = like.and_then(|like| like.policy_file.clone());
        if let Some(file) = &self.policy_file {
            self.program = Program::Full;
            self.started_from = Some(file.name.clone());
        }
        self.train_from_start();
        self.begin();
        self
    }

    /// A training that a file sets up. It waits for [`Self::take_opening`].
    pub fn opening(mut self, file: Upload) -> Self {
        self.send(Task::Open(file.clone(), self.settings));
        Self { program: Program::Full, policy_file: Some(file), ..self }
    }

    /// The run of a bookmark. It waits for [`Self::take_saved_run`].
    pub fn returning(mut self, bookmark: &Bookmark, failed: Option<&Self>) -> Self {
        self.program = Program::Full;
        self.key.clone_from(&bookmark.key);
        self.is_saved = true;
        self.is_returning = true;
        self.policy_file = failed.and_then(|failed| failed.policy_file.clone());
        self.set_running(bookmark.is_running);
        self
    }

    pub fn stored(mut self, result: &RunResult) -> Self {
        self.source = Source::Stored;
        *self.report = Report::of_result(result);
        self.send(Command::Show(self.settings, result.tables()));
        self.begin();
        self.set_running(true);
        self
    }
}

impl Session {
    /// Goes on from the run file in storage. Without one, it starts from the beginning.
    pub fn take_saved_run(&mut self, run_file: Option<Vec<u8>>) {
        match run_file {
            Some(bytes) => {
                self.send(Task::Open(Upload { name: String::new(), bytes }, self.settings))
            }
            None => self.train_from_start(),
        }
        // The end may have been moved since the run was saved.
        self.send(Command::SetEpisodes(self.settings.episodes));
        self.begin();
        // A worker without a run has let these pass.
        for (request, _) in self.file_requests.clone() {
            self.send(Command::Save(request));
        }
    }

    pub fn take_opening(&mut self, opening: &Opening) {
        self.settings = opening.settings;
        self.extension = opening.settings.episodes;
        self.policy_file.take_if(|_| !opening.is_policy);
        self.started_from.clone_from(&opening.started_from);
        self.begin();
        // The run stays paused, but its blind level is wanted.
        self.send_to_twin(Command::SetRunning(true));
    }

    fn train_from_start(&mut self) {
        match self.policy_file.clone() {
            Some(file) => self.send(Task::Reopen(file, self.settings)),
            None => self.send(Command::Train(self.settings)),
        }
    }

    fn begin(&mut self) {
        self.send(Command::KeepTimeline);
        // A run in somebody's article should not push the reader's own out of storage.
        if !self.device.is_embedded {
            self.send(Command::StartAutosaving);
        }
        self.send_to_twin(Command::Train(blind_twin(&self.settings)));
    }

    /// Asks the worker for the run file. [`Self::take_file_request`] tells what its answer is for.
    pub fn ask_for_run_file(&mut self, purpose: FileUse) {
        self.requests_made += 1;
        self.file_requests.push((self.requests_made, purpose));
        self.send(Command::Save(self.requests_made));
    }

    pub fn take_file_request(&mut self, request: u32) -> Option<FileUse> {
        let index = self.file_requests.iter().position(|&(number, _)| number == request)?;
        Some(self.file_requests.remove(index).1)
    }

    /// Tells a new worker all that the blind twin's last one knew.
    pub fn restart_blind_twin(&mut self) {
        self.send_to_twin(Command::Train(blind_twin(&self.settings)));
        self.pace_blind_twin();
        self.send_to_twin(Command::SetRunning(self.is_running));
    }

    /// With no core to spare, the twin does most of its work once the run itself is over.
    pub fn pace_blind_twin(&mut self) {
        self.send_to_twin(Command::GiveWay(!self.device.has_spare_core && !self.is_finished()));
    }

    pub fn set_running(&mut self, is_running: bool) {
        self.is_running = is_running;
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
        self.send(Command::ShowEpisode(self.chosen_episode));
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

    /// That policy.
    pub fn shown_policy(&self) -> &PolicySummary {
        self.earlier.as_ref().map_or(&self.report.policy, |earlier| &earlier.policy)
    }

    /// Moves the end of the run.
    pub fn set_episodes(&mut self, episodes: u32) {
        self.settings.episodes = episodes;
        self.send_to_both(Command::SetEpisodes(episodes));
    }

    fn send(&mut self, message: impl Into<Message>) {
        self.outbox.push((Role::Main, message.into()));
    }

    fn send_to_twin(&mut self, command: Command) {
        self.outbox.push((Role::BlindTwin, command.into()));
    }

    fn send_to_both(&mut self, command: Command) {
        self.pace_blind_twin();
        self.send(command.clone());
        self.send_to_twin(command);
    }

    /// `None` for a precomputed result, which is not saved.
    pub fn bookmark(&self) -> Option<Bookmark> {
        (self.source == Source::Training)
            .then(|| Bookmark::new(&self.key, &self.settings, self.is_running))
    }

    /// The words by which an export records this run.
    pub fn description(&self) -> String {
        describe_source(&self.settings, self.report.episodes_done, self.started_from.as_deref())
    }

    pub fn has_settings(&self, settings: &Settings) -> bool {
        self.settings.normalised() == settings.normalised()
    }

    pub fn is_training(&self) -> bool {
        self.is_running && !self.is_finished() && !self.has_failed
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
        (self.progress.speed > 0.0)
            .then(|| (self.settings.training_work() - self.progress.work) / self.progress.speed)
    }
}
