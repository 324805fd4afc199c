//! The section on larger boxes.

use web_sys::Element;

use crate::app::theory::{Sizes, Theory};
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{Node, Shared};
use crate::web::browser::{address, notice};
use crate::web::widgets::restarts::RestartsPanel;
use crate::words::say;

pub struct SizesSection {
    root: Element,
    sizes: Option<Sizes>,
    /// The choice in the link that the sizes have followed.
    followed: Option<(u32, f64)>,
    restarts: Shared<RestartsPanel>,
}

impl SizesSection {
    pub fn new(root: Element) -> Self {
        let restarts = RestartsPanel::new(&root.find(".restarts-holder"));
        Self { root, sizes: None, followed: None, restarts }
    }

    pub fn take_change(&mut self, field: &Element, theory: &mut Theory) {
        let Some(sizes) = &mut self.sizes else { return };
        match field.get("name").as_str() {
            "size" => sizes.choose(field.value().parse().ok(), None),
            _ => sizes.choose(None, field.value().parse().ok()),
        };
        theory.size = sizes.choice();
        self.followed = theory.size;
        self.show_choice();
    }

    pub fn frame(&mut self, theory: &mut Theory, now: f64) {
        let is_stale = |sizes: &Sizes| sizes.reading != theory.reading;
        if self.sizes.as_ref().is_none_or(is_stale) || self.followed != theory.size {
            let Some(mut sizes) = Sizes::new(BROWSER, theory.reading) else { return };
            if let Some((agents, visual_range)) = theory.size {
                if sizes.choose(Some(agents), Some(visual_range)).is_none() {
                    notice::problem(&say!("problem.size", agents));
                }
                theory.size = sizes.choice();
                address::correct(&theory.link());
            }
            self.followed = theory.size;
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
