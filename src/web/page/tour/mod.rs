//! The tour: eight steps, each with a live scene and one thing to try.

mod live;
mod precomputed;
mod stage;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use self::stage::{Scene, Stage};
use super::dom::{self, Node, Shared};
use super::{View, address, notice, reading};
use crate::files::Link;
use crate::settings::Choice;
use crate::study::Reading;
use crate::words::say;

type SceneMaker = fn() -> Box<dyn Scene>;

const STEPS: [(&str, SceneMaker); 8] = [
    ("blind", || Box::new(live::Blind::default())),
    ("sight", || Box::new(live::Sighted)),
    ("reward", || Box::new(live::Reward)),
    ("learners", || Box::new(live::Learners)),
    ("jump", || Box::new(precomputed::Jump)),
    ("clusters", || Box::new(precomputed::Clusters)),
    ("competition", || Box::new(precomputed::Competition)),
    ("why", || Box::new(live::Why::default())),
];

/// The steps that play populations from the atlas, and so have two readings.
const PRECOMPUTED: [&str; 3] = ["jump", "clusters", "competition"];

/// The view in this template, with the tabs that lead through the tour and on from it.
pub fn with_tabs(view: &str) -> Element {
    let (root, tabs) = (dom::from_template(view), dom::from_template("tour-tabs"));
    tabs.mark_current(&format!("={view}"));
    let _ = root.prepend_with_node_1(&tabs);
    root
}

pub struct Tour {
    root: Element,
    step: usize,
    stage: Stage,
    scene: Box<dyn Scene>,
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
                        tour.scene.press(&mut tour.stage);
                    }
                });
            }
            dom::listen(me, &reading::add_switch(&root), "input", |tour, event| {
                let chosen = Reading::named(&dom::target(event).value());
                tour.set_reading(chosen.unwrap_or(Reading::AsWritten));
                reading::carry_to_other_views(tour.stage.paper_reading);
                address::push(&tour.link());
            });
            RefCell::new(Self {
                stage: Stage::new(&root, me),
                root,
                step: usize::MAX,
                scene: STEPS[0].1(),
                is_set: false,
            })
        })
    }

    fn go_to(&mut self, step: usize) {
        let (name, make) = STEPS[step];
        let is_turn = self.step < STEPS.len();
        (self.step, self.scene, self.is_set) = (step, make(), false);
        self.root.set("data-shown", name);
        self.root.find(".tabs").mark_current(&format!("={name}"));
        self.root
            .find_all("[data-step]")
            .iter()
            .for_each(|part| part.set_shown(part.get("data-step") == name));
        self.stage.clear(self.root.find(&format!("[data-step={name}]")));
        let link = |(name, _): &(&str, _)| format!("#view=tour&step={name}");
        self.root.find(".back").set_shown(step > 0);
        self.root.find(".back").set("href", &link(&STEPS[step.saturating_sub(1)]));
        self.root
            .find(".next")
            .set("href", &STEPS.get(step + 1).map_or("#view=challenge".into(), link));
        self.root.find(".reading-holder").set_shown(PRECOMPUTED.contains(&name));
        if is_turn {
            self.stage.lead_to_heading();
        }
    }

    fn set_reading(&mut self, chosen: Reading) {
        if chosen != self.stage.paper_reading && PRECOMPUTED.contains(&STEPS[self.step].0) {
            // The rules have changed, so the arena needs a new world.
            self.stage.is_bare = true;
            self.is_set = false;
        }
        self.stage.paper_reading = chosen;
        reading::set_switch(&self.root, chosen.name());
        reading::name_in_links(&self.root, &["tour&step"], chosen.name());
    }
}

impl View for Tour {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let (mut step, mut faults) =
            (if self.step < STEPS.len() { self.step } else { 0 }, Vec::new());
        let chosen = match link.is_empty() {
            true => self.stage.paper_reading,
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
        let (step, chosen) = (STEPS[self.step].0, self.stage.paper_reading);
        let link = Link::to_view("tour").and("step", step);
        match PRECOMPUTED.contains(&step) || chosen != Reading::AsWritten {
            true => link.and(reading::KEY, chosen.name()),
            false => link,
        }
    }

    fn frame(&mut self, now: f64) {
        self.is_set = self.is_set || self.scene.set(&mut self.stage).is_some();
        self.scene.frame(&self.stage);
        self.stage.frame(now);
    }
}
