//! The state of the Figures view that its link holds, and the point that a figure plays at first.

use super::population::Population;
use super::selection::Selection;
use crate::app::phrases::sentence;
use crate::app::reading;
use crate::files::Link;
use crate::paper::{Figure, FiniteSize, Reading, Recipe};
use crate::settings::{Choice, Settings, parse_number, parse_whole};
use crate::study::{Quantity, Results, Sweep};
use crate::words::{say, word};

/// Stand in a link for the way into the paper and for the table of claims, which are no figures.
pub const GUIDE: &str = "guide";
const CLAIMS: &str = "claims";
const AUTHORS: &str = "authors";
const THRESHOLDS: &str = "thresholds";
const TRAINING: &str = "training";
const LONGEST_REACTIVE_LENGTH: f64 = 60.0;
const MOST_TRAININGS: u32 = 100;

pub struct Shown {
    /// `None` shows the guide or the table of claims.
    pub figure: Option<Figure>,
    pub is_guide: bool,
    pub selection: Selection,
    pub reactive_length: Option<f64>,
    /// The [`super::point_name`] of the point that the user has chosen.
    pub point: Option<String>,
    /// The number of the training that the user has chosen among the point's, from 1.
    pub training: Option<usize>,
    /// Whether the authors' own values lie over the figures that have them.
    pub has_authors: bool,
    /// Whether our two thresholds lie over the figures that have them.
    pub has_thresholds: bool,
}

impl Default for Shown {
    fn default() -> Self {
        Self {
            figure: Some(Figure::Efficiency),
            is_guide: false,
            selection: Selection::One(Reading::AsWritten),
            reactive_length: None,
            point: None,
            training: None,
            has_authors: true,
            has_thresholds: false,
        }
    }
}

impl Shown {
    pub const KEYS: [&str; 8] = [
        "figure",
        reading::KEY,
        "rules",
        "reactive_length",
        "point",
        TRAINING,
        AUTHORS,
        THRESHOLDS,
    ];

    /// The name and the label of all that it can show, and whether that goes beyond the paper.
    pub fn choices() -> impl Iterator<Item = (&'static str, String, bool)> {
        let choice = |figure: &Figure| match figure.is_beyond_the_paper() {
            true => (figure.name(), figure.title().into(), true),
            false => (figure.name(), figure.heading(), false),
        };
        let (beyond, papers): (Vec<_>, Vec<_>) =
            Figure::ALL.iter().map(choice).partition(|choice| choice.2);
        let claims = (CLAIMS, word("figures.what-reproduces").into(), false);
        let guide = (GUIDE, word("guide.title").into(), false);
        [guide].into_iter().chain(papers).chain([claims]).chain(beyond)
    }

    pub fn name(&self) -> &'static str {
        self.figure.map_or(if self.is_guide { GUIDE } else { CLAIMS }, Figure::name)
    }

    pub fn recipes(&self) -> Vec<Recipe> {
        self.figure.map(|figure| self.selection.recipes(figure)).unwrap_or_default()
    }

    /// Takes its pairs out of a link, and gives their faults. `None` if it names no figure or reading.
    pub fn take(&mut self, link: &mut Link) -> Option<Vec<String>> {
        let mut faults = Vec::new();
        if let Some(name) = link.take("figure") {
            let is_guide = name.eq_ignore_ascii_case(GUIDE);
            match Figure::named(&name) {
                None if !is_guide && !name.eq_ignore_ascii_case(CLAIMS) => {
                    faults.push(say!("problem.figure", name, figures = Figure::NAMES.join(", ")))
                }
                figure => (self.figure, self.is_guide) = (figure, is_guide),
            }
            let length = link.take("reactive_length").map(|text| {
                parse_number(&text)
                    .filter(|length| (0.0..=LONGEST_REACTIVE_LENGTH).contains(length))
            });
            if length == Some(None) {
                faults.push(say!("problem.length", most = LONGEST_REACTIVE_LENGTH));
            }
            let papers = self.figure.and_then(Figure::reactive_length);
            self.reactive_length = papers.map(|papers| length.flatten().unwrap_or(papers));
        } else if !link.names().any(|name| name == reading::KEY) {
            return None;
        }
        self.selection = Selection::take(link, self.figure, &mut faults);
        self.point = link.take("point").filter(|_| self.figure.is_some());
        self.training = link.take(TRAINING).and_then(|text| {
            let number = parse_whole(TRAINING, &text, 1, MOST_TRAININGS);
            number.map_err(|fault| faults.push(sentence(fault))).ok().map(|it| it as usize)
        });
        let mut switch = |name, usual, fault| match link.take(name).as_deref().map(str::trim) {
            None => usual,
            Some(value @ ("0" | "1")) => value == "1",
            Some(_) => {
                faults.push(word(fault).into());
                usual
            }
        };
        self.has_authors = switch(AUTHORS, true, "problem.authors");
        self.has_thresholds = switch(THRESHOLDS, false, "problem.thresholds");
        Some(faults)
    }

    /// The link to another figure, which is shown in the same way.
    pub fn link_to(&self, figure: &str) -> Link {
        let reading = self.selection.name().unwrap_or(Reading::AsWritten.name());
        let link = Link::to_view("figures").and("figure", figure).and(reading::KEY, reading);
        self.with_switches(link)
    }

    fn with_switches(&self, link: Link) -> Link {
        let link = if self.has_authors { link } else { link.and(AUTHORS, 0) };
        if self.has_thresholds { link.and(THRESHOLDS, 1) } else { link }
    }

    pub fn link(&self) -> Link {
        let mut link = self.selection.add_to(Link::to_view("figures").and("figure", self.name()));
        if let Some(length) = self.reactive_length {
            link = link.and("reactive_length", length);
        }
        if let Some(point) = &self.point {
            link = link.and("point", point);
        }
        if let Some(number) = self.training {
            link = link.and(TRAINING, number);
        }
        self.with_switches(link)
    }
}

/// Something is always playing: the `last` point, if only the reading has changed, and else in most
/// figures the most gathered population.
pub fn first_point(
    recipe: Recipe,
    last: Option<(Recipe, Settings)>,
    results: &Results,
) -> Option<Settings> {
    match recipe.figure() {
        Figure::FiniteSize => {
            let study = FiniteSize::of(results, recipe.protocol());
            Population::first_choice(&study).map(|population| population.point())
        }
        Figure::Beyond(question) => Some(question.example()),
        _ => counterpart(recipe, last).or_else(|| most_gathered(&recipe.grids(), results)),
    }
}

fn counterpart(recipe: Recipe, last: Option<(Recipe, Settings)>) -> Option<Settings> {
    let (_, old) = last.filter(|(old, _)| old.figure() == recipe.figure())?;
    let is_alike =
        |new: &Settings| Settings { agents: new.agents, rule_set: new.rule_set, ..old } == *new;
    recipe.grids().iter().flat_map(Sweep::points).find(is_alike)
}

fn most_gathered(grids: &[Sweep], results: &Results) -> Option<Settings> {
    let index = |point: &Settings| {
        results.at(point).estimate(Quantity::ClarkEvans).map_or(f64::MAX, |index| index.mean)
    };
    grids.iter().flat_map(Sweep::points).min_by(|a, b| index(a).total_cmp(&index(b)))
}
