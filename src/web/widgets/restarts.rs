//! A population of Fig. 8 in an arena, beside the histogram of its starts.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use super::arena::Arena;
use super::plot::Plot;
use crate::app::arena::Action;
use crate::app::figures::{Population, Restarts};
use crate::settings::Choice;
use crate::study::RunResult;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::words::word;

pub struct RestartsPanel {
    root: Element,
    pub arena: Arena,
    histogram: Shared<Plot>,
    restarts: Option<Restarts>,
}

impl RestartsPanel {
    /// Fills `holder`.
    pub fn new(holder: &Element) -> Shared<Self> {
        let root = dom::from_template("restarts");
        holder.add(&root);
        Rc::new_cyclic(|me| {
            dom::on_action(me, &root, Action::named, |panel: &mut Self, action| {
                panel.arena.player.act(action)
            });
            RefCell::new(Self {
                arena: Arena::without_tools(&root.find(".world")),
                histogram: Plot::new(&root.find(".histogram")),
                root,
                restarts: None,
            })
        })
    }

    pub fn start(&mut self, population: &Population, result: &RunResult) {
        self.restarts = Some(Restarts::new(BROWSER, population, result, &mut self.arena.player));
        self.show();
    }

    pub fn frame(&mut self, now: f64) {
        let Some(restarts) = &mut self.restarts else { return };
        if restarts.update(&mut self.arena.player) {
            self.show();
        }
        self.arena.frame(now);
        self.histogram.borrow_mut().frame();
        let is_playing = self.arena.player.playback.is_playing;
        let label = if is_playing { word("lab.pause") } else { word("restarts.play") };
        self.root.find("header button").set_text(label);
    }

    fn show(&self) {
        let Some(restarts) = &self.restarts else { return };
        self.root.find("h2").set_symbols(&restarts.heading());
        self.histogram.borrow_mut().show(restarts.histogram());
        let tally = self.root.find(".outcomes");
        tally.set("data-value", &restarts.outcomes().len().to_string());
        tally.set_text(&restarts.tally());
    }
}
