//! The two search times of the paper's formula, beside those of trained foragers.

use crate::app::device::Device;
use crate::measure::Estimate;
use crate::paper::{Figure, Reading, Recipe};
use crate::plot::{Chart, add_measured_times, search_times};
use crate::settings::Settings;
use crate::study::Sweep;
use crate::theory::Search;

/// The density's slider has steps of 12%, and so comes only this near to a figure's.
const NEAR_DENSITY: f64 = 0.03;

/// It has the learners' times if Fig. 4b or 4c has this τ and density. `None` while they load.
pub fn times_chart(device: Device, search: &Search) -> Option<Chart> {
    let mut chart = search_times(search);
    let is_alike = |point: &Settings| {
        let own = Search::new(point, search.reactive_length);
        own.depletion_time == search.depletion_time
            && (own.density / search.density - 1.0).abs() < NEAR_DENSITY
    };
    for figure in [Figure::ClusteringWithFewTargets, Figure::Clustering] {
        let recipe = Recipe::new(figure, Reading::AsRun);
        let grids = recipe.grids();
        let points: Vec<_> = grids.iter().flat_map(Sweep::points).filter(is_alike).collect();
        if !points.is_empty() {
            let atlas = device.atlas_for(&[recipe])?;
            let time = |point: &Settings| {
                let Estimate { mean, sem } = atlas.at(point).frozen_efficiency()?;
                let sem = sem.map(|sem| sem / (mean * mean));
                Some((point.visual_range, Estimate { mean: 1.0 / mean, sem }))
            };
            add_measured_times(&mut chart, points.iter().filter_map(time).collect());
        }
    }
    Some(chart)
}
