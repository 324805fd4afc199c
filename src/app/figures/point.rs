//! The chosen point of a figure: which of its trainings plays, and the check that retrains one.

use super::population::Population;
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::handle::WorkerHandle;
use crate::app::messages::{Command, Program};
use crate::app::phrases;
use crate::app::trainings::{disagreement, nearest_the_mean};
use crate::paper::{Figure, Part, Reading, Recipe};
use crate::plot::equation;
use crate::settings::{BEYOND_THE_PAPER, Choice, Settings, Value};
use crate::study::{Quantity, Results, RunResult, Sample};
use crate::words::{say, word};

choices! {
    pub enum Action {
        OpenInLab = "open",
        StartOrStopCheck = "check",
    }
}

pub struct Chosen {
    device: Device,
    /// The point's trainings. On a boundary, some may gather and others not.
    pub trainings: Vec<RunResult>,
    /// The place among them of the one that plays.
    pub index: usize,
    /// At a point of Fig. 8, whose trainings are fetched only when it is chosen.
    pub population: Option<Population>,
    /// Which of the two the point is from, if it has one.
    pub reading: Option<Reading>,
    /// In Fig. 1, untrained foragers with labels stand in for a point.
    pub is_model: bool,
    /// Whether something else is to play than when [`Self::take_change`] was last called.
    has_changed: bool,
    /// It goes on when another point is chosen, and shows again with its own.
    check: Option<Check>,
}

/// A stored training, trained again to see whether it ends the same.
pub struct Check {
    stored: RunResult,
    /// `None` once it has ended.
    worker: Option<WorkerHandle>,
    pub progress: String,
    pub outcome: String,
}

impl Chosen {
    pub fn new(device: Device) -> Self {
        Self {
            device,
            trainings: Vec::new(),
            index: 0,
            population: None,
            reading: None,
            is_model: false,
            has_changed: true,
            check: None,
        }
    }

    pub fn clear(&mut self) {
        *self = Self { check: self.check.take(), ..Self::new(self.device) };
    }

    pub fn show_model(&mut self) {
        self.clear();
        self.is_model = true;
    }

    pub fn choose(&mut self, recipe: Recipe, point: &Settings, atlas: &Results) {
        self.clear();
        self.reading = recipe.reading();
        if recipe.figure() == Figure::FiniteSize {
            self.population = Population::at(atlas, recipe.protocol(), point);
        } else {
            let sample = atlas.at(point);
            self.offer(&sample);
            self.play(nearest_the_mean(&sample, plotted_in(recipe.figure())));
        }
    }

    /// Offers a point's trainings, and plays the first.
    pub fn offer(&mut self, sample: &Sample) {
        self.trainings = sample.results.iter().copied().cloned().collect();
        self.play(0);
    }

    pub(super) fn play(&mut self, index: usize) {
        self.index = index;
        self.has_changed = true;
    }

    /// Whether there is something else to play. A population's trainings are fetched here.
    pub fn take_change(&mut self) -> bool {
        if let Some(Population { run, .. }) = self.population.filter(|_| self.trainings.is_empty())
            && let Some(atlas) = self.device.atlas(vec![Part::of_point(&run.settings)])
        {
            self.offer(&atlas.at(&run.settings));
            self.index = self.trainings.iter().position(|it| it.run == run).unwrap_or(0);
        }
        std::mem::take(&mut self.has_changed)
    }

    pub fn result(&self) -> Option<&RunResult> {
        self.trainings.get(self.index)
    }

    /// What the foragers that play do, and how well.
    pub fn behaviour(&self) -> Option<String> {
        let result = self.result()?;
        let index = result.clark_evans().map(|index| index.mean);
        let behaviour = phrases::behaviour(result.policy.summary().habits(), index);
        let own = format!("{behaviour} η\u{a0}=\u{a0}{:.4}.", result.efficiency);
        Some([own].into_iter().chain(disagreement(&self.trainings)).collect::<Vec<_>>().join(" "))
    }

    pub fn heading(&self) -> Option<String> {
        let model = self.is_model.then(|| word("point.untrained").into());
        model.or_else(|| Some(heading(&self.result()?.run.settings)))
    }

    /// The check of the training that plays, if it has one.
    pub fn check(&self) -> Option<&Check> {
        self.check.as_ref().filter(|check| Some(&check.stored) == self.result())
    }

    pub fn is_checking(&self) -> bool {
        self.check.as_ref().is_some_and(Check::is_running)
    }

    pub fn start_or_stop_check(&mut self) {
        let is_running = self.check().is_some_and(Check::is_running);
        self.check = self.result().filter(|_| !is_running).map(|stored| {
            let worker = WorkerHandle::start(self.device, Program::Lab);
            worker.send(Command::Train(stored.run.settings));
            worker.send(Command::SetRunning(true));
            let (progress, outcome) = Default::default();
            Check { stored: stored.clone(), worker: Some(worker), progress, outcome }
        });
    }

    /// Takes the news of a check, and returns whether one was running.
    pub fn update_check(&mut self) -> bool {
        self.check.as_mut().and_then(Check::update).is_some()
    }
}

impl Check {
    pub fn is_running(&self) -> bool {
        self.worker.is_some()
    }

    fn update(&mut self) -> Option<()> {
        let worker = self.worker.as_ref()?;
        let news = worker.take_news();
        let settings = self.stored.run.settings;
        if let Some(left) = news.progress.and_then(|it| it.seconds_left(settings.training_work())) {
            self.progress = say!("point.retraining", left = phrases::duration(left));
        }
        let last_report = news.report.filter(|report| report.episodes_done == settings.episodes);
        if last_report.is_some() || worker.has_failed() {
            self.worker = None;
            self.progress.clear();
        }
        if let Some(report) = last_report {
            let (here, stored) = (&report.fingerprint, &self.stored.fingerprint);
            self.outcome = match here == stored {
                true => say!("point.same", fingerprint = here),
                false => say!("point.different", here, stored),
            };
        }
        Some(())
    }
}

fn plotted_in(figure: Figure) -> Quantity {
    match figure {
        Figure::Efficiency | Figure::EfficiencyByTagTime | Figure::RuleSets => Quantity::Efficiency,
        _ => Quantity::ClarkEvans,
    }
}

/// The settings that the paper varies, or else those that go beyond it.
fn heading(settings: &Settings) -> String {
    let Settings { visual_range, depletion_time, tag_time, depletion, .. } = settings;
    let beyond: Vec<String> = BEYOND_THE_PAPER
        .iter()
        .filter(|setting| setting.is_changed(settings))
        .map(|setting| equation(setting, setting.get(settings)))
        .collect();
    let rest = match beyond.is_empty() {
        true => format!(
            "τ = {depletion_time}, τ_R = {tag_time}, {}",
            Value::Name(depletion.name()).label()
        ),
        false => beyond.join(", "),
    };
    format!("r_v = {visual_range}, {rest}")
}
