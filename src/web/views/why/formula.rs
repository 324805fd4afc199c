//! The sliders of the paper's formula, its values and its plots.

use web_sys::Element;

use crate::app::why::{Sketch, Why, sliders, times_chart};
use crate::measure::round_to;
use crate::plot::crossover_curves;
use crate::theory::Formula;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{Node, Shared};
use crate::web::browser::frames;
use crate::web::widgets::plot::Plot;
use crate::words::{say, word};

pub struct FormulaSection {
    root: Element,
    times: Shared<Plot>,
    /// Whether that plot waits for the atlas.
    are_times_due: bool,
    crossover: Shared<Plot>,
    sketch: Sketch,
    walkers: Shared<Plot>,
    pub is_playing: bool,
}

impl FormulaSection {
    pub fn new(root: Element) -> Self {
        let (sketch, walkers) = (Sketch::default(), Plot::new(&root.find(".walkers")));
        walkers.borrow_mut().show(sketch.chart());
        Self {
            times: Plot::with_exports(&root.find(".times")),
            are_times_due: true,
            crossover: Plot::with_exports(&root.find(".crossover")),
            sketch,
            walkers,
            is_playing: !BROWSER.prefers_reduced_motion(),
            root,
        }
    }

    pub fn show(&mut self, why: &Why) {
        self.show_sliders(why);
        for formula in Formula::ALL {
            let row = self.root.find(&format!("[data-formula={}]", formula.name));
            let value = (formula.value)(why.search());
            row.find("th").set_text(formula.label());
            let cell = row.find(".value");
            cell.set("data-value", &value.map(|value| value.to_string()).unwrap_or_default());
            cell.set_text(&value.map_or_else(
                |cause| say!("theory.undefined", cause = cause.label()),
                |value| round_to(3, value).to_string(),
            ));
        }
        self.root.find(".verdict").set_text(&sliders::verdict(why.search()));
        let failures = why.failures();
        self.root.find(".failures").set_shown(!failures.is_empty());
        self.root.find(".failures span").set_text(&failures);
        let label = if self.is_playing { word("lab.pause") } else { word("restarts.play") };
        self.root.find("[data-action=walk]").set_text(label);
        self.crossover.borrow_mut().show_from(crossover_curves(Some(why.search())), &why.link());
        self.are_times_due = true;
    }

    fn show_sliders(&self, why: &Why) {
        let form = self.root.find(".formula-sliders");
        for slider in &sliders::SLIDERS {
            let input = form.find(&format!("[name={}]", slider.name));
            let value = slider.value(why.search());
            input.set("min", &slider.place(slider.ends[0]));
            input.set("max", &slider.place(slider.ends[1]));
            input.set("aria-valuetext", &value.to_string());
            input.set_value(&slider.place(value));
            form.find(&format!("[data-shows={}]", slider.name)).set_text(&value.to_string());
        }
    }

    pub fn frame(&mut self, why: &Why, now: f64) {
        if self.are_times_due
            && let Some(chart) = times_chart(BROWSER, why.search())
        {
            self.are_times_due = false;
            self.times.borrow_mut().show_from(chart, &why.link());
        }
        if self.is_playing {
            frames::wake();
            if self.sketch.advance(now) {
                self.walkers.borrow_mut().show(self.sketch.chart());
            }
        }
        for plot in [&self.times, &self.crossover, &self.walkers] {
            plot.borrow_mut().frame();
        }
    }
}
