//! The two readings of the paper, and a figure under one of them.

use std::collections::HashMap;

use super::Figure;
use crate::settings::{Choice, RuleSet, Settings};
use crate::study::{Axis, Protocol, Results, Run, Sweep, point_key};
use crate::words::{say, word};

/// A way to read the paper. `docs/reproduction.md` says where the two differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// With the settings and rules of the authors' public code.
    AsRun,
    /// With those of the paper's text and captions.
    AsWritten,
}

impl Choice for Reading {
    const ALL: &'static [Self] = &[Self::AsRun, Self::AsWritten];
    const NAMES: &'static [&'static str] = &["as_run", "as_written"];
}

impl Reading {
    /// Its name within a sentence.
    pub fn label(self) -> &'static str {
        match self {
            Self::AsRun => word("reading.as-run-in-text"),
            Self::AsWritten => word("reading.as-written-in-text"),
        }
    }

    /// Its rules.
    pub fn rule_set(self) -> RuleSet {
        match self {
            Self::AsRun => RuleSet::RlOpts,
            Self::AsWritten => RuleSet::Paper,
        }
    }

    /// The default settings under its rules.
    pub fn settings(self) -> Settings {
        Settings { rule_set: self.rule_set(), ..Settings::default() }
    }

    /// How it makes Fig. 8.
    pub fn protocol(self) -> Protocol {
        match self {
            Self::AsRun => Protocol::TrainedAtEachRange,
            Self::AsWritten => Protocol::TrainedOnce,
        }
    }
}

/// A figure, and which settings and rules it is made with.
///
/// ```
/// use foraging_lab::paper::{Figure, Reading, Recipe};
///
/// let agents = |reading| Recipe::new(Figure::Clustering, reading).grids()[0].settings.agents;
/// assert_eq!([agents(Reading::AsRun), agents(Reading::AsWritten)], [50, 25]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    figure: Figure,
    reading: Option<Reading>,
    rule_set: RuleSet,
}

impl Recipe {
    /// Whether our contests were played in its columns.
    pub(crate) fn has_thresholds(self) -> bool {
        matches!(self.figure(), Figure::ClusteringWithFewTargets | Figure::Clustering)
            && self.reading() == Some(Reading::AsRun)
    }

    /// A figure under a reading. One that has only one reading is the same under both.
    pub fn new(figure: Figure, reading: Reading) -> Self {
        match figure.has_two_readings() {
            true => Self { figure, reading: Some(reading), rule_set: reading.rule_set() },
            false => Self::with_rules(figure, RuleSet::Paper),
        }
    }

    /// A figure with its caption's settings, under any rules.
    pub fn with_rules(figure: Figure, rule_set: RuleSet) -> Self {
        Self { figure, reading: None, rule_set }
    }

    /// Which figure it makes.
    pub fn figure(self) -> Figure {
        self.figure
    }

    /// The reading, if it was made for one and the figure has two.
    pub fn reading(self) -> Option<Reading> {
        self.reading
    }

    /// Its rules.
    pub fn rule_set(self) -> RuleSet {
        self.rule_set
    }

    /// Another of the paper's figures of trained populations, made in the same way.
    pub fn for_figure(self, figure: Figure) -> Self {
        Self { figure, ..self }
    }

    /// How it makes Fig. 8.
    pub fn protocol(self) -> Protocol {
        self.reading.map_or(Protocol::TrainedOnce, Reading::protocol)
    }

    /// The figure's heading, with the reading.
    pub fn heading(self) -> String {
        let heading = self.figure.heading();
        match self.reading {
            Some(reading) => say!("figure.with-reading", heading, reading = reading.label()),
            None => heading,
        }
    }

    /// Its grids of trainings, if it has any.
    pub fn grids(self) -> Vec<Sweep> {
        let mut grids = self.figure.grids(self.rule_set);
        let is_figure_4 = matches!(
            self.figure,
            Figure::Density | Figure::ClusteringWithFewTargets | Figure::Clustering
        );
        // The caption has 25 agents, and the authors' notebook loads runs with 50.
        if is_figure_4 && self.reading == Some(Reading::AsRun) {
            for grid in &mut grids {
                grid.settings.agents = 50;
            }
        }
        grids
    }

    /// Its grids, fitted to results that need not have the paper's settings: each takes the values,
    /// and the other settings, of the largest group of results that vary only along its axes.
    pub fn grids_for(self, results: &Results) -> Vec<Sweep> {
        let grids = self.grids();
        if self.figure == Figure::RuleSets {
            return grids;
        }
        let is_by_depletion = grids.len() == 2;
        let has_blind_points = matches!(self.figure, Figure::Beyond(_));
        let fit = |grid: Sweep| {
            let runs = results.all().iter().map(|result| result.run).filter(|run| {
                (has_blind_points || run.settings.visual_range > 0.0)
                    && (!is_by_depletion || run.settings.depletion == grid.settings.depletion)
            });
            fitted(&grid, runs).unwrap_or(grid)
        };
        grids.into_iter().map(fit).collect()
    }

    /// Whether the results have anything for it to show, on these of its grids.
    pub fn has_data(self, grids: &[Sweep], results: &Results) -> bool {
        match self.figure {
            Figure::FiniteSize => results.starts_under(self.protocol()).next().is_some(),
            figure => figure.has_data(grids, results),
        }
    }

    /// A figure of the atlas that has these settings among its points, with that grid.
    pub fn covering(settings: &Settings) -> Option<(Self, Sweep)> {
        let under = |reading| Figure::OF_POPULATIONS.map(|figure| Self::new(figure, reading));
        let recipes = Reading::ALL.iter().copied().flat_map(under);
        let mixed = Self::with_rules(Figure::Clustering, RuleSet::RlOpts);
        Self::first_covering(recipes.chain([mixed]), settings)
    }

    fn first_covering(
        recipes: impl Iterator<Item = Self>,
        settings: &Settings,
    ) -> Option<(Self, Sweep)> {
        let unseeded = Settings { seed: 0, ..settings.normalised() };
        recipes
            .flat_map(|recipe| recipe.grids().into_iter().map(move |grid| (recipe, grid)))
            .find(|(_, grid)| grid.points().any(|point| point == unseeded))
    }
}

impl Figure {
    /// See [`Recipe::grids_for`].
    pub fn grids_for(self, rule_set: RuleSet, results: &Results) -> Vec<Sweep> {
        Recipe::with_rules(self, rule_set).grids_for(results)
    }

    /// A figure that has these settings among the points of its [`Self::grids`], with that grid.
    pub fn covering(settings: &Settings) -> Option<(Self, Sweep)> {
        let drawn = Self::OF_POPULATIONS
            .into_iter()
            .filter(|figure| settings.rule_set == RuleSet::Paper || figure.has_both_rule_sets());
        let recipes = drawn.map(|figure| Recipe::with_rules(figure, settings.rule_set));
        Recipe::first_covering(recipes, settings).map(|(recipe, grid)| (recipe.figure(), grid))
    }

    /// The paper's figures of trained populations on a grid, with the widest maps first.
    const OF_POPULATIONS: [Self; 6] = [
        Self::Clustering,
        Self::ClusteringWithFewTargets,
        Self::DepletionRules,
        Self::Efficiency,
        Self::EfficiencyByTagTime,
        Self::Policies,
    ];
}

/// The grid of those runs that vary only along its axes: with its own other settings if there are
/// any, and else with the commonest.
fn fitted(grid: &Sweep, runs: impl Iterator<Item = Run>) -> Option<Sweep> {
    let mut groups: HashMap<u64, Vec<Run>> = HashMap::new();
    for run in runs {
        let mut rest = run.settings;
        for axis in &grid.axes {
            axis.setting.set(&mut rest, axis.setting.get(&grid.settings));
        }
        groups.entry(point_key(&rest)).or_default().push(run);
    }
    let own = point_key(&grid.settings);
    let (_, runs) = groups.iter().max_by_key(|&(&key, runs)| (key == own, runs.len(), key))?;
    let axes = grid.axes.iter().map(|axis| Axis::of_runs(axis.setting, runs)).collect();
    Some(Sweep { settings: runs[0].settings, axes, repeats: 1, ..grid.clone() })
}
