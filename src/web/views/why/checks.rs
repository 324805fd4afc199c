//! The section with the two checks.

use web_sys::Element;

use crate::app::why::{Diffusion, Why, boundaries};
use crate::paper::Reading;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{Node, Shared};
use crate::web::widgets::plot::Plot;

pub struct ChecksSection {
    root: Element,
    diffusion: Diffusion,
    diffusion_plot: Shared<Plot>,
    boundary_plots: Vec<Shared<Plot>>,
    /// The reading whose boundaries are drawn.
    drawn: Option<Reading>,
}

impl ChecksSection {
    pub fn new(root: Element) -> Self {
        Self {
            diffusion: Diffusion::new(BROWSER),
            diffusion_plot: Plot::with_exports(&root.find(".diffusion")),
            boundary_plots: root.find_all(".boundary").iter().map(Plot::with_exports).collect(),
            root,
            drawn: None,
        }
    }

    pub fn frame(&mut self, why: &Why) {
        if let Some(chart) = self.diffusion.update(why.search()) {
            self.diffusion_plot.borrow_mut().show_from(chart, &why.link());
            self.root.find(".empty").set_shown(!self.diffusion.fits());
            let progress = self.diffusion.progress();
            self.root.find(".simulating").set_shown(progress.is_some());
            self.root.find(".simulating").set_text(&progress.unwrap_or_default());
            let points = self.diffusion.simulated.len();
            self.root.find(".diffusion").set("data-points", &points.to_string());
        }
        if self.drawn != Some(why.reading)
            && let Some(charts) = boundaries(BROWSER, why.reading)
        {
            self.drawn = Some(why.reading);
            for (plot, chart) in self.boundary_plots.iter().zip(charts) {
                plot.borrow_mut().show_from(chart, &why.link());
            }
        }
        for plot in self.boundary_plots.iter().chain([&self.diffusion_plot]) {
            plot.borrow_mut().frame();
        }
    }
}
