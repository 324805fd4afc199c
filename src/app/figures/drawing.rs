//! A figure under one reading, as it is drawn and exported.

use super::density::LiveDensity;
use super::shown::Shown;
use crate::app::device::Device;
use crate::files::DataTable;
use crate::paper::{Comparison, Figure, Recipe};
use crate::plot::{Chart, FigureCharts, Layer};
use crate::settings::{Choice, Settings};
use crate::study::Results;

/// So many curves can still be told apart by their colours.
const MOST_PLAIN_CURVES: usize = 6;

pub struct Drawing {
    pub recipe: Recipe,
    pub charts: FigureCharts,
    /// The figure's own data, which never hold the authors' values.
    pub data: DataTable,
    pub comparison: Option<Comparison>,
    /// In Fig. 4a, one for each of the first charts.
    pub live: Vec<LiveDensity>,
}

impl Drawing {
    pub fn new(
        device: Device,
        recipe: Recipe,
        mut charts: FigureCharts,
        shown: &Shown,
        atlas: &Results,
    ) -> Self {
        let data = charts.sheet.data();
        let comparison = Comparison::of(recipe, atlas);
        if let Some(comparison) = comparison.as_ref().filter(|_| shown.has_authors) {
            charts.lay_over(comparison);
        }
        if shown.has_thresholds && recipe.has_thresholds() {
            charts.add_thresholds(&recipe.grids()[0], atlas);
        }
        let mut live = Vec::new();
        if recipe.figure() == Figure::Density {
            for (point, letter) in recipe.grids()[0].points().zip(["A", "B"]) {
                let first = atlas.at(&point).results.first().copied();
                live.extend(first.map(|result| LiveDensity::new(device, letter, result)));
            }
        }
        Self { recipe, charts, data, comparison, live }
    }

    /// Like `fig-4c-as_run`, so that no two figures' files have one name.
    pub fn file_stem(&self) -> String {
        let variant = self.recipe.reading().map_or(self.recipe.rule_set().name(), Choice::name);
        format!("fig-{}-{variant}", self.recipe.figure().name())
    }

    /// Its charts, with a ring around the point that is playing where one spot stands for it. That
    /// point's curve stands out if the reader has chosen it, or if the curves are too many to follow.
    pub fn marked(&self, playing: Option<&Settings>, is_chosen: bool) -> Vec<Chart> {
        let mut charts = self.charts.sheet.charts.clone();
        let Some(playing) = playing else { return charts };
        for (chart, points) in charts.iter_mut().zip(&self.charts.points) {
            let places = |point: &Settings| -> Vec<[f64; 2]> {
                let spots = chart.spots.iter().filter(|spot| points.get(spot.id) == Some(point));
                spots.map(|spot| spot.at).collect()
            };
            let own = places(playing);
            // Fig. 3 has the same ranges under the other depletion rule, to compare with.
            let depletion = points.first().map_or(playing.depletion, |point| point.depletion);
            let alike = places(&Settings { depletion, ..*playing });
            if is_chosen || chart.curve_count() > MOST_PLAIN_CURVES {
                chart.stress(&alike);
            }
            if let [only] = own[..] {
                let is_letter = |layer: &Layer| matches!(layer, Layer::Ring(..));
                let place = chart.layers.iter().position(is_letter).unwrap_or(chart.layers.len());
                chart.layers.insert(place, Layer::Ring(only, String::new()));
            }
        }
        charts
    }
}
