//! The authors' own results, as read from the pictures in their public notebook.
//! `www/atlas/authors/README.md` says how.

use super::{Figure, Reading, Recipe, studies_as_run};
use crate::settings::{Choice, Settings};

const TABLES: [(Figure, &str); 7] = [
    (Figure::Efficiency, include_str!("../../www/atlas/authors/2a.csv")),
    (Figure::EfficiencyByTagTime, include_str!("../../www/atlas/authors/2b.csv")),
    (Figure::ClusteringWithFewTargets, include_str!("../../www/atlas/authors/4b.csv")),
    (Figure::Clustering, include_str!("../../www/atlas/authors/4c.csv")),
    (Figure::DepletionRules, include_str!("../../www/atlas/authors/5.csv")),
    (Figure::FiniteSize, include_str!("../../www/atlas/authors/8a.csv")),
    (Figure::FiniteSize, include_str!("../../www/atlas/authors/8gh.csv")),
];

/// What one of the authors' figures plots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plotted {
    /// η.
    Efficiency,
    /// R.
    ClarkEvans,
    /// ⟨m⟩, in Fig. 8a.
    DenseFraction,
    /// The width of a size's rise, in Fig. 8g.
    Width,
    /// A size's onset, in Fig. 8h.
    Onset,
}

impl Choice for Plotted {
    const ALL: &'static [Self] =
        &[Self::Efficiency, Self::ClarkEvans, Self::DenseFraction, Self::Width, Self::Onset];
    const NAMES: &'static [&'static str] =
        &["efficiency", "clark_evans", "dense_fraction", "width", "onset"];
}

impl Plotted {
    /// Whether it belongs to a whole size of Fig. 8, and so to no single visual range.
    pub(crate) fn is_of_a_size(self) -> bool {
        matches!(self, Self::Width | Self::Onset)
    }
}

/// One of their values.
pub(super) struct Quoted {
    pub point: Settings,
    pub plotted: Plotted,
    pub value: f64,
}

pub(super) fn is_quoted(figure: Figure) -> bool {
    TABLES.iter().any(|table| table.0 == figure)
}

/// All their values of a figure. A table's columns are settings, and then what is plotted.
pub(super) fn quoted(figure: Figure) -> Vec<Quoted> {
    let base = Recipe::new(figure, Reading::AsRun).grids().first().map(|grid| grid.settings);
    let [sizes, _] = studies_as_run();
    let mut all = Vec::new();
    for (_, table) in TABLES.iter().filter(|table| table.0 == figure) {
        let mut rows = table.lines().map(|line| line.split(','));
        let header = rows.next().expect("a table has a header");
        for row in rows {
            let (values, settings): (Vec<_>, Vec<_>) =
                header.clone().zip(row).partition(|(name, _)| Plotted::named(name).is_some());
            let named = base.unwrap_or(sizes.training.settings).with(settings);
            let named = named.expect("a table has sound settings");
            // In Fig. 8 the box and the targets grow with the agents.
            let point = match base {
                Some(_) => named,
                None => Settings {
                    visual_range: named.visual_range,
                    ..sizes.settings_for(named.agents)
                },
            };
            all.extend(values.into_iter().map(|(name, text)| Quoted {
                point,
                plotted: Plotted::named(name).expect("the partition has checked it"),
                value: text.parse().expect("a table has numbers"),
            }));
        }
    }
    all
}
