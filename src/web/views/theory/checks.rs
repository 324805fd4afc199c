//! Two checks that the paper does not make: its diffusing walker, and its reactive lengths.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use crate::app::messages::{Event, Program, Task};
use crate::files::Link;
use crate::paper::{Boundary, Figure, Reading, Recipe};
use crate::plot::{boundary_check, diffusion_check};
use crate::settings::Choice;
use crate::theory::{Diffused, DiffusingWalker, Search};
use crate::web::browser::atlas;
use crate::web::browser::dom::{Node, Shared};
use crate::web::browser::worker::Worker;
use crate::web::widgets::plot::Plot;
use crate::words::say;

const STARTS: u32 = 6;
/// A slider must have been still for this long before walkers are sent out.
const SETTLE_MS: f64 = 250.0;

pub struct Checks {
    me: Weak<RefCell<Self>>,
    root: Element,
    diffusion: Shared<Plot>,
    boundaries: Vec<Shared<Plot>>,
    /// The reading whose boundaries are drawn.
    drawn: Option<Reading>,
    search: Option<Search>,
    simulate_at: Option<f64>,
    simulator: Option<Worker>,
    simulated: Vec<Diffused>,
    is_stale: bool,
}

impl Checks {
    pub fn new(root: Element) -> Shared<Self> {
        Rc::new_cyclic(|me| {
            RefCell::new(Self {
                me: Weak::clone(me),
                diffusion: Plot::with_exports(&root.find(".diffusion")),
                boundaries: root.find_all(".boundary").iter().map(Plot::with_exports).collect(),
                root,
                drawn: None,
                search: None,
                simulate_at: None,
                simulator: None,
                simulated: Vec::new(),
                is_stale: true,
            })
        })
    }

    pub fn frame(&mut self, search: &Search, reading: Reading, link: &Link, now: f64) {
        let farthest = DiffusingWalker::farthest_start(search).unwrap_or(1.0);
        let search = Search { depletion_time: farthest, ..*search };
        if self.search.replace(search) != Some(search) {
            self.simulator = None;
            self.simulated = Vec::new();
            self.is_stale = true;
            self.simulate_at = Some(now + SETTLE_MS);
        }
        let fits = DiffusingWalker::new(&search, 1.0).is_ok();
        if self.simulate_at.take_if(|when| now >= *when).is_some() && fits {
            self.simulate(&search);
        }
        if std::mem::take(&mut self.is_stale) {
            self.root.find(".empty").set_shown(!fits);
            let done = self.simulated.len();
            let progress = self.root.find(".simulating");
            progress.set_text(&say!("theory.simulating", done, starts = STARTS));
            progress.set_shown(fits && done < STARTS as usize);
            self.root.find(".diffusion").set("data-points", &self.simulated.len().to_string());
            self.diffusion
                .borrow_mut()
                .show_from(diffusion_check(&search, farthest, &self.simulated), link);
        }
        if self.drawn != Some(reading) {
            self.show_boundaries(reading, link);
        }
        for plot in self.boundaries.iter().chain([&self.diffusion]) {
            plot.borrow_mut().frame();
        }
    }

    fn show_boundaries(&mut self, reading: Reading, link: &Link) {
        let maps = [Figure::ClusteringWithFewTargets, Figure::Clustering]
            .map(|figure| Recipe::new(figure, reading));
        let Some(results) = atlas::with_figures(maps) else { return };
        self.drawn = Some(reading);
        for (recipe, plot) in maps.iter().zip(&self.boundaries) {
            let Some(papers) = recipe.figure().reactive_length() else { continue };
            let heading = say!("figure.short", number = recipe.figure().name());
            let title = say!("figure.with-reading", heading, reading = reading.label());
            let boundary = Boundary::of(&recipe.grids()[0], &results);
            plot.borrow_mut().show_from(boundary_check(&title, &boundary, papers), link);
        }
    }

    /// From starts between the circle and that of `farthest`.
    fn simulate(&mut self, farthest: &Search) {
        let simulator = Worker::start(Program::Full, &self.me, |checks, event| {
            if let Event::Diffused(point) = event {
                checks.simulated.push(point);
                checks.is_stale = true;
            }
        })
        .on_retry(&self.me, |checks| checks.search = None);
        let room = farthest.depletion_time - farthest.detection_length;
        for place in (0..STARTS).rev() {
            let depletion_time =
                farthest.depletion_time - room * f64::from(place) / f64::from(STARTS);
            simulator.send(Task::Diffuse(Search { depletion_time, ..*farthest }));
        }
        self.simulator = Some(simulator);
    }
}
