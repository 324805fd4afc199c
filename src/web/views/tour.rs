//! The tour's text, controls, arena and plots.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use super::view::View;
use crate::app::tour::{Step, Tour};
use crate::files::Link;
use crate::settings::Choice;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, host, notice};
use crate::web::widgets::arena::Arena;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::reading_switch;
use crate::web::widgets::tour_tabs::with_tabs;

pub struct TourView {
    root: Element,
    tour: Tour,
    arena: Shared<Arena>,
    plots: Vec<(Element, Shared<Plot>)>,
    /// `None` until it is first opened.
    shown: Option<Step>,
}

impl TourView {
    pub fn new() -> Shared<Self> {
        let root = with_tabs("tour");
        Rc::new_cyclic(|me| {
            for step in root.find_all("[data-step]") {
                dom::listen(me, &step, "input", |view: &mut Self, event| {
                    view.tour.take_input(&dom::target(event).value());
                    view.note_change();
                });
            }
            for button in root.find_all("[data-action=try]") {
                dom::listen(me, &button, "click", |view, _| view.press());
            }
            reading_switch::on_choice(me, &root, |view, reading| {
                view.tour.set_reading(reading);
                view.note_change();
            });
            let holders = root.find_all(".plot-holder");
            RefCell::new(Self {
                tour: Tour::new(BROWSER),
                arena: Arena::new(&root.find(".arena")),
                plots: holders.into_iter().map(|it| (it.clone(), Plot::new(&it))).collect(),
                root,
                shown: None,
            })
        })
    }

    /// The step's own text and control.
    fn step(&self) -> Element {
        self.root.find(&format!("[data-step={}]", self.tour.step.name()))
    }

    fn note_change(&mut self) {
        self.show_step();
        address::push(&self.link());
    }

    fn press(&mut self) {
        self.tour.press(&mut self.arena.borrow_mut().player);
        self.note_change();
        // A slider has taken the place of the bet's button.
        for slider in self.step().find_all("[type=range]") {
            slider.take_focus();
        }
    }

    fn show_step(&mut self) {
        let (root, step) = (&self.root, self.tour.step);
        root.set("data-shown", step.name());
        root.show_parts("data-step", step.name());
        let link = |step: Step| self.tour.link_to(step).to_string();
        for (tab, &step) in root.find_all(".tabs a").iter().zip(Step::ALL) {
            tab.set("href", &link(step));
        }
        root.find(".tabs").mark_current(&format!("={}", step.name()));
        root.find(".back").set_shown(step.previous().is_some());
        root.find(".back").set("href", &link(step.previous().unwrap_or(step)));
        root.find(".next").set("href", &step.next().map_or("#view=challenge".into(), link));
        let reading = self.tour.stage.choices.reading.name();
        root.find(".reading-holder").set_shown(step.is_precomputed());
        reading_switch::set_switch(root, reading);
        self.show_control();
        // The keyboard and a screen reader go to a new step's start.
        if self.shown.replace(step).is_some_and(|last| last != step) && !host::is_embedded() {
            self.step().find("h2").take_focus();
        }
    }

    fn show_control(&self) {
        let (step, stage) = (self.step(), &self.tour.stage);
        for part in step.find_all(".before-bet, .after-bet") {
            part.set_shown(part.matches(".before-bet") == Ok(self.tour.asks_for_bet()));
        }
        step.check("learning", if stage.choices.has_learned { "after" } else { "before" });
        step.check("depletion", stage.choices.depletion.name());
        let value = stage.slider.to_string();
        for slider in step.find_all("[type=range]") {
            slider.set_value(&value);
            step.find("output").set_text(&value);
        }
    }

    fn show_plots(&self) {
        let charts = &self.tour.stage.plots;
        self.root.find(".evidence").set_shown(charts.iter().any(Option::is_some));
        for ((holder, plot), chart) in self.plots.iter().zip(charts) {
            holder.set_shown(chart.is_some());
            if let Some(chart) = chart {
                plot.borrow_mut().show(chart.clone());
            }
        }
    }
}

impl View for TourView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let faults = self.tour.open(&mut link, &mut self.arena.borrow_mut().player);
        notice::faults(faults, &link);
        self.show_step();
    }

    fn link(&self) -> Link {
        self.tour.link()
    }

    fn leave(&mut self) {
        self.tour.leave();
    }

    fn frame(&mut self, now: f64) {
        let mut arena = self.arena.borrow_mut();
        if self.tour.update(&mut arena.player) {
            self.show_plots();
        }
        let stage = &self.tour.stage;
        self.root.find(".finding").set_text(&stage.finding);
        self.root.find(".reading").set_text(&stage.readout);
        arena.frame(now);
        let state = arena.player.playback.knowledge();
        for (place, (_, plot)) in self.plots.iter().enumerate() {
            plot.borrow_mut().frame();
            plot.borrow().mark_state(state.filter(|_| stage.policy_place == Some(place)));
        }
    }
}
