//! The table of figures: each one's name, and which settings it is made of.

use super::Question;
use crate::settings::{Choice, Depletion, RuleSet, Settings, column_of};
use crate::study::{Results, Sweep};
use crate::words::{say, word};

/// A figure of the paper, the study of where the two rule sets part, or one of an open question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "see Figure::title")]
pub enum Figure {
    Model,
    Efficiency,
    EfficiencyByTagTime,
    Policies,
    Density,
    ClusteringWithFewTargets,
    Clustering,
    DepletionRules,
    Walker,
    Crossover,
    FiniteSize,
    RuleSets,
    Beyond(Question),
}

/// One row of [`FIGURES`]. The methods of [`Figure`] say what its fields mean.
#[derive(Clone, Copy)]
struct Row {
    figure: Figure,
    name: &'static str,
    grids: fn(RuleSet) -> Vec<Sweep>,
    has_two_readings: bool,
    has_both_rule_sets: bool,
    reactive_length: Option<f64>,
}

/// Every figure, in the order in which they are offered.
const FIGURES: &[Row] = &[
    Row::new(Figure::Model, "1"),
    Row::trained(Figure::Efficiency, "2a", |rules| {
        vec![grid(fifty(rules), 4, &[RANGES_TO_11, ("depletion_time", "2..8:2")])]
    })
    .under_both_rule_sets(),
    Row::trained(Figure::EfficiencyByTagTime, "2b", |rules| {
        let settings = Settings { depletion_time: 2, ..fifty(rules) };
        vec![grid(settings, 4, &[RANGES_TO_11, ("tag_time", "1..5")])]
    }),
    Row::trained(Figure::Policies, "3", |rules| by_depletion(fifty(rules), 4, &[RANGES_TO_11]))
        .under_both_rule_sets(),
    Row::trained(Figure::Density, "4a", |rules| {
        vec![grid(twenty_five(rules), 1, &[("visual_range", "4 12")])]
    }),
    Row::trained(Figure::ClusteringWithFewTargets, "4b", |rules| {
        vec![grid(Settings { targets: 20, ..twenty_five(rules) }, 1, MAP_AXES)]
    })
    .with_crossover(5.0),
    Row::trained(Figure::Clustering, "4c", |rules| vec![grid(twenty_five(rules), 1, MAP_AXES)])
        .with_crossover(8.0)
        .under_both_rule_sets(),
    Row::trained(Figure::DepletionRules, "5", |rules| {
        let settings = Settings { depletion_time: 2, ..twenty_five(rules) };
        by_depletion(settings, 1, &[RANGES_TO_12, ("tag_time", "2..22:2")])
    }),
    Row::new(Figure::Walker, "6"),
    Row::new(Figure::Crossover, "7"),
    Row { has_two_readings: true, ..Row::new(Figure::FiniteSize, "8") },
    Row { grids: grids_by_rule, ..Row::new(Figure::RuleSets, "rules") },
    Row::new(Figure::Beyond(Question::Learners), "learners"),
    Row::new(Figure::Beyond(Question::Kinds), "kinds"),
    Row::new(Figure::Beyond(Question::Patches), "patches"),
    Row::new(Figure::Beyond(Question::Drift), "drift"),
    Row::new(Figure::Beyond(Question::Near), "near"),
    Row::new(Figure::Beyond(Question::History), "history"),
];

const RANGES_TO_11: (&str, &str) = ("visual_range", "2..11");
const RANGES_TO_12: (&str, &str) = ("visual_range", "2..12");
const MAP_AXES: &[(&str, &str)] = &[RANGES_TO_12, ("depletion_time", "2..11")];

impl Row {
    const fn new(figure: Figure, name: &'static str) -> Self {
        Self {
            figure,
            name,
            grids: |_| Vec::new(),
            has_two_readings: false,
            has_both_rule_sets: false,
            reactive_length: None,
        }
    }

    /// One of the paper's figures of trained populations, which its two readings make differently.
    const fn trained(figure: Figure, name: &'static str, grids: fn(RuleSet) -> Vec<Sweep>) -> Self {
        Self { grids, has_two_readings: true, ..Self::new(figure, name) }
    }

    const fn under_both_rule_sets(self) -> Self {
        Self { has_both_rule_sets: true, ..self }
    }

    const fn with_crossover(self, reactive_length: f64) -> Self {
        Self { reactive_length: Some(reactive_length), ..self }
    }
}

impl Choice for Figure {
    const ALL: &'static [Self] = &column_of!(FIGURES, figure);
    const NAMES: &'static [&'static str] = &column_of!(FIGURES, name);
}

impl Figure {
    fn row(self) -> &'static Row {
        FIGURES.iter().find(|row| row.figure == self).expect("every figure has a row")
    }

    /// Whether it answers one of the paper's open questions.
    pub fn is_beyond_the_paper(self) -> bool {
        matches!(self, Self::Beyond(_))
    }

    /// What it shows.
    pub fn title(self) -> &'static str {
        word(&format!("figure.title-{}", self.name()))
    }

    /// Like `Fig. 2a. Efficiency jumps with the visual range`.
    pub fn heading(self) -> String {
        match self {
            Self::RuleSets => self.title().into(),
            Self::Beyond(_) => say!("figure.beyond", title = self.title()),
            _ => say!("figure.heading", number = self.name(), title = self.title()),
        }
    }

    /// Whether the atlas also has it under the rules of the authors' code.
    pub fn has_both_rule_sets(self) -> bool {
        self.row().has_both_rule_sets
    }

    /// Whether the results have anything for it to show as written, on these of its grids.
    pub fn has_data(self, grids: &[Sweep], results: &Results) -> bool {
        match self {
            Self::Model | Self::Crossover => true,
            Self::Walker => !results.walks().is_empty(),
            Self::FiniteSize => results.starts().next().is_some(),
            _ => grids
                .iter()
                .flat_map(Sweep::points)
                .any(|point| !results.at(&point).results.is_empty()),
        }
    }

    /// The reactive length ℓ of the paper's crossover curve, if the figure has one.
    pub fn reactive_length(self) -> Option<f64> {
        self.row().reactive_length
    }

    /// Whether the paper's text and its authors' notebooks make it differently.
    pub fn has_two_readings(self) -> bool {
        self.row().has_two_readings
    }

    /// Its grids of trainings with the captions' settings, if it has any. See also
    /// [`super::Recipe`].
    pub fn grids(self, rule_set: RuleSet) -> Vec<Sweep> {
        match self {
            Self::Beyond(question) => vec![question.grid(rule_set)],
            _ => (self.row().grids)(rule_set),
        }
    }
}

fn fifty(rule_set: RuleSet) -> Settings {
    Settings { rule_set, ..Settings::default() }
}

fn twenty_five(rule_set: RuleSet) -> Settings {
    Settings { agents: 25, ..fifty(rule_set) }
}

/// Only the paper's rules get more than one training at a point.
fn grid(settings: Settings, repeats: u32, axes: &[(&str, &str)]) -> Sweep {
    Sweep::recipe(settings, if settings.rule_set == RuleSet::Paper { repeats } else { 1 }, axes)
}

fn by_depletion(settings: Settings, repeats: u32, axes: &[(&str, &str)]) -> Vec<Sweep> {
    let under = |&depletion| grid(Settings { depletion, ..settings }, repeats, axes);
    Depletion::ALL.iter().map(under).collect()
}

fn grids_by_rule(rule_set: RuleSet) -> Vec<Sweep> {
    let repeats = if rule_set == RuleSet::Paper { 4 } else { 1 };
    let axes = [("visual_range", "6..8:0.5")];
    rule_variants().map(|(_, settings)| Sweep::recipe(settings, repeats, &axes)).into()
}

/// The default settings under the paper's rules, with each rule switched alone, and with all.
pub fn rule_variants() -> [(&'static str, Settings); 6] {
    let paper = Settings::default();
    let code = RuleSet::RlOpts.rules();
    [
        ("paper", paper),
        (word("rules.cone"), Settings { cone_half_width: Some(code.cone_half_width), ..paper }),
        (word("rules.edges"), Settings { across_edges: Some(code.across_edges), ..paper }),
        (word("rules.depleted"), Settings { skip_depleted: Some(code.skip_depleted), ..paper }),
        (word("rules.unpaid"), Settings { pay_forced_turn: Some(code.pay_forced_turn), ..paper }),
        (word("rules.all"), Settings { rule_set: RuleSet::RlOpts, ..paper }),
    ]
}
