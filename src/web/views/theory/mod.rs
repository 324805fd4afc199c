//! The Theory view: the first-passage model, its walkers, and the onset in large boxes.

mod checks;
mod sizes;

mod walker;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use self::checks::Checks;
use self::sizes::Sizes;
use self::walker::WalkerLab;
use super::view::View;
use crate::app::{phrases, reading, theory};
use crate::files::Link;
use crate::measure::round_to;
use crate::paper::Reading;
use crate::plot::{crossover_curves, search_times};
use crate::settings::Choice;
use crate::theory::{Formula, Outside, Search};
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, notice};
use crate::web::widgets::plot::Plot;
use crate::web::widgets::reading_switch;
use crate::words::say;

const SECTIONS: [&str; 4] = ["strategies", "walker", "checks", "size"];
/// Those that show results from the atlas, and so have two readings.
const MEASURED_SECTIONS: [&str; 2] = ["checks", "size"];

/// The keys that its link may have.
pub fn keys() -> Vec<&'static str> {
    theory::SLIDERS.iter().map(|slider| slider.name).chain(["section", reading::KEY]).collect()
}

pub struct Theory {
    root: Element,
    section: &'static str,
    search: Search,
    times: Shared<Plot>,
    crossover: Shared<Plot>,
    walker: Shared<WalkerLab>,
    checks: Shared<Checks>,
    sizes: Shared<Sizes>,
    reading: Reading,
    is_stale: bool,
}

impl Theory {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("theory");
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find(".sliders"), "input", |view: &mut Self, event| {
                let slider = dom::target(event);
                theory::take_input(&slider.get("name"), &slider.value(), &mut view.search);
                view.is_stale = true;
            });
            dom::listen(me, &root.find(".sliders"), "change", |view, _| {
                address::push(&view.link())
            });
            dom::listen(me, &reading_switch::add_switch(&root), "input", |view, event| {
                view.reading = Reading::named(&dom::target(event).value()).unwrap_or(view.reading);
                reading_switch::carry_to_other_views(view.reading);
                view.is_stale = true;
                address::push(&view.link());
            });
            RefCell::new(Self {
                section: SECTIONS[0],
                search: theory::first_search(),
                times: Plot::with_exports(&root.find(".times")),
                crossover: Plot::with_exports(&root.find(".crossover")),
                walker: WalkerLab::new(root.find("[data-section=walker]")),
                checks: Checks::new(root.find(".part[data-section=checks]")),
                sizes: Sizes::new(root.find(".both[data-section=size]")),
                reading: Reading::AsWritten,
                root,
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
        reading_switch::set_switch(&self.root, self.reading.name());
        reading_switch::show_texts(&self.root, self.reading);
        reading_switch::name_in_links(&self.root, &["theory", "figures"], self.reading.name());
        self.show_sliders();
        for formula in Formula::ALL {
            let row = self.root.find(&format!("[data-formula={}]", formula.name));
            let value = (formula.value)(&self.search);
            row.find("th").set_text(formula.label());
            let cell = row.find(".value");
            cell.set("data-value", &value.map(|value| value.to_string()).unwrap_or_default());
            cell.set_text(&value.map_or_else(
                |cause| say!("theory.undefined", cause = cause.label()),
                |value| round_to(3, value).to_string(),
            ));
        }
        self.root.find(".verdict").set_text(&theory::verdict(&self.search));
        let failures: Vec<String> = self
            .search
            .failed_assumptions()
            .into_iter()
            .map(Outside::label)
            .map(phrases::sentence)
            .collect();
        self.root.find(".failures").set_shown(!failures.is_empty());
        self.root.find(".failures span").set_text(&failures.join(" "));
        for (plot, chart) in [
            (&self.times, search_times(&self.search)),
            (&self.crossover, crossover_curves(Some(&self.search))),
        ] {
            plot.borrow_mut().show_from(chart, &self.link());
        }
    }

    fn show_sliders(&self) {
        let form = self.root.find(".sliders");
        for slider in &theory::SLIDERS {
            let input = form.find(&format!("[name={}]", slider.name));
            let value = slider.value(&self.search);
            input.set("min", &slider.place(slider.ends[0]));
            input.set("max", &slider.place(slider.ends[1]));
            input.set("aria-valuetext", &value.to_string());
            input.set_value(&slider.place(value));
            form.find(&format!("[data-shows={}]", slider.name)).set_text(&value.to_string());
        }
    }
}

impl View for Theory {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let names_anything = !link.is_empty();
        let mut faults = theory::take_link(&mut link, &mut self.search);
        if names_anything {
            self.reading = reading::take(&mut link, &mut faults);
        }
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
        let link = Link::to_view("theory").and("section", self.section);
        let link = theory::add_to(link, &self.search);
        match MEASURED_SECTIONS.contains(&self.section) || self.reading != Reading::AsWritten {
            true => link.and(reading::KEY, self.reading.name()),
            false => link,
        }
    }

    fn frame(&mut self, now: f64) {
        if std::mem::take(&mut self.is_stale) {
            self.show();
        }
        match self.section {
            "walker" => self.walker.borrow_mut().frame(now),
            "checks" => {
                self.checks.borrow_mut().frame(&self.search, self.reading, &self.link(), now)
            }
            "size" => self.sizes.borrow_mut().frame(self.reading, now),
            _ => {
                for plot in [&self.times, &self.crossover] {
                    plot.borrow_mut().frame();
                }
            }
        }
    }
}
