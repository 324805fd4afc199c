//! The tour: eight steps, each with a live scene and one thing to try.

mod live;
mod precomputed;
mod step;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use self::step::{Step, StepView};
use super::view::View;
use crate::app::messages::Program;
use crate::app::reading;
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::Choice;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::worker::Worker;
use crate::web::browser::{address, notice};
use crate::web::widgets::reading_switch;
use crate::web::widgets::tour_tabs::with_tabs;
use crate::words::say;

type StepMaker = fn() -> Box<dyn Step>;

const STEPS: [(&str, StepMaker); 8] = [
    ("blind", || Box::new(live::Blind::default())),
    ("sight", || Box::new(live::Sighted)),
    ("reward", || Box::new(live::Reward)),
    ("learners", || Box::new(live::Learners)),
    ("jump", || Box::new(precomputed::Jump::default())),
    ("clusters", || Box::new(precomputed::Clusters)),
    ("competition", || Box::new(precomputed::Competition)),
    ("why", || Box::new(live::Why::default())),
];

/// The steps that play populations from the atlas, and so have two readings.
const PRECOMPUTED: [&str; 3] = ["jump", "clusters", "competition"];

/// The keys that its link may have.
pub fn keys() -> Vec<&'static str> {
    vec!["step", reading::KEY]
}

pub struct Tour {
    root: Element,
    step: usize,
    view: StepView,
    current: Box<dyn Step>,
    is_set: bool,
}

impl Tour {
    pub fn new() -> Shared<Self> {
        let root = with_tabs("tour");
        Rc::new_cyclic(|me: &Weak<RefCell<Self>>| {
            for step in root.find_all("[data-step]") {
                dom::listen(me, &step, "input", |tour, _| tour.is_set = false);
                dom::listen(me, &step, "click", |tour, event| {
                    if dom::action(event) == "try" {
                        tour.current.press(&mut tour.view);
                    }
                });
            }
            dom::listen(me, &reading_switch::add_switch(&root), "input", |tour, event| {
                let chosen = Reading::named(&dom::target(event).value());
                tour.set_reading(chosen.unwrap_or(Reading::AsWritten));
                reading_switch::carry_to_other_views(tour.view.paper_reading);
                address::push(&tour.link());
            });
            RefCell::new(Self {
                view: StepView::new(&root, Self::worker_starter(me)),
                root,
                step: usize::MAX,
                current: STEPS[0].1(),
                is_set: false,
            })
        })
    }

    /// Starts workers whose events go to the current step.
    fn worker_starter(me: &Weak<RefCell<Self>>) -> Box<dyn Fn(Program) -> Worker> {
        let me = Weak::clone(me);
        Box::new(move |program| {
            Worker::start(program, &me, |tour, event| tour.current.hear(&mut tour.view, event))
                .on_retry(&me, |tour| {
                    tour.view.is_arena_empty = true;
                    tour.is_set = false;
                })
        })
    }

    fn go_to(&mut self, step: usize) {
        let (name, make) = STEPS[step];
        let is_turn = self.step < STEPS.len();
        self.step = step;
        self.current = make();
        self.is_set = false;
        self.root.set("data-shown", name);
        self.root.find(".tabs").mark_current(&format!("={name}"));
        for part in self.root.find_all("[data-step]") {
            part.set_shown(part.get("data-step") == name);
        }
        self.view.clear(self.root.find(&format!("[data-step={name}]")));
        let link = |(name, _): &(&str, _)| format!("#view=tour&step={name}");
        self.root.find(".back").set_shown(step > 0);
        self.root.find(".back").set("href", &link(&STEPS[step.saturating_sub(1)]));
        self.root
            .find(".next")
            .set("href", &STEPS.get(step + 1).map_or("#view=challenge".into(), link));
        self.root.find(".reading-holder").set_shown(PRECOMPUTED.contains(&name));
        if is_turn {
            self.view.lead_to_heading();
        }
    }

    fn set_reading(&mut self, chosen: Reading) {
        if chosen != self.view.paper_reading && PRECOMPUTED.contains(&STEPS[self.step].0) {
            // The rules have changed, so the arena needs a new world.
            self.view.is_arena_empty = true;
            self.is_set = false;
        }
        self.view.paper_reading = chosen;
        reading_switch::set_switch(&self.root, chosen.name());
        reading_switch::name_in_links(&self.root, &["tour&step"], chosen.name());
    }
}

impl View for Tour {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let mut step = if self.step < STEPS.len() { self.step } else { 0 };
        let mut faults = Vec::new();
        let chosen = match link.is_empty() {
            true => self.view.paper_reading,
            false => reading::take(&mut link, &mut faults),
        };
        if let Some(name) = link.take("step") {
            let is_meant = |(number, step): (u8, &(&str, _))| {
                step.0.eq_ignore_ascii_case(&name) || name == number.to_string()
            };
            match (1..).zip(&STEPS).position(is_meant) {
                Some(meant) => step = meant,
                None => faults.push(say!(
                    "problem.step",
                    name,
                    steps = STEPS.map(|step| step.0).join(", ")
                )),
            }
        }
        notice::faults(faults, &link);
        if step != self.step {
            self.go_to(step);
        }
        self.set_reading(chosen);
    }

    fn link(&self) -> Link {
        let step = STEPS[self.step].0;
        let chosen = self.view.paper_reading;
        let link = Link::to_view("tour").and("step", step);
        match PRECOMPUTED.contains(&step) || chosen != Reading::AsWritten {
            true => link.and(reading::KEY, chosen.name()),
            false => link,
        }
    }

    fn frame(&mut self, now: f64) {
        self.is_set = self.is_set || self.current.set(&mut self.view).is_some();
        self.current.frame(&self.view);
        self.view.frame(now);
    }
}
