//! The chosen point of a figure: its population, its policy, and the check that retrains it.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use crate::app::figures::Population;
use crate::app::messages::{Command, Event, Program};
use crate::app::phrases;
use crate::model::{FixedPolicy, PolicyTable};
use crate::paper::Reading;
use crate::plot::{equation, model_settings, reached_policy_heatmap};
use crate::settings::{BEYOND_THE_PAPER, Choice, Settings, Value};
use crate::study::{RunResult, Sample};
use crate::web::browser::atlas;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::worker::Worker;
use crate::web::views::view::{Deliver, Delivery};
use crate::web::widgets::arena::Arena;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::restarts::Restarts;
use crate::words::{say, word};

const TRAINING: &str = "[name=training]";

pub struct ChosenPoint {
    me: Weak<RefCell<Self>>,
    root: Element,
    deliver: Deliver,
    arena: Shared<Arena>,
    policy: Shared<Plot>,
    /// Stands in for the arena and the policy at a point of Fig. 8.
    restarts: Shared<Restarts>,
    /// That point.
    population: Option<Population>,
    /// Whether to scroll to it once it plays. Until then its panel is empty, and has no height.
    is_awaited: bool,
    /// The point's trainings. On a boundary, some may gather and others not.
    trainings: Vec<RunResult>,
    /// The one that is playing.
    result: Option<RunResult>,
    checker: Option<Worker>,
}

impl ChosenPoint {
    pub fn new(root: Element, deliver: Deliver) -> Shared<Self> {
        Rc::new_cyclic(|me| {
            dom::listen(me, &root, "click", |point: &mut Self, event| {
                point.on_action(&dom::action(event))
            });
            dom::listen(me, &root.find(TRAINING), "change", |point: &mut Self, event| {
                point.play_training(dom::target(event).value().parse().unwrap_or(0))
            });
            RefCell::new(Self {
                me: Weak::clone(me),
                arena: Arena::new(&root.find(".arena")),
                policy: Plot::new(&root.find(".plot-holder")),
                restarts: Restarts::new(&root.find(".restarts-holder")),
                population: None,
                is_awaited: false,
                root,
                deliver,
                trainings: Vec::new(),
                result: None,
                checker: None,
            })
        })
    }

    /// Plays the point's first training, and offers the others.
    pub fn play(&mut self, sample: &Sample) {
        self.population = None;
        self.offer(sample, 0);
    }

    /// Starts a population of Fig. 8 again and again, once its trainings have arrived.
    pub fn restart(&mut self, population: Population) {
        self.clear();
        self.population = Some(population);
    }

    pub fn clear(&mut self) {
        self.population = None;
        self.is_awaited = false;
        self.trainings.clear();
        self.play_training(0);
    }

    /// Says which of the two readings the point is from.
    pub fn name_reading(&self, reading: Option<Reading>) {
        self.root.find(".from-reading").set_text(reading.map_or("", Reading::label));
    }

    pub fn reveal_when_it_plays(&mut self) {
        self.is_awaited = true;
    }

    /// Whether less than half of the arena's place is in view.
    pub fn is_below_the_screen(&self) -> bool {
        let place = self.root.find(".stage").get_bounding_client_rect();
        place.top().midpoint(place.bottom()) > dom::page().client_height().into()
    }

    fn offer(&mut self, sample: &Sample, first: usize) {
        self.trainings = sample.results.iter().copied().cloned().collect();
        let choice = self.root.find(TRAINING);
        let count = self.trainings.len();
        choice.set_text_content(None);
        for index in 0..count {
            let label = say!("point.training", number = index + 1, count);
            choice.add_option(&index.to_string(), &label);
        }
        choice.set_value(&first.to_string());
        choice.set_shown(count > 1);
        self.play_training(first);
    }

    fn play_training(&mut self, index: usize) {
        self.result = self.trainings.get(index).cloned();
        self.root.set_flag("data-empty", self.result.is_none());
        self.end_check("");
        let Some(result) = self.result.clone() else { return };
        if let Some(population) = &self.population {
            return self.restarts.borrow_mut().start(population, &result);
        }
        let settings = result.run.settings;
        let policy = result.policy.summary();
        self.show_in_arena(&settings, result.tables(), false);
        self.arena.borrow_mut().settle();
        self.policy.borrow_mut().show(reached_policy_heatmap(&policy));
        self.root.find("h2").set_symbols(&heading(&settings));
        let behaviour =
            phrases::behaviour(policy.habits(), result.clark_evans().map(|index| index.mean));
        self.root
            .find(".behaviour")
            .set_text(&format!("{behaviour} η\u{a0}=\u{a0}{:.4}.", result.efficiency));
    }

    /// Untrained foragers in a small world, with labels.
    pub fn play_labelled_model(&mut self) {
        self.clear();
        self.name_reading(None);
        self.root.set_flag("data-empty", false);
        self.show_in_arena(&model_settings(), vec![FixedPolicy::Uniform.table()], true);
        self.root.find("h2").set_text(word("point.untrained"));
    }

    fn show_in_arena(&mut self, settings: &Settings, tables: Vec<PolicyTable>, is_labelled: bool) {
        self.arena.borrow_mut().play_frozen(settings, tables);
        self.arena.borrow_mut().set_labelled(is_labelled);
    }

    fn on_action(&mut self, action: &str) {
        let Some(result) = self.result.clone() else { return };
        match action {
            "open" => (self.deliver)(Delivery::Result(Box::new(result))),
            "check" if self.checker.is_some() => self.end_check(""),
            "check" => {
                let checker = Worker::start(Program::Lab, &self.me, Self::on_check_event);
                checker.send(Command::Train(result.run.settings));
                checker.send(Command::SetRunning(true));
                self.checker = Some(checker);
                self.root.find("[data-action=check]").set_text(word("point.stop"));
                self.root.find(".check-outcome").set_text("");
            }
            _ => {}
        }
    }

    fn on_check_event(&mut self, event: Event) {
        let (Some(result), Some(_)) = (&self.result, &self.checker) else { return };
        let settings = result.run.settings;
        match event {
            Event::Progress(progress) if progress.speed > 0.0 => {
                let left =
                    phrases::duration((settings.training_work() - progress.work) / progress.speed);
                self.root.find(".check-progress").set_text(&say!("point.retraining", left));
            }
            Event::Report(report) if report.episodes_done == settings.episodes => {
                let outcome = match report.fingerprint == result.fingerprint {
                    true => say!("point.same", fingerprint = report.fingerprint),
                    false => say!(
                        "point.different",
                        here = report.fingerprint,
                        stored = result.fingerprint
                    ),
                };
                self.end_check(&outcome);
            }
            Event::Failed(_) => self.end_check(""),
            _ => {}
        }
    }

    fn end_check(&mut self, outcome: &str) {
        self.checker = None;
        self.root.find("[data-action=check]").set_text(word("point.check"));
        self.root.find(".check-progress").set_text("");
        self.root.find(".check-outcome").set_text(outcome);
    }

    pub fn frame(&mut self, now: f64) {
        let Some(population) = self.population else {
            self.arena.borrow_mut().frame(now);
            self.policy.borrow().mark_state(self.arena.borrow().playback.knowledge());
            self.policy.borrow_mut().frame();
            return;
        };
        if self.result.is_some() {
            self.restarts.borrow_mut().frame(now);
        } else if let Some(results) = atlas::with_parts([population.part()]) {
            let sample = results.at(&population.run.settings);
            let own = sample.results.iter().position(|result| result.run == population.run);
            self.offer(&sample, own.unwrap_or(0));
            if std::mem::take(&mut self.is_awaited) {
                self.root.reveal();
            }
        }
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
