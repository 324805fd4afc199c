//! The recipes of the figures: which settings each one is made of.

use super::{Question, Recipe};
use crate::settings::{Choice, Depletion, RuleSet, Settings};
use crate::study::{Axis, Results, Sweep};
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

impl Choice for Figure {
    const ALL: &'static [Self] = &[
        Self::Model,
        Self::Efficiency,
        Self::EfficiencyByTagTime,
        Self::Policies,
        Self::Density,
        Self::ClusteringWithFewTargets,
        Self::Clustering,
        Self::DepletionRules,
        Self::Walker,
        Self::Crossover,
        Self::FiniteSize,
        Self::RuleSets,
        Self::Beyond(Question::Learners),
        Self::Beyond(Question::Kinds),
        Self::Beyond(Question::Patches),
        Self::Beyond(Question::Drift),
        Self::Beyond(Question::Near),
        Self::Beyond(Question::History),
    ];
    const NAMES: &'static [&'static str] = &[
        "1", "2a", "2b", "3", "4a", "4b", "4c", "5", "6", "7", "8", "rules", "learners", "kinds",
        "patches", "drift", "near", "history",
    ];
}

impl Figure {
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
        matches!(self, Self::Efficiency | Self::Policies | Self::Clustering)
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
        match self {
            Self::ClusteringWithFewTargets => Some(5.0),
            Self::Clustering => Some(8.0),
            _ => None,
        }
    }

    /// Whether the paper's text and its authors' notebooks make it differently.
    pub fn has_two_readings(self) -> bool {
        !matches!(
            self,
            Self::Model | Self::Walker | Self::Crossover | Self::RuleSets | Self::Beyond(_)
        )
    }

    /// Its grids of trainings with the captions' settings, if it has any. See also [`Recipe`].
    pub fn grids(self, rule_set: RuleSet) -> Vec<Sweep> {
        let fifty = Settings { rule_set, ..Settings::default() };
        let twenty_five = Settings { agents: 25, ..fifty };
        let grid = |settings: Settings, repeats: u32, axes: &[(&str, &str)]| {
            Sweep::recipe(settings, if rule_set == RuleSet::Paper { repeats } else { 1 }, axes)
        };
        let (to_11, to_12) = (("visual_range", "2..11"), ("visual_range", "2..12"));
        let by_depletion = |settings: Settings| {
            Depletion::ALL.iter().map(move |&depletion| Settings { depletion, ..settings })
        };
        match self {
            Self::Model | Self::Walker | Self::Crossover | Self::FiniteSize => Vec::new(),
            Self::Efficiency => vec![grid(fifty, 4, &[to_11, ("depletion_time", "2..8:2")])],
            Self::EfficiencyByTagTime => vec![grid(
                Settings { depletion_time: 2, ..fifty },
                4,
                &[to_11, ("tag_time", "1..5")],
            )],
            Self::Policies => {
                by_depletion(fifty).map(|settings| grid(settings, 4, &[to_11])).collect()
            }
            Self::Density => vec![grid(twenty_five, 1, &[("visual_range", "4 12")])],
            Self::ClusteringWithFewTargets => vec![grid(
                Settings { targets: 20, ..twenty_five },
                1,
                &[to_12, ("depletion_time", "2..11")],
            )],
            Self::Clustering => vec![grid(twenty_five, 1, &[to_12, ("depletion_time", "2..11")])],
            Self::DepletionRules => by_depletion(Settings { depletion_time: 2, ..twenty_five })
                .map(|settings| grid(settings, 1, &[to_12, ("tag_time", "2..22:2")]))
                .collect(),
            Self::RuleSets => rule_variants()
                .map(|(_, settings)| grid(settings, 4, &[("visual_range", "6..8:0.5")]))
                .into(),
            Self::Beyond(question) => vec![question.grid(rule_set)],
        }
    }
}

/// The default settings under the paper's rules, with each rule switched alone, and with all.
pub fn rule_variants() -> [(&'static str, Settings); 6] {
    let (paper, code) = (Settings::default(), RuleSet::RlOpts.rules());
    [
        ("paper", paper),
        (word("rules.cone"), Settings { cone_half_width: Some(code.cone_half_width), ..paper }),
        (word("rules.edges"), Settings { across_edges: Some(code.across_edges), ..paper }),
        (word("rules.depleted"), Settings { skip_depleted: Some(code.skip_depleted), ..paper }),
        (word("rules.unpaid"), Settings { pay_forced_turn: Some(code.pay_forced_turn), ..paper }),
        (word("rules.all"), Settings { rule_set: RuleSet::RlOpts, ..paper }),
    ]
}
