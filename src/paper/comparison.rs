//! Our figures as run, point by point against the authors' own.

use super::authors::{is_quoted, quoted};
use super::{Figure, FiniteSize, Plotted, Reading, Recipe, Rise, Size};
use crate::measure::{Estimate, LineFit};
use crate::settings::Settings;
use crate::sorting::sort_by;
use crate::study::{Quantity, Results, Starts};

/// One of the authors' values, beside ours.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pair {
    /// Its settings. The visual range of a width or an onset means nothing.
    pub point: Settings,
    /// What the two values are.
    pub plotted: Plotted,
    /// Quoted from their picture.
    pub authors: f64,
    /// The mean over our trainings, if there are any.
    pub ours: Option<f64>,
}

impl Pair {
    /// Whether it stands for these settings, whatever their seed.
    pub(crate) fn is_at(&self, settings: &Settings) -> bool {
        let visual_range = match self.plotted.is_of_a_size() {
            true => settings.visual_range,
            false => self.point.visual_range,
        };
        Settings { visual_range, seed: settings.seed, ..self.point } == settings.normalised()
    }

    /// How far ours lies from theirs: for η as a share of theirs, and otherwise in its own units.
    fn distance(&self) -> Option<f64> {
        let unit = if self.plotted == Plotted::Efficiency { self.authors } else { 1.0 };
        Some((self.ours? - self.authors).abs() / unit)
    }
}

/// How far our values lie from the authors'. Those of η are shares of theirs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Differences {
    /// How many values were compared.
    pub count: usize,
    /// The median distance.
    pub median: f64,
    /// The largest.
    pub largest: f64,
}

impl Differences {
    /// `None` if there are no pairs, or if one lacks our value.
    pub(super) fn of<'a>(pairs: impl Iterator<Item = &'a Pair>) -> Option<Self> {
        let mut distances: Vec<f64> = pairs.map(Pair::distance).collect::<Option<_>>()?;
        sort_by(&mut distances, f64::total_cmp);
        let largest = *distances.last()?;
        let count = distances.len();
        let median = distances[(count - 1) / 2].midpoint(distances[count / 2]);
        Some(Self { count, median, largest })
    }
}

/// A figure as run, against the values that were read from the authors' own picture of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    figure: Figure,
    pairs: Vec<Pair>,
}

impl Comparison {
    /// Whether there is one: for Figs. 2a, 2b, 4b, 4c, 5 and 8 as run.
    pub fn exists_for(recipe: Recipe) -> bool {
        recipe.reading() == Some(Reading::AsRun) && is_quoted(recipe.figure())
    }

    /// `None` unless [`Self::exists_for`] says so.
    pub fn of(recipe: Recipe, results: &Results) -> Option<Self> {
        if !Self::exists_for(recipe) {
            return None;
        }
        let figure = recipe.figure();
        let study =
            (figure == Figure::FiniteSize).then(|| FiniteSize::of(results, recipe.protocol()));
        let mut pairs = Vec::new();
        for quoted in quoted(figure) {
            let (point, plotted) = (quoted.point, quoted.plotted);
            let pair = Pair { point, plotted, authors: quoted.value, ours: None };
            let ours = match &study {
                Some(study) => in_size_study(&pair, study),
                None if plotted == Plotted::Efficiency => {
                    results.at(&point).estimate(Quantity::Efficiency)
                }
                None => results.at(&point).estimate(Quantity::ClarkEvans),
            };
            pairs.push(Pair { ours: ours.map(|ours| ours.mean), ..pair });
        }
        Some(Self { figure, pairs })
    }

    /// Which figure it is about.
    pub fn figure(&self) -> Figure {
        self.figure
    }

    /// Each of the authors' values.
    pub fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    /// `None` if the figure does not plot this, or while one of our values is missing.
    pub fn differences(&self, plotted: Plotted) -> Option<Differences> {
        Differences::of(self.pairs_of(plotted))
    }

    /// The limit for an endless box of their widths or their onsets, fitted as ours are.
    pub fn authors_limit(&self, plotted: Plotted) -> Option<Estimate> {
        let point = |pair: &Pair| [pair.point.box_size.powi(-2), pair.authors];
        let points: Vec<_> = self.pairs_of(plotted).map(point).collect();
        Some(LineFit::unweighted(&points).filter(|_| plotted.is_of_a_size())?.intercept())
    }

    pub(crate) fn pairs_of(&self, plotted: Plotted) -> impl Iterator<Item = &Pair> {
        self.pairs.iter().filter(move |pair| pair.plotted == plotted)
    }

    /// Their value at a point of a grid.
    pub(crate) fn authors_at(&self, point: &Settings) -> Option<f64> {
        self.pairs.iter().find(|pair| pair.is_at(point)).map(|pair| pair.authors)
    }
}

fn in_size_study(pair: &Pair, study: &FiniteSize) -> Option<Estimate> {
    let is_its_size = |size: &&Size| {
        pair.is_at(&Settings { visual_range: pair.point.visual_range, ..size.settings })
    };
    let rise = match pair.plotted {
        Plotted::Width => Rise::Width,
        Plotted::Onset => Rise::Onset,
        _ => {
            let starts = study.curves().iter().find(is_its_size)?.at(pair.point.visual_range);
            return Estimate::of(&starts.map(Starts::mean_dense_fraction).collect::<Vec<_>>());
        }
    };
    Some(study.measure(study.rises().iter().find(is_its_size)?, rise)?.0)
}
