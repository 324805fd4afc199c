//! Two checks that the paper does not make: its diffusing walker, and its reactive lengths.

use crate::app::device::Device;
use crate::app::pool::Pool;
use crate::app::requests::Diffuse;
use crate::paper::{Boundary, Figure, Reading, Recipe};
use crate::plot::{Chart, boundary_check, diffusion_check};
use crate::settings::Choice;
use crate::theory::{Diffused, DiffusingWalker, Search};
use crate::words::say;

const STARTS: u32 = 6;
/// A slider must have been still for this long before walkers are sent out.
const STILL_MS: f64 = 250.0;

pub struct Diffusion {
    device: Device,
    /// The sliders' search, from the farthest start that fits.
    farthest: Option<Search>,
    simulation: Pool<Diffuse>,
    pub simulated: Vec<Diffused>,
}

impl Diffusion {
    pub fn new(device: Device) -> Self {
        Self { device, farthest: None, simulation: Pool::new(device, []), simulated: Vec::new() }
    }

    /// Follows the sliders, and gives the chart if that has changed.
    pub fn update(&mut self, search: &Search) -> Option<Chart> {
        let start = DiffusingWalker::farthest_start(search).unwrap_or(1.0);
        let farthest = Search { depletion_time: start, ..*search };
        let is_new = self.farthest.replace(farthest) != Some(farthest);
        if is_new {
            // From starts between the circle and the farthest.
            let room = start - farthest.detection_length;
            let requests = (0..STARTS).rev().filter(|_| self.fits()).map(|place| {
                let depletion_time = start - room * f64::from(place) / f64::from(STARTS);
                Diffuse(Search { depletion_time, ..farthest })
            });
            self.simulation = Pool::new(self.device, requests).debounced(STILL_MS);
            self.simulated.clear();
        }
        let before = self.simulated.len();
        self.simulated.extend(self.simulation.update().into_iter().filter_map(|(_, point)| point));
        (is_new || self.simulated.len() > before)
            .then(|| diffusion_check(&farthest, start, &self.simulated))
    }

    /// Whether the detection circle leaves room in its cell.
    pub fn fits(&self) -> bool {
        self.farthest.is_some_and(|search| DiffusingWalker::new(&search, 1.0).is_ok())
    }

    /// How far the simulation is, while it lasts.
    pub fn progress(&self) -> Option<String> {
        let done = self.simulated.len();
        (!self.simulation.is_finished()).then(|| say!("theory.simulating", done, starts = STARTS))
    }
}

/// The boundaries of Figs. 4b and 4c against the paper's reactive lengths, once the atlas is there.
pub fn boundaries(device: Device, reading: Reading) -> Option<Vec<Chart>> {
    let maps = [Figure::ClusteringWithFewTargets, Figure::Clustering]
        .map(|figure| Recipe::new(figure, reading));
    let atlas = device.atlas_for(&maps)?;
    let chart = |recipe: &Recipe| {
        let heading = say!("figure.short", number = recipe.figure().name());
        let title = say!("figure.with-reading", heading, reading = reading.label());
        let boundary = Boundary::of(&recipe.grids()[0], &atlas);
        Some(boundary_check(&title, &boundary, recipe.figure().reactive_length()?))
    };
    maps.iter().map(chart).collect()
}
