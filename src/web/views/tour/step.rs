//! What every step of the tour is shown in, and what a step must be able to do.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::app::arena::Tool;
use crate::app::messages::{Event, Program};
use crate::measure::PolicySummary;
use crate::model::PolicyTable;
use crate::paper::Reading;
use crate::plot::{Chart, short_policy_heatmap};
use crate::settings::{Settings, parse_number};
use crate::web::browser::dom::{Node, Shared};
use crate::web::browser::host;
use crate::web::browser::worker::Worker;
use crate::web::widgets::arena::Arena;
use crate::web::widgets::plot::Plot;
use crate::words::word;

pub trait Step {
    /// Sets the view up for what the step's control says. `None` asks to be called again.
    fn set(&mut self, view: &mut StepView) -> Option<()>;
    /// Its button was pressed.
    fn press(&mut self, _: &mut StepView) {}
    /// Its worker has spoken.
    fn hear(&mut self, _: &mut StepView, _: Event) {}
    fn frame(&self, _: &StepView) {}
}

pub struct StepView {
    start_worker: Box<dyn Fn(Program) -> Worker>,
    root: Element,
    /// The step's own text and control.
    step: Element,
    pub arena: Shared<Arena>,
    plots: Vec<(Element, Shared<Plot>)>,
    /// The place of the plot that shows the policy, if one does.
    policy_place: Option<usize>,
    pub worker: Option<Rc<Worker>>,
    /// Whether the step has yet to put anything in the arena.
    pub is_arena_empty: bool,
    /// Whose populations the precomputed steps play.
    pub paper_reading: Reading,
}

impl StepView {
    pub fn new(root: &Element, start_worker: Box<dyn Fn(Program) -> Worker>) -> Self {
        Self {
            start_worker,
            root: root.clone(),
            step: root.clone(),
            arena: Arena::new(&root.find(".arena")),
            plots: root
                .find_all(".plot-holder")
                .into_iter()
                .map(|it| (it.clone(), Plot::new(&it)))
                .collect(),
            policy_place: None,
            worker: None,
            is_arena_empty: true,
            paper_reading: Reading::AsWritten,
        }
    }

    pub fn clear(&mut self, step: Element) {
        self.step = step;
        self.worker = None;
        self.is_arena_empty = true;
        self.arena.borrow_mut().hold(&Settings::default());
        self.arena.borrow_mut().set_labelled(false);
        self.arena.borrow_mut().set_tool(Tool::default());
        self.policy_place = None;
        for (holder, _) in &self.plots {
            holder.set_shown(false);
        }
        self.root.find(".evidence").set_shown(false);
        self.announce("");
        self.read_out("");
    }

    /// Sends the keyboard and a screen reader to the new step's start.
    pub fn lead_to_heading(&self) {
        if !host::is_embedded() {
            let _ = self.step.find("h2").unchecked_ref::<HtmlElement>().focus();
        }
    }

    /// Shows the step's bet in place of its slider, which then goes back to its start.
    pub fn ask_for_bet(&self, is_asking: bool) {
        self.step.find(".before-bet").set_shown(is_asking);
        self.step.find(".after-bet").set_shown(!is_asking);
        if is_asking {
            let slider = self.step.find("[type=range]");
            slider.set_value(&slider.get("min"));
        }
    }

    pub fn lead_to_slider(&self) {
        let _ = self.step.find("[type=range]").unchecked_ref::<HtmlElement>().focus();
    }

    /// The number that the step's slider is at, which it also shows.
    pub fn slider(&self) -> f64 {
        let text = self.step.find("[type=range]").value();
        self.step.find("output").set_text(&text);
        parse_number(&text).unwrap_or(0.0)
    }

    pub fn choice(&self) -> String {
        self.step.find(":checked").value()
    }

    /// Plays a frozen policy. The first time, it also sets the arena's speed and layers.
    pub fn play(&mut self, settings: &Settings, table: PolicyTable, speed: f64, layers: &[&str]) {
        self.arena.borrow_mut().play_frozen(settings, vec![table]);
        self.set_controls(speed, layers);
    }

    pub fn set_controls(&mut self, speed: f64, layers: &[&str]) {
        if std::mem::take(&mut self.is_arena_empty) {
            self.arena.borrow_mut().set_controls(speed, layers);
        }
    }

    /// Starts a worker in place of the last, whose events go to the step.
    pub fn start_worker(&mut self, program: Program) -> Rc<Worker> {
        Rc::clone(self.worker.insert(Rc::new((self.start_worker)(program))))
    }

    /// Shows a chart in the upper plot, 0, or the lower.
    pub fn plot(&self, place: usize, title: &str, chart: Chart) {
        let (holder, plot) = &self.plots[place];
        self.root.find(".evidence").set_shown(true);
        holder.set_shown(true);
        plot.borrow_mut().show(Chart { title: title.into(), ..chart });
    }

    pub fn plot_policy(&mut self, place: usize, policy: &PolicySummary) {
        self.plot(place, word("tour.policy-title"), short_policy_heatmap(policy));
        self.policy_place = Some(place);
    }

    /// The outcome of what the reader tried.
    pub fn announce(&self, text: &str) {
        self.root.find(".finding").set_text(text);
    }

    /// Something that changes too often to be announced.
    pub fn read_out(&self, text: &str) {
        self.root.find(".reading").set_text(text);
    }

    pub fn frame(&self, now: f64) {
        self.arena.borrow_mut().frame(now);
        let state = self.arena.borrow().playback.knowledge();
        for (place, (_, plot)) in self.plots.iter().enumerate() {
            plot.borrow_mut().frame();
            plot.borrow().mark_state(state.filter(|_| self.policy_place == Some(place)));
        }
    }
}
