//! The figures, drawn from results.

mod beyond;
mod clustering;
mod efficiency;
mod finite_size;
mod panel;
mod policies;
mod quoted;
mod scenes;
mod stress;
mod walker;
mod why;

pub use finite_size::dense_histogram_chart;
pub use quoted::comparison_table;
pub use scenes::{density_chart, model_settings};
pub use walker::walker_chart;
pub(crate) use why::WhyFigure;

use self::panel::{Panel, samples, span};
use super::{Chart, Sheet};
use crate::model::ENGINE_VERSION;
use crate::paper::{Figure, FiniteSize, Reading, Recipe};
use crate::settings::{RuleSet, Settings, Value};
use crate::study::{Quantity, Results, Sample, Sweep};
use crate::words::say;

/// A figure, ready to draw.
pub struct FigureCharts {
    /// Its charts.
    pub sheet: Sheet,
    /// For each chart, the settings of the population behind each spot's id.
    pub points: Vec<Vec<Settings>>,
}

/// The former name of [`FigureCharts`].
#[deprecated = "renamed to `FigureCharts`"]
pub type Plate = FigureCharts;

/// [`figure_charts`] for a figure with its caption's settings, whose grids [`Figure::grids`] gives.
#[deprecated = "use `figure_charts` with `Recipe::with_rules`"]
pub fn plate(
    figure: Figure,
    grids: &[Sweep],
    results: &Results,
    reactive_length: f64,
) -> FigureCharts {
    let rule_set = grids.first().map_or(RuleSet::Paper, |grid| grid.settings.rule_set);
    figure_charts(Recipe::with_rules(figure, rule_set), grids, results, reactive_length)
}

/// A figure from its grids, which [`Recipe::grids`] gives. `reactive_length` places the crossover.
///
/// # Panics
///
/// If the figure has grids, and `grids` is empty.
pub fn figure_charts(
    recipe: Recipe,
    grids: &[Sweep],
    results: &Results,
    reactive_length: f64,
) -> FigureCharts {
    let unplayable = |chart| Panel { chart, points: Vec::new() };
    let mut basis = basis(recipe, grids, results);
    let (panels, columns, chart_size) = match recipe.figure() {
        Figure::Walker => {
            let charts;
            (charts, basis) = walker::by_box(results);
            (charts.into_iter().map(unplayable).collect(), 3, [310.0, 250.0])
        }
        Figure::Crossover => {
            basis = say!("figure.formula", b = crate::theory::B);
            (vec![unplayable(super::crossover_curves(None))], 1, [560.0, 400.0])
        }
        Figure::FiniteSize => {
            let panels;
            (panels, basis) = finite_size::panels(&FiniteSize::of(results, recipe.protocol()));
            (panels, 4, [270.0, 260.0])
        }
        Figure::Model => (vec![scenes::model()], 1, [470.0, 440.0]),
        Figure::Efficiency | Figure::EfficiencyByTagTime => {
            (vec![efficiency::against_range(&grids[0], results)], 1, [560.0, 380.0])
        }
        Figure::Policies => (policies::by_sight_and_depletion(grids, results), 3, [290.0, 230.0]),
        Figure::Density => (scenes::densities(&grids[0], results), 2, [390.0, 350.0]),
        Figure::ClusteringWithFewTargets | Figure::Clustering => (
            clustering::map_and_cuts(recipe, &grids[0], results, reactive_length),
            2,
            [420.0, 350.0],
        ),
        Figure::DepletionRules => (clustering::by_depletion(grids, results), 2, [420.0, 350.0]),
        Figure::RuleSets => (vec![efficiency::by_rule(grids, results)], 1, [560.0, 380.0]),
        Figure::Beyond(question) => {
            (beyond::panels(question, &grids[0], results), 2, [420.0, 300.0])
        }
    };
    let (charts, points) = panels.into_iter().map(|panel| (panel.chart, panel.points)).unzip();
    let source = say!("figure.credit", basis, engine = ENGINE_VERSION);
    FigureCharts {
        sheet: Sheet { heading: recipe.heading(), source, charts, columns, chart_size },
        points,
    }
}

/// Where a population lies among the results of its figure's grid.
pub fn locator(grid: &Sweep, results: &Results, settings: &Settings) -> Chart {
    let mut chart = super::sweep_heatmap(&grid.axes, &samples(grid, results), Quantity::ClarkEvans);
    let place = |index: usize| {
        let axis = grid.axes.get(index)?;
        axis.values.iter().position(|&value| value == axis.setting.get(settings))
    };
    chart.layers.push(super::Layer::Ring(
        [0, 1].map(|axis| place(axis).unwrap_or(0) as f64),
        String::new(),
    ));
    chart.y.label = grid.axes.get(1).map_or("", |axis| axis.setting.symbol).into();
    if let Some(bar) = &mut chart.colour_bar {
        bar.scale.label = "R".into();
    }
    chart
}

/// How many runs a figure rests on, and with which settings.
fn basis(recipe: Recipe, grids: &[Sweep], results: &Results) -> String {
    let Some(first) = grids.first() else {
        return say!("figure.world", link = crate::files::Link::to_lab(&model_settings()));
    };
    let all: Vec<Sample> = grids.iter().flat_map(|grid| samples(grid, results)).collect();
    let counts = || all.iter().map(|sample| sample.results.len());
    let total = counts().sum::<usize>();
    let each = span(counts());
    let planned = if counts().any(|count| count < first.repeats as usize) {
        format!(" {}", say!("figure.planned", repeats = first.repeats))
    } else {
        String::new()
    };
    let seed = all
        .iter()
        .flat_map(|sample| &sample.results)
        .next()
        .map_or(first.seed, |result| result.run.sweep_seed);
    let shared = |pair: &(&str, Value)| {
        pair.0 != "episodes" && grids.iter().all(|grid| grid.fixed_settings().contains(pair))
    };
    let mut fixed: Vec<_> = first.fixed_settings().into_iter().filter(shared).collect();
    // The default number of agents is not that of every caption.
    let is_as_run = recipe.reading() == Some(Reading::AsRun);
    if is_as_run && fixed.iter().all(|(name, _)| *name != "agents") {
        fixed.insert(0, ("agents", Value::Number(first.settings.agents.into())));
    }
    let fixed: String = fixed.iter().map(|(name, value)| format!("{name} = {value}, ")).collect();
    say!("figure.basis", total, each, planned, fixed, seed, episodes = first.settings.episodes)
}
