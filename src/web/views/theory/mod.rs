//! The Theory view's tabs, sliders and formulas.

mod checks;
mod sizes;
mod walker;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use self::checks::ChecksSection;
use self::sizes::SizesSection;
use self::walker::WalkerSection;
use super::view::View;
use crate::app::theory::{Section, Theory, sliders};
use crate::files::Link;
use crate::measure::round_to;
use crate::plot::{crossover_curves, search_times};
use crate::settings::Choice;
use crate::theory::Formula;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, notice};
use crate::web::widgets::plot::Plot;
use crate::web::widgets::reading_switch;
use crate::words::say;

pub struct TheoryView {
    root: Element,
    theory: Theory,
    times: Shared<Plot>,
    crossover: Shared<Plot>,
    walker: Shared<WalkerSection>,
    checks: ChecksSection,
    sizes: SizesSection,
    is_stale: bool,
}

impl TheoryView {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("theory");
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find(".sliders"), "input", |view: &mut Self, event| {
                let slider = dom::target(event);
                sliders::take_input(&slider.get("name"), &slider.value(), &mut view.theory.search);
                view.is_stale = true;
            });
            dom::listen(me, &root.find(".sliders"), "change", |view, _| {
                address::push(&view.link())
            });
            dom::listen(me, &root.find(".size-options"), "change", |view, event| {
                view.sizes.take_change(&dom::target(event), &mut view.theory);
                address::push(&view.link());
            });
            reading_switch::on_choice(me, &root, |view, reading| {
                view.theory.set_reading(reading);
                view.is_stale = true;
                address::push(&view.link());
            });
            RefCell::new(Self {
                theory: Theory::default(),
                times: Plot::with_exports(&root.find(".times")),
                crossover: Plot::with_exports(&root.find(".crossover")),
                walker: WalkerSection::new(root.find("[data-section=walker]")),
                checks: ChecksSection::new(root.find(".part[data-section=checks]")),
                sizes: SizesSection::new(root.find(".both[data-section=size]")),
                root,
                is_stale: true,
            })
        })
    }

    fn show(&self) {
        let section = self.theory.section.name();
        self.root.set("data-shown", section);
        self.root.find(".tabs").mark_current(&format!("={section}"));
        self.root.show_parts("data-section", section);
        reading_switch::set_switch(&self.root, self.theory.reading.name());
        reading_switch::show_texts(&self.root, self.theory.reading);
        reading_switch::name_in_links(
            &self.root,
            &["theory", "figures"],
            self.theory.reading.name(),
        );
        self.show_sliders();
        for formula in Formula::ALL {
            let row = self.root.find(&format!("[data-formula={}]", formula.name));
            let value = (formula.value)(&self.theory.search);
            row.find("th").set_text(formula.label());
            let cell = row.find(".value");
            cell.set("data-value", &value.map(|value| value.to_string()).unwrap_or_default());
            cell.set_text(&value.map_or_else(
                |cause| say!("theory.undefined", cause = cause.label()),
                |value| round_to(3, value).to_string(),
            ));
        }
        self.root.find(".verdict").set_text(&sliders::verdict(&self.theory.search));
        let failures = self.theory.failures();
        self.root.find(".failures").set_shown(!failures.is_empty());
        self.root.find(".failures span").set_text(&failures);
        for (plot, chart) in [
            (&self.times, search_times(&self.theory.search)),
            (&self.crossover, crossover_curves(Some(&self.theory.search))),
        ] {
            plot.borrow_mut().show_from(chart, &self.link());
        }
    }

    fn show_sliders(&self) {
        let form = self.root.find(".sliders");
        for slider in &sliders::SLIDERS {
            let input = form.find(&format!("[name={}]", slider.name));
            let value = slider.value(&self.theory.search);
            input.set("min", &slider.place(slider.ends[0]));
            input.set("max", &slider.place(slider.ends[1]));
            input.set("aria-valuetext", &value.to_string());
            input.set_value(&slider.place(value));
            form.find(&format!("[data-shows={}]", slider.name)).set_text(&value.to_string());
        }
    }
}

impl View for TheoryView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let faults = self.theory.open(&mut link);
        notice::faults(faults, &link);
        self.is_stale = true;
    }

    fn link(&self) -> Link {
        self.theory.link()
    }

    fn frame(&mut self, now: f64) {
        if std::mem::take(&mut self.is_stale) {
            self.show();
        }
        match self.theory.section {
            Section::Walker => self.walker.borrow_mut().frame(now),
            Section::Checks => self.checks.frame(&self.theory),
            Section::Sizes => self.sizes.frame(&mut self.theory, now),
            Section::Strategies => {
                for plot in [&self.times, &self.crossover] {
                    plot.borrow_mut().frame();
                }
            }
        }
    }
}
