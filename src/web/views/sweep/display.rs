//! The Sweep view's plot and status line.

use web_sys::Element;

use crate::app::phrases::{count, plural};
use crate::app::sweep::Sweeper;
use crate::settings::Choice;
use crate::study::Quantity;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::frames;
use crate::web::widgets::form::radio;
use crate::web::widgets::plot::Plot;
use crate::words::word;

/// However large the sweep, redrawing it takes at most one part in this many of the time.
const REST_PER_REDRAW: f64 = 10.0;

pub struct Display {
    root: Element,
    plot: Shared<Plot>,
    next_redraw: f64,
}

impl Display {
    pub fn new(root: &Element, on_choice: impl Fn(usize) + 'static) -> Self {
        for quantity in Quantity::ALL {
            root.find(".quantities").add(&radio("show", quantity.name(), quantity.label()));
        }
        let plot = Plot::new(&root.find(".plot-holder"));
        Plot::add_export_menu(&plot, &root.find(".plot-options"));
        plot.borrow_mut().on_choice(on_choice);
        Self { root: root.clone(), plot, next_redraw: 0.0 }
    }

    pub fn show_results(&mut self, sweeper: &mut Sweeper, now: f64) {
        if sweeper.is_stale {
            frames::wake();
        }
        if !sweeper.is_stale || now < self.next_redraw {
            self.plot.borrow_mut().frame();
            return;
        }
        let start = dom::now();
        let (chart, source) = sweeper.redraw();
        let has_no_runs = sweeper.tally.runs_done == 0;
        self.root.check("show", sweeper.quantity.name());
        self.root.check("as", sweeper.drawing.name());
        self.root.find(".precomputed").set_shown(sweeper.shows_precomputed());
        let empty = self.root.find(".empty");
        empty.set_shown(chart.spots.is_empty());
        empty.set_text(&empty.get(if has_no_runs { "data-no-runs" } else { "data-undefined" }));
        self.plot.borrow_mut().describe(word("sweep.heading"), &source);
        self.plot.borrow_mut().show(chart);
        self.plot.borrow_mut().frame();
        for button in self.root.find_all("[data-needs-results]") {
            button.set_flag("disabled", has_no_runs);
        }
        self.next_redraw = now + (dom::now() - start) * REST_PER_REDRAW;
    }

    pub fn show_status(&self, sweeper: &Sweeper, can_start: bool) {
        let status = sweeper.status();
        let run = self.root.find("[data-action=run]");
        run.set_text(status.button);
        run.set_flag("disabled", status.is_done || !(can_start || sweeper.is_running()));
        self.root.find("[data-action=file]").set_flag("disabled", !can_start);
        self.root.find(".status").set_text(&status.text);
        let tally = self.root.find("#runs-done");
        tally.set("data-value", &sweeper.tally.runs_done.to_string());
        tally.set_text(&count(sweeper.tally.runs_done));
        self.root.find(".runs").set_text(&plural(sweeper.tally.runs, word("noun.run")));
        self.root.find("progress").set("value", &format!("{:.3}", status.share_done));
    }
}
