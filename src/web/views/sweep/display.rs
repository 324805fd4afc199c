//! The Sweep view's plot and status line.

use web_sys::Element;

use super::pool;
use crate::app::phrases::{count, plural};
use crate::app::sweep::{Queue, Tally};
use crate::files::Link;
use crate::plot::{sweep_heatmap, sweep_lines};
use crate::settings::Choice;
use crate::study::{Axis, Quantity, Results, Sweep};
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::frames;
use crate::web::widgets::form::radio;
use crate::web::widgets::plot::Plot;
use crate::words::word;

/// The plot's options: their names in the form and in links.
pub const OPTIONS: [&str; 2] = ["show", "as"];
/// However large the sweep, redrawing it takes at most one part in this many of the time.
const REST_PER_REDRAW: f64 = 10.0;

pub struct Display {
    root: Element,
    plot: Shared<Plot>,
    is_stale: bool,
    next_redraw: f64,
    tally: Tally,
}

impl Display {
    pub fn new(root: &Element, on_choice: impl Fn(usize) + 'static) -> Self {
        for quantity in Quantity::ALL {
            root.find(".quantities").add(&radio("show", quantity.name(), quantity.label()));
        }
        root.find("[name=show]").input().set_checked(true);
        let plot = Plot::new(&root.find(".plot-holder"));
        Plot::add_export_menu(&plot, &root.find(".plot-options"));
        plot.borrow_mut().on_choice(on_choice);
        Self { root: root.clone(), plot, is_stale: true, next_redraw: 0.0, tally: Tally::default() }
    }

    pub fn mark_stale(&mut self) {
        self.is_stale = true;
    }

    fn option(&self, name: &str) -> String {
        self.root.find(&format!("[name={name}]:checked")).value()
    }

    pub fn add_options(&self, link: Link) -> Link {
        OPTIONS.iter().fold(link, |link, name| link.and(name, self.option(name)))
    }

    pub fn take_options(&mut self, link: &mut Link) {
        for name in OPTIONS {
            let wanted = link.take(name).map(|text| text.to_ascii_lowercase());
            let radios = self.root.find_all(&format!("[name={name}]"));
            for radio in radios.iter().filter(|radio| Some(radio.value()) == wanted) {
                radio.input().set_checked(true);
            }
        }
        self.mark_stale();
    }

    /// Whether none of the sweep's runs is done.
    pub fn is_empty(&self) -> bool {
        self.tally.runs_done == 0
    }

    /// With `precomputed` results it plots those, and says so.
    pub fn show_results(
        &mut self,
        sweep: &Sweep,
        results: &Results,
        precomputed: Option<&Results>,
        now: f64,
    ) {
        if self.is_stale {
            frames::wake();
        }
        if !self.is_stale || now < self.next_redraw {
            self.plot.borrow_mut().frame();
            return;
        }
        let start = dom::now();
        let samples = results.of_sweep(sweep);
        self.tally = Tally::of(sweep, &samples);
        let samples = precomputed.map_or(samples, |atlas| atlas.of_sweep(sweep));
        let plotted: usize = samples.iter().map(|sample| sample.results.len()).sum();
        self.root.find(".precomputed").set_shown(precomputed.is_some());
        // With nothing varied, the one point stands on an axis of its own.
        let lone = [Axis::at("visual_range", &sweep.settings)];
        let axes = if sweep.axes.is_empty() { &lone[..] } else { &sweep.axes };
        let quantity = Quantity::named(&self.option("show")).unwrap_or(Quantity::Efficiency);
        let draw = if self.option("as") == "heatmap" { sweep_heatmap } else { sweep_lines };
        let chart = draw(axes, &samples, quantity);
        let empty = self.root.find(".empty");
        empty.set_shown(chart.spots.is_empty());
        empty.set_text(&empty.get(if self.tally.runs_done == 0 {
            "data-no-runs"
        } else {
            "data-undefined"
        }));
        let source = format!(
            "Foraging Lab {} with {} done",
            Link::to_sweep(sweep),
            plural(plotted, word("noun.run"))
        );
        self.plot.borrow_mut().describe(word("sweep.heading"), &source);
        self.plot.borrow_mut().show(chart);
        self.plot.borrow_mut().frame();
        for button in self.root.find_all("[data-needs-results]") {
            button.set_flag("disabled", self.tally.runs_done == 0);
        }
        self.is_stale = false;
        self.next_redraw = now + (dom::now() - start) * REST_PER_REDRAW;
    }

    pub fn show_status(&self, queue: Option<&Queue>, trial_speed: Option<f64>, can_start: bool) {
        let status = self.tally.status(queue, pool::size(), trial_speed, dom::now());
        let run = self.root.find("[data-action=run]");
        run.set_text(status.button);
        run.set_flag(
            "disabled",
            status.is_done || !(can_start || queue.is_some_and(Queue::is_running)),
        );
        self.root.find("[data-action=file]").set_flag("disabled", !can_start);
        self.root.find(".status").set_text(&status.text);
        let tally = self.root.find("#runs-done");
        tally.set("data-value", &self.tally.runs_done.to_string());
        tally.set_text(&count(self.tally.runs_done));
        self.root.find(".runs").set_text(&plural(self.tally.runs, word("noun.run")));
        self.root.find("progress").set("value", &format!("{:.3}", status.share_done));
    }
}
