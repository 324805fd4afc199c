//! The Sweep view's plot and status line.

use web_sys::Element;

use super::pool::{self, Pool};
use crate::files::Link;
use crate::plot::{sweep_heatmap, sweep_lines};
use crate::settings::Choice;
use crate::study::{Axis, Quantity, Results, Sweep};
use crate::web::page::dom::{self, Node, Shared};
use crate::web::page::plot::Plot;
use crate::web::page::words::{count, duration, plural};
use crate::words::{say, word};

/// The plot's options: their names in the form and in links.
const OPTIONS: [&str; 2] = ["show", "as"];
/// However large the sweep, redrawing it takes at most one part in this many of the time.
const REST_PER_REDRAW: f64 = 10.0;

pub struct Display {
    root: Element,
    plot: Shared<Plot>,
    is_stale: bool,
    next_redraw: f64,
    runs_done: usize,
    work_done: f64,
    work: f64,
}

impl Display {
    pub fn new(root: &Element, on_choice: impl Fn(usize) + 'static) -> Self {
        let plot = Plot::new(&root.find(".plot-holder"));
        Plot::add_export_menu(&plot, &root.find(".plot-options"));
        plot.borrow_mut().on_choice(on_choice);
        Self {
            root: root.clone(),
            plot,
            is_stale: true,
            next_redraw: 0.0,
            runs_done: 0,
            work_done: 0.0,
            work: 0.0,
        }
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
            radios
                .iter()
                .filter(|radio| Some(radio.value()) == wanted)
                .for_each(|radio| radio.input().set_checked(true));
        }
        self.mark_stale();
    }

    pub fn show_results(&mut self, sweep: &Sweep, results: &Results, now: f64) {
        if !self.is_stale || now < self.next_redraw {
            return self.plot.borrow_mut().frame();
        }
        let (start, samples) = (dom::now(), results.of_sweep(sweep));
        let done = || samples.iter().flat_map(|sample| &sample.results);
        (self.runs_done, self.work_done, self.work) =
            (done().count(), done().map(|result| result.run.work()).sum(), sweep.work());
        // With nothing varied, the one point stands on an axis of its own.
        let lone = [Axis::at("visual_range", &sweep.settings)];
        let axes = if sweep.axes.is_empty() { &lone[..] } else { &sweep.axes };
        let quantity = Quantity::named(&self.option("show")).unwrap_or(Quantity::Efficiency);
        let draw = if self.option("as") == "heatmap" { sweep_heatmap } else { sweep_lines };
        let chart = draw(axes, &samples, quantity);
        let empty = self.root.find(".empty");
        empty.set_shown(chart.spots.is_empty());
        empty.set_text(&empty.get(if self.runs_done == 0 {
            "data-no-runs"
        } else {
            "data-undefined"
        }));
        let source = format!(
            "Foraging Lab {} with {} done",
            Link::to_sweep(sweep),
            plural(self.runs_done, word("noun.run"))
        );
        self.plot.borrow_mut().describe(word("sweep.heading"), &source);
        self.plot.borrow_mut().show(chart);
        self.plot.borrow_mut().frame();
        for button in self.root.find_all("[data-needs-results]") {
            button.set_flag("disabled", self.runs_done == 0);
        }
        (self.is_stale, self.next_redraw) = (false, now + (dom::now() - start) * REST_PER_REDRAW);
    }

    pub fn show_status(
        &self,
        sweep: &Sweep,
        pool: Option<&Pool>,
        trial_speed: Option<f64>,
        can_start: bool,
    ) {
        let (runs, left) =
            (sweep.run_count(), pool.map_or(self.work - self.work_done, Pool::work_left));
        let is_done = pool.is_none() && self.runs_done >= runs;
        let workers = pool::size().min(runs.saturating_sub(self.runs_done)).max(1);
        let speed = pool.and_then(Pool::speed).or(trial_speed.map(|speed| speed * workers as f64));
        let time = speed.map_or(word("sweep.timing").into(), |speed| {
            say!("sweep.about", time = duration(left / speed))
        });
        let (button, status) = match pool {
            _ if is_done => (word("sweep.start"), word("lab.done").into()),
            Some(pool) if pool.is_running() => (
                word("lab.pause"),
                say!("sweep.left", time, cores = plural(workers, word("noun.core"))),
            ),
            None if self.runs_done == 0 => (
                word("sweep.start"),
                say!("sweep.estimate", time, cores = plural(workers, word("noun.core"))),
            ),
            _ => (word("sweep.resume"), say!("sweep.paused", time)),
        };
        let run = self.root.find("[data-action=run]");
        run.set_text(button);
        run.set_flag("disabled", is_done || !(can_start || pool.is_some_and(Pool::is_running)));
        self.root.find("[data-action=file]").set_flag("disabled", !can_start);
        self.root.find(".status").set_text(&status);
        let tally = self.root.find("#runs-done");
        tally.set("data-value", &self.runs_done.to_string());
        tally.set_text(&count(self.runs_done));
        self.root.find(".runs").set_text(&plural(runs, word("noun.run")));
        self.root.find("progress").set("value", &format!("{:.3}", 1.0 - left / self.work.max(1.0)));
    }
}
