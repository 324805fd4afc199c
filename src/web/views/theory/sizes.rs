//! The onset in larger boxes: Fig. 8's limits in words, and any of its populations started anew.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use crate::app::figures::Population;
use crate::paper::{Figure, FiniteSize, Reading, Recipe, claims_under};
use crate::settings::parse_number;
use crate::study::{Protocol, Results};
use crate::web::browser::atlas;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::widgets::restarts::Restarts;
use crate::words::word;

pub struct Sizes {
    root: Element,
    restarts: Shared<Restarts>,
    /// The reading whose sizes are offered.
    shown: Option<Reading>,
    /// The population that starts once its training has arrived.
    awaited: Option<Population>,
}

impl Sizes {
    pub fn new(root: Element) -> Shared<Self> {
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find(".size-options"), "change", |sizes: &mut Self, event| {
                sizes.read_options(dom::target(event).get("name") == "size");
            });
            let restarts = Restarts::new(&root.find(".restarts-holder"));
            RefCell::new(Self { root, restarts, shown: None, awaited: None })
        })
    }

    pub fn frame(&mut self, reading: Reading, now: f64) {
        if self.shown != Some(reading) {
            let Some(results) = starts(reading) else { return };
            self.show(reading, &results);
        }
        if let Some(population) = self.awaited
            && let Some(results) = atlas::with_parts([population.part()])
        {
            self.awaited = None;
            if let Some(result) = results.of_run(&population.run) {
                self.restarts.borrow_mut().start(&population, result);
            }
        }
        self.restarts.borrow_mut().frame(now);
    }

    fn show(&mut self, reading: Reading, results: &Results) {
        self.shown = Some(reading);
        let finding = claims_under(reading, results).pop().and_then(|claim| claim.finding);
        let limits = finding.as_ref().map_or(word("verdict.missing"), |it| &it.measurement);
        self.root.find(".limits").set_symbols(limits);
        let study = FiniteSize::of(results, reading.protocol());
        let select = self.root.find("[name=size]");
        select.set_text("");
        for agents in study.curves().iter().map(|size| size.settings.agents.to_string()) {
            select.add_option(&agents, &agents);
        }
        let (last, step) = match reading.protocol() {
            Protocol::TrainedOnce => ("10", "0.25"),
            Protocol::TrainedAtEachRange => ("12", "1"),
        };
        self.root.find("[name=visual_range]").set("max", last);
        self.root.find("[name=visual_range]").set("step", step);
        self.choose(Population::first_choice(&study));
    }

    /// A new size begins at its onset.
    fn read_options(&mut self, is_new_size: bool) {
        let Some((reading, results)) = self.shown.zip(self.shown.and_then(starts)) else { return };
        let study = FiniteSize::of(&results, reading.protocol());
        let agents = self.root.find("[name=size]").value();
        let mut sizes = study.curves().iter();
        let Some(size) = sizes.find(|size| size.settings.agents.to_string() == agents) else {
            return;
        };
        let on_slider = parse_number(&self.root.find("[name=visual_range]").value());
        let range = study.range_near_onset(size).filter(|_| is_new_size).or(on_slider);
        self.choose(Population::near(&study, size, range.unwrap_or(0.0)));
    }

    fn choose(&mut self, population: Option<Population>) {
        self.awaited = population;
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

fn starts(reading: Reading) -> Option<Rc<Results>> {
    atlas::with_figures([Recipe::new(Figure::FiniteSize, reading)])
}
