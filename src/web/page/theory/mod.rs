//! The Theory view: the first-passage model, its walkers, and the onset in large boxes.

mod checks;
mod sliders;
mod walker;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use self::checks::Checks;
use self::walker::WalkerLab;
use super::dom::{self, Node, Shared};
use super::plot::Plot;
use super::restarts::Restarts;
use super::{View, address, atlas, notice, words};
use crate::files::Link;
use crate::measure::round_to;
use crate::plot::{crossover_curves, search_times};
use crate::settings::{Settings, parse_number};
use crate::study::{Results, claims, sizes};
use crate::theory::{Formula, Search};
use crate::words::{say, word};

const SECTIONS: [&str; 4] = ["strategies", "walker", "checks", "size"];

pub struct Theory {
    root: Element,
    section: &'static str,
    search: Search,
    times: Shared<Plot>,
    crossover: Shared<Plot>,
    walker: Shared<WalkerLab>,
    checks: Shared<Checks>,
    restarts: Shared<Restarts>,
    has_sizes: bool,
    is_stale: bool,
}

impl Theory {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("theory");
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find(".sliders"), "input", |view: &mut Self, event| {
                sliders::take_input(&dom::target(event), &mut view.search);
                view.is_stale = true;
            });
            dom::listen(me, &root.find(".sliders"), "change", |view, _| {
                address::push(&view.link())
            });
            dom::listen(me, &root.find(".size-options"), "change", |view, event| {
                let is_new_size = dom::target(event).get("name") == "size";
                atlas::get().iter().for_each(|results| view.restart(results, is_new_size));
            });
            RefCell::new(Self {
                section: SECTIONS[0],
                search: sliders::first_search(),
                times: Plot::with_exports(&root.find(".times")),
                crossover: Plot::with_exports(&root.find(".crossover")),
                walker: WalkerLab::new(root.find("[data-section=walker]")),
                checks: Checks::new(root.find(".part[data-section=checks]")),
                restarts: Restarts::new(&root.find(".restarts-holder")),
                root,
                has_sizes: false,
                is_stale: true,
            })
        })
    }

    fn show(&self) {
        self.root.set("data-shown", self.section);
        self.root.find(".tabs").mark_current(&format!("={}", self.section));
        for part in self.root.find_all("[data-section]") {
            part.set_shown(part.get("data-section").split(' ').any(|name| name == self.section));
        }
        sliders::show(&self.root.find(".sliders"), &self.search);
        for formula in Formula::ALL {
            let (row, value) = (
                self.root.find(&format!("[data-formula={}]", formula.name)),
                (formula.value)(&self.search),
            );
            row.find("th").set_text(formula.label());
            let cell = row.find(".value");
            cell.set("data-value", &value.map(|value| value.to_string()).unwrap_or_default());
            cell.set_text(&value.map_or_else(
                |cause| say!("theory.undefined", cause),
                |value| round_to(3, value).to_string(),
            ));
        }
        self.root.find(".verdict").set_text(&self.verdict());
        let failures: Vec<String> =
            self.search.failed_assumptions().iter().map(words::sentence).collect();
        self.root.find(".failures").set_shown(!failures.is_empty());
        self.root.find(".failures span").set_text(&failures.join(" "));
        for (plot, chart) in [
            (&self.times, search_times(&self.search)),
            (&self.crossover, crossover_curves(Some(&self.search))),
        ] {
            plot.borrow_mut().show_from(chart, &self.link());
        }
    }

    fn verdict(&self) -> String {
        let (Ok(alone), Ok(following)) = (self.search.single_time(), self.search.collective_time())
        else {
            return word("theory.no-verdict").into();
        };
        match following < alone {
            true => say!("theory.following-wins", following, alone),
            false => say!("theory.alone-wins", alone, following),
        }
    }

    fn show_sizes(&mut self, results: &Results) {
        self.has_sizes = true;
        let select = self.root.find("[name=size]");
        for agents in sizes(results).iter().map(|size| size.settings.agents.to_string()) {
            select.add_option(&agents, &agents);
        }
        Restarts::first_choice(results)
            .iter()
            .for_each(|first| select.set_value(&first.agents.to_string()));
        let finding = claims(results).pop().and_then(|claim| claim.finding);
        self.root
            .find(".limits")
            .set_symbols(&finding.map(|finding| finding.measurement).unwrap_or_default());
        self.restart(results, true);
    }

    fn restart(&mut self, results: &Results, at_onset: bool) {
        let (agents, slider) =
            (self.root.find("[name=size]").value(), self.root.find("[name=visual_range]"));
        let sizes = sizes(results);
        let Some(size) = sizes.iter().find(|size| size.settings.agents.to_string() == agents)
        else {
            return;
        };
        let visual_range = size
            .range_near_onset()
            .filter(|_| at_onset)
            .or(parse_number(&slider.value()))
            .unwrap_or(0.0);
        slider.set_value(&visual_range.to_string());
        self.root.find(".size-options output").set_text(&visual_range.to_string());
        self.restarts.borrow_mut().start(results, &Settings { visual_range, ..size.settings });
    }
}

impl View for Theory {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let mut faults = sliders::take_link(&mut link, &mut self.search);
        if let Some(name) = link.take("section") {
            match SECTIONS.into_iter().find(|known| known.eq_ignore_ascii_case(&name)) {
                Some(section) => self.section = section,
                None => faults.push(say!("problem.section", name, sections = SECTIONS.join(", "))),
            }
        }
        notice::faults(faults, &link);
        self.is_stale = true;
    }

    fn link(&self) -> Link {
        sliders::add_to(Link::to_view("theory").and("section", self.section), &self.search)
    }

    fn frame(&mut self, now: f64) {
        if std::mem::take(&mut self.is_stale) {
            self.show();
        }
        match self.section {
            "walker" => self.walker.borrow_mut().frame(now),
            "checks" => self.checks.borrow_mut().frame(&self.search, &self.link(), now),
            "size" if self.has_sizes => self.restarts.borrow_mut().frame(now),
            "size" => atlas::get().iter().for_each(|results| self.show_sizes(results)),
            _ => [&self.times, &self.crossover].iter().for_each(|plot| plot.borrow_mut().frame()),
        }
    }
}
