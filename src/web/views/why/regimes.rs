//! The section on the three regimes, and on the learners in them.

use web_sys::Element;

use crate::app::arena::Player;
use crate::app::why::{Regimes, Why};
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{Node, Shared};
use crate::web::browser::{address, notice};
use crate::web::widgets::plot::Plot;
use crate::words::say;

pub struct RegimesSection {
    root: Element,
    pub regimes: Option<Regimes>,
    pub plots: Vec<Shared<Plot>>,
}

impl RegimesSection {
    pub fn new(root: Element) -> Self {
        let plots =
            root.find_all(".learners .plot-holder").iter().map(Plot::with_exports).collect();
        Self { root, regimes: None, plots }
    }

    pub fn frame(&mut self, why: &mut Why, player: &mut Player) {
        if self.regimes.is_none() {
            self.regimes = Regimes::new(BROWSER);
            self.show_findings();
        }
        let Some(regimes) = &mut self.regimes else { return };
        if let Some(name) = why.point.take_if(|name| !regimes.has_point(name)) {
            notice::problem(&say!("problem.point", name));
            address::correct(&why.link());
        }
        if regimes.play(why.point.as_deref(), player) {
            self.root.find(".playing").set_symbols(&regimes.caption);
            for (plot, chart) in self.plots.iter().zip(regimes.charts()) {
                plot.borrow_mut().show(chart);
            }
        }
        for plot in &self.plots {
            plot.borrow_mut().frame();
        }
    }

    fn show_findings(&self) {
        let Some(regimes) = &self.regimes else { return };
        for (place, text) in self.root.find_all(".found").iter().zip(&regimes.findings) {
            place.set_symbols(text);
        }
        let holders = self.root.find_all(".learners .plot-holder");
        for (holder, figure) in holders.iter().zip(&regimes.figures) {
            holder.set_shown(!figure.points[0].is_empty());
        }
        let sources = self.root.find_all(".basis");
        for ((plot, source), figure) in self.plots.iter().zip(sources).zip(&regimes.figures) {
            plot.borrow_mut().describe(&figure.sheet.heading, &figure.sheet.source);
            source.set_symbols(&figure.sheet.source);
        }
    }
}
