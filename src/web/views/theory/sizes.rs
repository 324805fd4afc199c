//! The section on larger boxes.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::{Element, Event};

use crate::app::theory::Sizes;
use crate::paper::Reading;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::widgets::restarts::RestartsPanel;

pub struct SizesSection {
    root: Element,
    sizes: Option<Sizes>,
    restarts: Shared<RestartsPanel>,
}

impl SizesSection {
    pub fn new(root: Element) -> Shared<Self> {
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find(".size-options"), "change", Self::on_change);
            let restarts = RestartsPanel::new(&root.find(".restarts-holder"));
            RefCell::new(Self { root, sizes: None, restarts })
        })
    }

    fn on_change(&mut self, event: &Event) {
        let (Some(sizes), field) = (&mut self.sizes, dom::target(event)) else { return };
        match field.get("name").as_str() {
            "size" => sizes.choose(field.value().parse().ok(), None),
            _ => sizes.choose(None, field.value().parse().ok()),
        };
        self.show_choice();
    }

    pub fn frame(&mut self, reading: Reading, now: f64) {
        if self.sizes.as_ref().is_none_or(|sizes| sizes.reading != reading) {
            let Some(sizes) = Sizes::new(BROWSER, reading) else { return };
            self.offer(&sizes);
            self.sizes = Some(sizes);
            self.show_choice();
        }
        if let Some((population, result)) = self.sizes.as_mut().and_then(Sizes::take_start) {
            self.restarts.borrow_mut().start(&population, &result);
        }
        self.restarts.borrow_mut().frame(now);
    }

    fn offer(&self, sizes: &Sizes) {
        self.root.find(".limits").set_symbols(&sizes.limits);
        let select = self.root.find("[name=size]");
        select.set_text("");
        for agents in sizes.sizes.iter().map(u32::to_string) {
            select.add_option(&agents, &agents);
        }
        let (longest, step) = sizes.ranges();
        self.root.find("[name=visual_range]").set("max", &longest.to_string());
        self.root.find("[name=visual_range]").set("step", &step.to_string());
    }

    fn show_choice(&self) {
        let population = self.sizes.as_ref().and_then(|sizes| sizes.population);
        self.root.find(".empty").set_shown(population.is_none());
        for part in self.root.find_all(".size-options, .restarts-holder") {
            part.set_shown(population.is_some());
        }
        let Some(point) = population.map(|population| population.point()) else { return };
        self.root.find("[name=size]").set_value(&point.agents.to_string());
        self.root.find("[name=visual_range]").set_value(&point.visual_range.to_string());
        self.root.find(".size-options output").set_text(&point.visual_range.to_string());
    }
}
