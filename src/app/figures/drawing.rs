//! A figure under one reading, as it is drawn and exported.

use super::density::LiveDensity;
use crate::app::device::Device;
use crate::files::DataTable;
use crate::paper::{Comparison, Figure, Recipe};
use crate::plot::{Chart, FigureCharts, Layer};
use crate::settings::{Choice, Settings};
use crate::study::Results;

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
        has_authors: bool,
        atlas: &Results,
    ) -> Self {
        let data = charts.sheet.data();
        let comparison = Comparison::of(recipe, atlas);
        if let Some(comparison) = comparison.as_ref().filter(|_| has_authors) {
            charts.lay_over(comparison);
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

    /// Its charts, with a ring around the point that is playing where one spot stands for it.
    pub fn marked(&self, playing: Option<&Settings>) -> Vec<Chart> {
        let mut charts = self.charts.sheet.charts.clone();
        for (chart, points) in charts.iter_mut().zip(&self.charts.points) {
            let is_playing = |id: usize| playing.is_some() && points.get(id) == playing;
            let spots: Vec<_> = chart.spots.iter().filter(|spot| is_playing(spot.id)).collect();
            if let [only] = spots[..] {
                let is_letter = |layer: &Layer| matches!(layer, Layer::Ring(..));
                let place = chart.layers.iter().position(is_letter).unwrap_or(chart.layers.len());
                chart.layers.insert(place, Layer::Ring(only.at, String::new()));
            }
        }
        charts
    }
}
