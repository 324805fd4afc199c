//! A training, or a sweep's run, done in slices of a few milliseconds.

use super::{now, post};
use crate::files::{write_result, write_run};
use crate::measure::{binned, final_mean};
use crate::settings::Settings;
use crate::study::{EVALUATION_STEPS, Evaluation, FrozenRun, Run, RunResult, Training};
use crate::web::messages::{CURVE_POINTS, Event, GroupReport, Progress, Report};

const SLICE_MS: f64 = 12.0;
/// The clock is read about this often within a slice.
const STRIDE_MS: f64 = 1.0;
const REPORT_MS: f64 = 200.0;
/// However large the population, reports take at most one part in this many of the time.
const WORK_PER_REPORT: f64 = 30.0;
const TRIAL_MS: f64 = 250.0;
const AUTOSAVE_MS: f64 = 2000.0;
const WORK_PER_AUTOSAVE: f64 = 200.0;

pub struct Job {
    training: Training,
    /// For a sweep: the run, and its evaluation so far.
    sweep_run: Option<(Run, Vec<FrozenRun>)>,
    /// Posts that run's result. It is a pointer so that the lab's worker is built without it.
    conclude: fn(&Self),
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
    /// The episodes in the last autosave, and when the next is due.
    autosave: Option<(u32, f64)>,
}

impl Job {
    pub fn new(training: Training) -> Self {
        let work =
            Settings { episodes: training.episodes_done(), ..*training.settings() }.training_work();
        Self {
            is_finished: training.is_finished(),
            training,
            sweep_run: None,
            conclude: |_| (),
            autosave: None,
            stride: 1,
            episode_ms: 0.0,
            progress: Progress { work, resumed_at: work, ..Progress::default() },
            last_slice: None,
            next_progress: 0.0,
            next_report: 0.0,
        }
    }

    pub fn run(run: Run) -> Self {
        let conclude = |job: &Self| {
            if let Some((run, frozen)) = &job.sweep_run {
                post(&Event::Computed(write_result(&RunResult::of(
                    run,
                    &job.training,
                    Evaluation::of(frozen),
                ))));
            }
        };
        Self {
            sweep_run: Some((run, Vec::new())),
            conclude,
            ..Self::new(Training::new(&run.settings))
        }
    }

    /// Agent-steps a second. The best slice counts, as the first ones run before the browser has
    /// optimised the code.
    pub fn time_trial(settings: &Settings) -> f64 {
        let (mut job, end, mut best) = (
            Self::new(Training::new(&Settings { episodes: u32::MAX, ..*settings })),
            now() + TRIAL_MS,
            0.0,
        );
        while now() < end {
            let (start, before) = (now(), job.work());
            job.train_until(start + SLICE_MS);
            best = f64::max(best, (job.work() - before) / (now() - start).max(SLICE_MS) * 1000.0);
        }
        best
    }

    pub fn training(&self) -> &Training {
        &self.training
    }

    pub fn start_autosaving(&mut self) {
        self.autosave = Some((self.training.episodes_done(), now() + AUTOSAVE_MS));
        // It may stay paused for ever, and its settings alone would not bring it back.
        if self.training.episodes_done() > 0 || self.training.history().started_from.is_some() {
            self.send_autosave();
        }
    }

    /// Sends the run file if it has changed, and if its time has come or the run has stopped.
    fn autosave(&mut self, has_stopped: bool) {
        let Some((saved, due)) = self.autosave else { return };
        if saved != self.training.episodes_done() && (has_stopped || now() >= due) {
            self.send_autosave();
        }
    }

    fn send_autosave(&mut self) {
        let start = now();
        let episodes = self.training.episodes_done();
        post(&Event::Autosave(episodes, write_run(&self.training.save()).as_slice().into()));
        let rest = AUTOSAVE_MS.max((now() - start) * WORK_PER_AUTOSAVE);
        self.autosave = Some((episodes, start + rest));
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// Moves the end, though never to before what has been done.
    pub fn set_episodes(&mut self, episodes: u32) {
        self.training.set_episodes(episodes.max(self.training.progress().ceil() as u32));
        self.is_finished = self.training.is_finished();
        self.interrupt();
    }

    /// Stops the clock, and brings the page up to date.
    pub fn interrupt(&mut self) {
        self.last_slice = None;
        if self.sweep_run.is_none() && self.training.is_between_episodes() {
            self.report();
        }
        post(&Event::Progress(self.progress));
        self.autosave(true);
    }

    pub fn work_one_slice(&mut self) {
        let start = now();
        let follows_long_episode = self.train_until(start + SLICE_MS);
        self.is_finished = self.training.is_finished() && self.evaluate_until(start + SLICE_MS);
        let end = now();
        let since = self.last_slice.replace(end).unwrap_or(start);
        self.note_progress((end - since) / 1000.0);
        let is_report_due = self.sweep_run.is_none()
            && self.training.is_between_episodes()
            && (self.is_finished || follows_long_episode || end >= self.next_report);
        // With a report, so that the page lays out once for both.
        if self.is_finished || is_report_due || end >= self.next_progress {
            self.next_progress = end + 1.5 * REPORT_MS;
            post(&Event::Progress(self.progress));
        }
        if is_report_due {
            self.report();
        } else if self.is_finished {
            (self.conclude)(self);
        }
        self.autosave(self.is_finished);
    }

    /// A report needs an episode's end. So a slice runs on to the end of a short episode, and stops
    /// early at that of a long one, in which case it returns true.
    fn train_until(&mut self, deadline: f64) -> bool {
        let mut time = now();
        while !self.training.is_finished() {
            self.training.advance(self.stride);
            let took = now() - time;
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
                    return is_long;
                }
            } else if is_long && time >= deadline {
                break;
            }
        }
        false
    }

    /// Returns whether the evaluation, if there is one, is complete.
    fn evaluate_until(&mut self, deadline: f64) -> bool {
        let Some((run, frozen)) = &mut self.sweep_run else { return true };
        while frozen.len() < run.evaluation_runs as usize && now() < deadline {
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
        let frozen_runs = self.sweep_run.as_ref().map_or(0, |(_, frozen)| frozen.len());
        let steps = self.training.progress() * f64::from(settings.steps)
            + frozen_runs as f64 * f64::from(EVALUATION_STEPS);
        steps * f64::from(settings.agents)
    }

    fn note_progress(&mut self, seconds: f64) {
        const MEMORY_SECONDS: f64 = 2.0;
        let (work, seconds) = (self.work(), seconds.max(1e-4));
        let total = self.progress.seconds + seconds;
        let weight = (seconds / total.min(MEMORY_SECONDS)).min(1.0);
        let speed = self.progress.speed
            + weight * ((work - self.progress.work) / seconds - self.progress.speed);
        self.progress = Progress { work, seconds: total, speed, ..self.progress };
    }

    fn report(&mut self) {
        let (start, training) = (now(), &self.training);
        let curve = |values: &[f64]| binned(values, training.settings().episodes, CURVE_POINTS);
        let groups = training.groups().into_iter().zip(&training.history().group_curves);
        post(&Event::Report(Box::new(Report {
            episodes_done: training.episodes_done(),
            efficiency: training.efficiency(),
            clark_evans: final_mean(training.clark_evans_curve()),
            efficiency_curve: curve(training.curve()),
            clark_evans_curve: curve(training.clark_evans_curve()),
            policy: training.policy(),
            groups: groups.map(|(group, etas)| GroupReport::new(group, curve(etas))).collect(),
            fingerprint: training.policies().fingerprint(),
        })));
        self.next_report = start + REPORT_MS.max((now() - start) * WORK_PER_REPORT);
    }
}
