//! The inspector: one agent of a real training, one step at a time.

mod last_step;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use super::view::{Delivery, View};
use crate::app::inspector::{Action, Inspector, LastStep};
use crate::app::phrases;
use crate::files::Link;
use crate::measure::PolicySummary;
use crate::plot::{model_settings, run_length_chart, short_policy_heatmap};
use crate::settings::Choice;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::notice;
use crate::web::widgets::arena::Arena;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::tour_tabs::with_tabs;
use crate::words::word;

pub struct InspectorView {
    root: Element,
    inspector: Inspector,
    arena: Shared<Arena>,
    policy: Shared<Plot>,
    run_lengths: Shared<Plot>,
}

impl InspectorView {
    pub fn new() -> Shared<Self> {
        let root = with_tabs("inspector");
        Rc::new_cyclic(|me| {
            dom::on_action(me, &root, Action::named, |view: &mut Self, action| {
                view.inspector.act(action)
            });
            RefCell::new(Self {
                inspector: Inspector::untrained(BROWSER, model_settings()),
                arena: Arena::new(&root.find(".arena")),
                policy: Plot::new(&root.find(".own-policy")),
                run_lengths: Plot::new(&root.find(".run-lengths")),
                root,
            })
        })
    }

    fn show(&self, step: &LastStep) {
        let LastStep { report, memory, .. } = step;
        self.root.find(".story").set("aria-busy", &self.inspector.is_skipping.to_string());
        let tally = self.root.find(".tally");
        tally.set("data-value", &format!("{} {}", report.episode, report.step));
        tally.set_text(&step.tally());
        last_step::show(&self.root, step);
        self.policy.borrow_mut().show(short_policy_heatmap(&PolicySummary::fixed(memory.policy())));
        self.run_lengths.borrow_mut().show(run_length_chart(&memory.policy()));
    }
}

impl View for InspectorView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, link: Link) {
        let errors = self.inspector.open(&link);
        notice::faults(errors.iter().map(phrases::sentence).collect(), &Link::default());
    }

    fn receive(&mut self, delivery: Delivery) {
        if let Delivery::Run(start) = delivery {
            self.inspector = Inspector::new(BROWSER, *start);
        }
    }

    fn link(&self) -> Link {
        self.inspector.link()
    }

    fn caveat(&self) -> &'static str {
        if self.inspector.is_from_lab() { word("inspector.caveat") } else { "" }
    }

    fn frame(&mut self, now: f64) {
        let mut arena = self.arena.borrow_mut();
        while let Some(step) = self.inspector.update(&mut arena.player) {
            self.show(&step);
        }
        arena.frame(now);
        for plot in [&self.policy, &self.run_lengths] {
            plot.borrow_mut().frame();
        }
    }
}
