//! The parts in which the page fetches the atlas, so that a figure waits only for its own data.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use super::{
    Figure, Question, Reading, Recipe, game_sweep, glow_sweep, quick_sweep, studies_as_run,
    there_and_back_sweep,
};
use crate::settings::{Choice, RuleSet, Settings};
use crate::study::{Entry, Protocol, blind_point, point_key};

/// One file of the page's atlas. A training belongs to the first figure that shows it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Part(String);

/// Points that differ only in their visual range, each with its part.
type Row = Vec<(f64, Part)>;

/// Every grid point, in the row that has its [`row_key`].
static ROWS: LazyLock<HashMap<u64, Row>> = LazyLock::new(|| {
    // Small figures come first, so that they need not wait for a large one's points.
    let figures = [
        Figure::Policies,
        Figure::Efficiency,
        Figure::EfficiencyByTagTime,
        Figure::Clustering,
        Figure::ClusteringWithFewTargets,
        Figure::DepletionRules,
    ];
    let mut recipes = Vec::new();
    for &reading in Reading::ALL {
        recipes.extend(figures.map(|figure| Recipe::new(figure, reading)));
    }
    recipes.push(Recipe::with_rules(Figure::Clustering, RuleSet::RlOpts));
    let others = Question::ALL.iter().copied().map(Figure::Beyond).chain([Figure::RuleSets]);
    recipes.extend(others.map(|figure| Recipe::with_rules(figure, RuleSet::Paper)));

    for &figure in Figure::ALL {
        if recipes.iter().all(|recipe| recipe.figure() != figure) {
            recipes.extend(Reading::ALL.iter().map(|&reading| Recipe::new(figure, reading)));
        }
    }

    let mut rows: HashMap<u64, Row> = HashMap::new();
    let mut add = |point: &Settings, part: &Part| {
        let row = rows.entry(row_key(point)).or_default();
        let place = row.partition_point(|(range, _)| *range < point.visual_range);
        if row.get(place).is_none_or(|(range, _)| *range != point.visual_range) {
            row.insert(place, (point.visual_range, part.clone()));
        }
    };
    for recipe in recipes {
        let variant = recipe.reading().map_or(recipe.rule_set().name(), Reading::name);
        let part = Part(format!("{}-{variant}", recipe.figure().name()));
        for point in points_of(recipe) {
            add(&point, &part);
        }
    }
    let sweeps = [
        ("quick", quick_sweep()),
        ("game", game_sweep()),
        ("why-there-and-back", there_and_back_sweep()),
        ("why-glow", glow_sweep()),
    ];
    for (name, sweep) in sweeps {
        for point in sweep.points() {
            add(&point, &Part(name.into()));
        }
    }
    for run in studies_as_run().iter().flat_map(|study| study.runs()) {
        add(&run.settings, &Part(format!("8-as_run-{}", run.settings.agents)));
    }
    rows
});

fn row_key(point: &Settings) -> u64 {
    point_key(&Settings { visual_range: 0.0, ..*point })
}

/// Every point that a figure shows or compares with.
fn points_of(recipe: Recipe) -> Vec<Settings> {
    let mut points = Vec::new();
    for row in recipe.grids().iter().flat_map(|grid| grid.rows()) {
        match recipe.figure() {
            Figure::Efficiency | Figure::EfficiencyByTagTime | Figure::Policies => {
                points.push(blind_point(&row[0]));
            }
            Figure::RuleSets => {
                points.push(blind_point(&Settings {
                    rule_set: row[0].rule_set,
                    ..Settings::default()
                }));
            }
            _ => {}
        }
        points.extend(row);
    }
    points
}

impl Part {
    /// Its file's name. It holds JSON lines, but servers know only plain text well enough to
    /// serve and compress it.
    pub fn file_name(&self) -> String {
        format!("atlas-{}.txt", self.0)
    }

    /// Every part.
    pub fn all() -> BTreeSet<Self> {
        let starts = Protocol::ALL.iter().copied().map(Self::of_starts);
        let on_grids = ROWS.values().flatten().map(|(_, part)| part.clone());
        on_grids.chain(starts).chain([Self::of_walks(), Self::of_contests()]).collect()
    }

    /// The one that holds an entry.
    pub fn of_entry(entry: &Entry) -> Self {
        match entry {
            Entry::Run(result) => Self::of_point(&result.run.settings),
            Entry::Starts(protocol, _) => Self::of_starts(*protocol),
            Entry::Walks(_) => Self::of_walks(),
            Entry::Contests(_) => Self::of_contests(),
        }
    }

    /// The one that holds the trainings with these settings. Those of Fig. 8 as written are on no
    /// grid, and lie with their starts.
    pub fn of_point(settings: &Settings) -> Self {
        let on_grid = Self::of_row(settings).iter().find(|it| it.0 == settings.visual_range);
        on_grid.map_or_else(|| Self::of_starts(Protocol::TrainedOnce), |(_, part)| part.clone())
    }

    /// In rising order, the visual ranges at which a grid has these other settings, each with its part.
    pub(crate) fn of_row(settings: &Settings) -> &'static [(f64, Self)] {
        ROWS.get(&row_key(settings)).map_or(&[], Vec::as_slice)
    }

    /// Those that a figure and its verdict need. Fig. 8 is drawn without its trainings.
    pub fn of_figure(recipe: Recipe) -> BTreeSet<Self> {
        let mut points = points_of(recipe);
        match recipe.figure() {
            Figure::Walker => return [Self::of_walks()].into(),
            Figure::FiniteSize => return [Self::of_starts(recipe.protocol())].into(),
            // Its verdict compares it with the map of 100 targets.
            Figure::ClusteringWithFewTargets => {
                points.extend(points_of(recipe.for_figure(Figure::Clustering)));
            }
            _ => {}
        }
        points.iter().map(Self::of_point).collect()
    }

    fn of_starts(protocol: Protocol) -> Self {
        Self(format!("8-trained-{}", protocol.name()))
    }

    fn of_walks() -> Self {
        Self("6".into())
    }

    pub(crate) fn of_contests() -> Self {
        Self("why-contests".into())
    }
}
