//! One run in the lab: its two workers, and what they last reported.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::Lab;
use super::bookmark::Bookmark;
use super::files::Wish;
use crate::files::describe_source;
use crate::measure::PolicySummary;
use crate::model::Policies;
use crate::settings::Settings;
use crate::study::{RunResult, blind_twin};
use crate::web::messages::{Command, GroupReport, Opening, Progress, Report, Task, Upload};
use crate::web::page::worker::{Kind, Worker};
use crate::web::page::{dom, host};

thread_local! {
    static SESSIONS_MADE: Cell<u32> = const { Cell::new(0) };
}

/// Where a session's policies come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Training,
    /// A result that was computed earlier. Only its mean policy is known, so it cannot train on.
    Stored,
}

pub struct Session {
    pub id: u32,
    pub settings: Settings,
    pub source: Source,
    /// The name of the policy that it began with, which its link does not carry.
    pub started_from: Option<String>,
    /// That policy's file, if it was opened here, to start from it again.
    policy_file: Option<Upload>,
    /// Its place in the browser's storage.
    pub key: String,
    pub worker: Rc<Worker>,
    /// Trains the blind twin.
    blind_worker: Worker,
    pub report: Box<Report>,
    pub progress: Progress,
    /// The blind twin's η so far, and after how many episodes.
    pub blind: Option<(f64, u32)>,
    pub is_running: bool,
    /// Whether storage may have it.
    pub is_saved: bool,
    /// Whether it is a saved run that is still on its way back from storage.
    pub is_returning: bool,
    /// What waits for a run file, by the number of its request.
    wishes: Vec<(u32, Wish)>,
    requests_made: u32,
    /// What Continue adds: the length that the run was first given.
    pub extension: u32,
}

impl Session {
    /// A training, paused before its first step.
    pub fn training(lab: &Weak<RefCell<Lab>>, settings: &Settings) -> Self {
        let session = Self::new(Kind::Lab, lab, settings, Source::Training, Self::blank_report());
        session.worker.send(&Command::Train(*settings));
        session.begin();
        session
    }

    /// A training that a file sets up, once the worker has read it.
    pub fn opening(lab: &Weak<RefCell<Lab>>, current: &Settings, file: Upload) -> Self {
        let session = Self::new(Kind::Full, lab, current, Source::Training, Self::blank_report());
        session.worker.send(&Task::Open(file.clone(), *current));
        Self { policy_file: Some(file), ..session }
    }

    /// The run of a bookmark. It waits for [`Self::take_saved_run`].
    pub fn returning(lab: &Weak<RefCell<Lab>>, bookmark: &Bookmark, failed: Option<&Self>) -> Self {
        let mut session =
            Self::new(Kind::Full, lab, &bookmark.settings, Source::Training, Self::blank_report());
        session.key.clone_from(&bookmark.key);
        session.is_saved = true;
        session.is_returning = true;
        session.policy_file = failed.and_then(|failed| failed.policy_file.clone());
        session.set_running(bookmark.is_running);
        session
    }

    /// Goes on from the run file in storage. Without one, it starts from the beginning.
    pub fn take_saved_run(&mut self, run_file: Option<Vec<u8>>) {
        match (run_file, &self.policy_file) {
            (Some(bytes), _) => {
                self.worker.send(&Task::Open(Upload { name: String::new(), bytes }, self.settings));
            }
            (None, Some(file)) => self.worker.send(&Task::Reopen(file.clone(), self.settings)),
            (None, None) => self.worker.send(&Command::Train(self.settings)),
        }
        // The end may have been moved since the run was saved.
        self.worker.send(&Command::SetEpisodes(self.settings.episodes));
        self.begin();
        // A worker without a run has let these pass.
        for (request, _) in &self.wishes {
            self.worker.send(&Command::Save(*request));
        }
    }

    /// A new training with these settings, from the same start as this one.
    pub fn again(&self, lab: &Weak<RefCell<Lab>>, settings: &Settings) -> Self {
        let Some(file) = self.policy_file.clone() else { return Self::training(lab, settings) };
        let session = Self::new(Kind::Full, lab, settings, Source::Training, Self::blank_report());
        session.worker.send(&Task::Reopen(file.clone(), *settings));
        session.begin();
        Self { started_from: Some(file.name.clone()), policy_file: Some(file), ..session }
    }

    pub fn take_opening(&mut self, opening: &Opening) {
        (self.settings, self.extension) = (opening.settings, opening.settings.episodes);
        self.policy_file.take_if(|_| !opening.is_policy);
        self.started_from.clone_from(&opening.started_from);
        self.begin();
        // The run stays paused, but its blind level is wanted.
        self.blind_worker.send(&Command::SetRunning(true));
    }

    fn begin(&self) {
        // A run in somebody's article should not push the reader's own out of storage.
        if !host::is_embedded() {
            self.worker.send(&Command::StartAutosaving);
        }
        self.blind_worker.send(&Command::Train(blind_twin(&self.settings)));
    }

    /// Asks the worker for the run file. [`Self::take_wish`] tells what its answer is for.
    pub fn ask_for_run_file(&mut self, wish: Wish) {
        self.requests_made += 1;
        self.wishes.push((self.requests_made, wish));
        self.worker.send(&Command::Save(self.requests_made));
    }

    pub fn take_wish(&mut self, request: u32) -> Option<Wish> {
        let index = self.wishes.iter().position(|wish| wish.0 == request)?;
        Some(self.wishes.remove(index).1)
    }

    /// The words by which an export records this run.
    pub fn source(&self) -> String {
        describe_source(&self.settings, self.report.episodes_done, self.started_from.as_deref())
    }

    fn blank_report() -> Report {
        Report {
            episodes_done: 0,
            efficiency: None,
            clark_evans: None,
            efficiency_curve: Vec::new(),
            clark_evans_curve: Vec::new(),
            policy: PolicySummary::of(&Policies::untrained(&Settings {
                agents: 1,
                ..Settings::default()
            })),
            groups: Vec::new(),
            fingerprint: String::new(),
        }
    }

    pub fn stored(lab: &Weak<RefCell<Lab>>, result: &RunResult) -> Self {
        let settings = result.run.settings;
        let episodes_per_point = f64::from(settings.episodes) / result.curve.len() as f64;
        let report = Report {
            episodes_done: settings.episodes,
            efficiency: Some(result.efficiency),
            clark_evans: result.clark_evans().map(|index| index.mean),
            efficiency_curve: (1..)
                .zip(&result.curve)
                .map(|(point, &eta)| [f64::from(point) * episodes_per_point, eta])
                .collect(),
            clark_evans_curve: Vec::new(),
            policy: result.policy.summary(),
            groups: result
                .groups()
                .into_iter()
                .map(|group| GroupReport::new(group, Vec::new()))
                .collect(),
            fingerprint: result.fingerprint.clone(),
        };
        let mut session = Self::new(Kind::Lab, lab, &settings, Source::Stored, report);
        session.worker.send(&Command::Show(settings, result.tables()));
        session.begin();
        session.set_running(true);
        session
    }

    fn new(
        kind: Kind,
        lab: &Weak<RefCell<Lab>>,
        settings: &Settings,
        source: Source,
        report: Report,
    ) -> Self {
        let id = SESSIONS_MADE.replace(SESSIONS_MADE.get() + 1);
        let worker = Worker::start(kind, lab, move |lab, event| lab.on_event(id, event))
            .on_retry(lab, move |lab| lab.retry(id));
        Self {
            id,
            settings: *settings,
            source,
            started_from: None,
            policy_file: None,
            key: format!("{}-{:08x}", js_sys::Date::now(), super::new_seed()),
            worker: Rc::new(worker),
            blind_worker: Self::start_blind_worker(lab, id),
            report: Box::new(report),
            progress: Progress::default(),
            blind: None,
            is_running: false,
            is_saved: false,
            is_returning: false,
            wishes: Vec::new(),
            requests_made: 0,
            extension: settings.episodes,
        }
    }

    fn start_blind_worker(lab: &Weak<RefCell<Lab>>, id: u32) -> Worker {
        Worker::start(Kind::Lab, lab, move |lab, event| lab.on_blind_event(id, event)).on_retry(
            lab,
            move |lab| {
                let me = Weak::clone(&lab.me);
                if let Some(session) = lab.session_mut(id) {
                    session.restart_blind_twin(&me);
                }
            },
        )
    }

    fn restart_blind_twin(&mut self, lab: &Weak<RefCell<Lab>>) {
        self.blind_worker = Self::start_blind_worker(lab, self.id);
        self.blind_worker.send(&Command::Train(blind_twin(&self.settings)));
        self.pace_blind_twin();
        self.blind_worker.send(&Command::SetRunning(self.is_running));
    }

    /// With no core to spare, the twin does most of its work once the run itself is over.
    pub fn pace_blind_twin(&self) {
        let is_crowded = dom::window().navigator().hardware_concurrency() <= 2.0;
        self.blind_worker.send(&Command::GiveWay(is_crowded && !self.is_finished()));
    }

    fn send_to_both(&self, command: &Command) {
        self.worker.send(command);
        self.blind_worker.send(command);
    }

    pub fn set_running(&mut self, is_running: bool) {
        self.is_running = is_running;
        self.pace_blind_twin();
        self.send_to_both(&Command::SetRunning(is_running));
    }

    /// Moves the end of the run.
    pub fn set_episodes(&mut self, episodes: u32) {
        self.settings.episodes = episodes;
        self.pace_blind_twin();
        self.send_to_both(&Command::SetEpisodes(episodes));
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
