//! A training, or a sweep's run, done in slices of a few milliseconds.

use super::host::Host;
use super::timeline::Timeline;
use crate::app::messages::{Autosave, FromWorker, Progress};
use crate::app::report::{CURVE_POINTS, Report};
use crate::app::requests::{Compute, Computed, ReplyTo};
use crate::files::write_run;
use crate::settings::Settings;
use crate::study::{EVALUATION_STEPS, Evaluation, FrozenRun, Run, RunResult, Training};

const SLICE_MS: f64 = 12.0;
/// The clock is read about this often within a slice.
const STRIDE_MS: f64 = 1.0;
/// The least and the most time between reports. A long run adds points to its curves more slowly.
const REPORT_MS: [f64; 2] = [250.0, 500.0];
/// However large the population, reports take at most one part in this many of the time.
const WORK_PER_REPORT: f64 = 30.0;
const TRIAL_MS: f64 = 250.0;
const AUTOSAVE_MS: f64 = 2000.0;
const WORK_PER_AUTOSAVE: f64 = 200.0;

pub struct Job {
    training: Training,
    evaluating: Option<Evaluating>,
    pub timeline: Option<Timeline>,
    is_finished: bool,
    /// The steps between two readings of the clock.
    stride: u32,
    /// The time spent in the episode in progress.
    episode_ms: f64,
    progress: Progress,
    /// When the last slice ended, unless a pause came since.
    last_slice: Option<f64>,
    next_progress: f64,
    next_report: f64,
    /// The episodes in the last report.
    reported: u32,
    /// The episodes in the last autosave, and when the next is due.
    autosave: Option<(u32, f64)>,
}

/// What follows the training of a sweep's run.
struct Evaluating {
    run: Run,
    frozen: Vec<FrozenRun>,
    /// Makes the reply. It is a closure so that the lab's worker is built without it.
    conclude: Option<Box<Conclude>>,
}

type Conclude = dyn FnOnce(&Training, &[FrozenRun]) -> FromWorker;

impl Job {
    pub fn new(training: Training) -> Self {
        let work =
            Settings { episodes: training.episodes_done(), ..*training.settings() }.training_work();
        Self {
            is_finished: training.is_finished(),
            training,
            evaluating: None,
            timeline: None,
            autosave: None,
            stride: 1,
            episode_ms: 0.0,
            progress: Progress { work, resumed_at: work, ..Progress::default() },
            last_slice: None,
            next_progress: 0.0,
            next_report: 0.0,
            reported: 0,
        }
    }

    /// A training that ends with the run's frozen evaluation, and replies with its result.
    pub fn with_evaluation(run: Run, reply: ReplyTo<Compute>) -> Self {
        let conclude = Box::new(move |training: &Training, frozen: &[FrozenRun]| {
            reply.with(Computed(RunResult::of(&run, training, Evaluation::of(frozen))))
        });
        let evaluating = Evaluating { run, frozen: Vec::new(), conclude: Some(conclude) };
        Self { evaluating: Some(evaluating), ..Self::new(Training::new(&run.settings)) }
    }

    /// Agent-steps a second. The best slice counts, as the first ones run before the browser has
    /// optimised the code.
    pub fn time_trial(settings: &Settings, host: &dyn Host) -> f64 {
        let mut job = Self::new(Training::new(&Settings { episodes: u32::MAX, ..*settings }));
        let end = host.now() + TRIAL_MS;
        let mut best = 0.0;
        while host.now() < end {
            let start = host.now();
            let before = job.work();
            job.train_until(start + SLICE_MS, host);
            best =
                f64::max(best, (job.work() - before) / (host.now() - start).max(SLICE_MS) * 1000.0);
        }
        best
    }

    pub fn training(&self) -> &Training {
        &self.training
    }

    pub fn keep_timeline(&mut self, host: &dyn Host) {
        self.timeline = Some(Timeline::new(&self.training));
        self.report(host);
    }

    pub fn start_autosaving(&mut self, host: &dyn Host) {
        self.autosave = Some((self.training.episodes_done(), host.now() + AUTOSAVE_MS));
        // It may stay paused for ever, and its settings alone would not bring it back.
        if self.training.episodes_done() > 0 || self.training.history().started_from.is_some() {
            self.send_autosave(host);
        }
    }

    /// Sends the run file if it has changed, and if its time has come or the run has stopped.
    fn autosave(&mut self, has_stopped: bool, host: &dyn Host) {
        let Some((saved, due)) = self.autosave else { return };
        if saved != self.training.episodes_done() && (has_stopped || host.now() >= due) {
            self.send_autosave(host);
        }
    }

    fn send_autosave(&mut self, host: &dyn Host) {
        let start = host.now();
        let episodes = self.training.episodes_done();
        let run_file = write_run(&self.training.save());
        host.post(FromWorker::Autosave(Autosave { episodes_done: episodes, run_file }));
        let rest = AUTOSAVE_MS.max((host.now() - start) * WORK_PER_AUTOSAVE);
        self.autosave = Some((episodes, start + rest));
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// Moves the end, though never to before what has been done.
    pub fn set_episodes(&mut self, episodes: u32, host: &dyn Host) {
        self.training.set_episodes(episodes.max(self.training.progress().ceil() as u32));
        self.is_finished = self.training.is_finished();
        self.interrupt(host);
    }

    /// Stops the clock, and brings the page up to date.
    pub fn interrupt(&mut self, host: &dyn Host) {
        self.last_slice = None;
        let has_news = self.reported != self.training.episodes_done();
        if self.evaluating.is_none() && (has_news || self.training.is_between_episodes()) {
            self.report(host);
        }
        host.post(FromWorker::Progress(self.progress));
        self.autosave(true, host);
    }

    pub fn work_one_slice(&mut self, host: &dyn Host) {
        let start = host.now();
        self.train_until(start + SLICE_MS, host);
        self.is_finished =
            self.training.is_finished() && self.evaluate_until(start + SLICE_MS, host);
        if let Some(timeline) = &mut self.timeline
            && self.training.is_between_episodes()
        {
            timeline.note(&self.training);
        }
        let end = host.now();
        let since = self.last_slice.replace(end).unwrap_or(start);
        self.note_progress((end - since) / 1000.0);
        let is_report_due = self.evaluating.is_none()
            && self.training.is_between_episodes()
            && (self.is_finished || end >= self.next_report);
        // With a report, so that the page lays out once for both.
        if self.is_finished || is_report_due || end >= self.next_progress {
            self.next_progress = end + 1.5 * self.report_interval();
            host.post(FromWorker::Progress(self.progress));
        }
        if is_report_due {
            self.report(host);
        } else if let Some(evaluating) = &mut self.evaluating
            && let Some(conclude) = evaluating.conclude.take_if(|_| self.is_finished)
        {
            host.post(conclude(&self.training, &evaluating.frozen));
        }
        self.autosave(self.is_finished, host);
    }

    /// A report needs an episode's end. So a slice runs on to the end of a short episode, and stops
    /// early at that of a long one.
    fn train_until(&mut self, deadline: f64, host: &dyn Host) {
        let mut time = host.now();
        while !self.training.is_finished() {
            self.training.advance(self.stride);
            let took = host.now() - time;
            time += took;
            self.episode_ms += took;
            self.stride = if took < STRIDE_MS {
                self.stride.saturating_mul(2).min(1 << 20)
            } else {
                self.stride.div_ceil(2)
            };
            let is_long = self.episode_ms > SLICE_MS;
            if self.training.is_between_episodes() {
                self.episode_ms = 0.0;
                if is_long || time >= deadline {
                    return;
                }
            } else if is_long && time >= deadline {
                return;
            }
        }
    }

    /// Returns whether the evaluation, if there is one, is complete.
    fn evaluate_until(&mut self, deadline: f64, host: &dyn Host) -> bool {
        let Some(Evaluating { run, frozen, .. }) = &mut self.evaluating else { return true };
        while frozen.len() < run.evaluation_runs as usize && host.now() < deadline {
            // A frozen run cannot be sliced, and in a large world it takes minutes.
            let work = f64::from(run.settings.agents) * f64::from(EVALUATION_STEPS);
            host.post(FromWorker::Alive { busy_seconds: work / self.progress.speed });
            frozen.push(FrozenRun::play(
                &run.settings,
                self.training.policies(),
                frozen.len() as u32,
            ));
        }
        frozen.len() == run.evaluation_runs as usize
    }

    fn work(&self) -> f64 {
        let settings = self.training.settings();
        let frozen_runs = self.evaluating.as_ref().map_or(0, |it| it.frozen.len());
        let steps = self.training.progress() * f64::from(settings.steps)
            + frozen_runs as f64 * f64::from(EVALUATION_STEPS);
        steps * f64::from(settings.agents)
    }

    fn note_progress(&mut self, seconds: f64) {
        const MEMORY_SECONDS: f64 = 2.0;
        let work = self.work();
        let seconds = seconds.max(1e-4);
        let total = self.progress.seconds + seconds;
        let weight = (seconds / total.min(MEMORY_SECONDS)).min(1.0);
        let speed = self.progress.speed
            + weight * ((work - self.progress.work) / seconds - self.progress.speed);
        self.progress = Progress { work, seconds: total, speed, ..self.progress };
    }

    fn report_interval(&self) -> f64 {
        let [least, most] = REPORT_MS;
        let whole_run = 1000.0 * self.training.settings().training_work() / self.progress.speed;
        // The first seconds are the ones that people watch.
        (whole_run / CURVE_POINTS as f64)
            .min(1000.0 * self.progress.seconds / 4.0)
            .clamp(least, most)
    }

    fn report(&mut self, host: &dyn Host) {
        let start = host.now();
        let mut report = if self.training.is_between_episodes() {
            Report::of_training(&self.training)
        } else {
            Report::of_training(&Training::resume(self.training.save()))
        };
        self.reported = report.episodes_done;
        if let Some(timeline) = &self.timeline {
            report.timeline = timeline.episodes();
            report.strategies = timeline.strategies(report.episodes_done);
        }
        host.post(FromWorker::Report(Box::new(report)));
        self.next_report =
            start + self.report_interval().max((host.now() - start) * WORK_PER_REPORT);
    }
}
