//! Which readings the Figures view shows, and how a link says so.

use crate::app::reading;
use crate::files::Link;
use crate::paper::{Figure, Reading, Recipe};
use crate::settings::{Choice, RuleSet};
use crate::words::{say, word};

const BOTH: &str = "both";

#[derive(Clone, Copy, PartialEq)]
pub enum Selection {
    One(Reading),
    Both,
    /// The captions' settings under the rules of the authors' code, which is neither reading.
    Mixed,
}

impl Selection {
    /// A choice of the switch.
    pub fn named(name: &str) -> Option<Self> {
        let both = name.trim().eq_ignore_ascii_case(BOTH).then_some(Self::Both);
        both.or(Reading::named(name).map(Self::One))
    }

    /// The captions' settings under these rules.
    pub fn with_rules(rule_set: RuleSet) -> Self {
        match rule_set {
            RuleSet::Paper => Self::One(Reading::AsWritten),
            RuleSet::RlOpts => Self::Mixed,
        }
    }

    /// What a link to this figure asks for. Its reading wins over its rules.
    pub fn take(link: &mut Link, figure: Option<Figure>, faults: &mut Vec<String>) -> Self {
        let rules = link.take("rules").map(|name| RuleSet::named(&name));
        if rules == Some(None) {
            faults.push(word("problem.rules").into());
        }
        if let Some(name) = link.take(reading::KEY) {
            if let Some(selection) = Self::named(&name) {
                return selection;
            }
            let readings = [Reading::NAMES, &[BOTH]].concat().join(", ");
            faults.push(say!("problem.reading", name, readings));
        }
        let rules = rules.flatten().filter(|_| figure.is_some_and(Figure::has_both_rule_sets));
        Self::with_rules(rules.unwrap_or(RuleSet::Paper))
    }

    pub fn add_to(self, link: Link) -> Link {
        match self.name() {
            Some(name) => link.and(reading::KEY, name),
            None => link.and("rules", self.rule_set().name()),
        }
    }

    /// The switch's choice, if it has one for this.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::One(reading) => Some(reading.name()),
            Self::Both => Some(BOTH),
            Self::Mixed => None,
        }
    }

    pub fn readings(self) -> Vec<Reading> {
        match self {
            Self::One(reading) => vec![reading],
            Self::Both => Reading::ALL.into(),
            Self::Mixed => vec![Reading::AsWritten],
        }
    }

    /// The rules of the first figure that is shown.
    pub fn rule_set(self) -> RuleSet {
        if self == Self::Mixed { RuleSet::RlOpts } else { self.readings()[0].rule_set() }
    }

    /// One for each time that the figure is shown.
    pub fn recipes(self, figure: Figure) -> Vec<Recipe> {
        if self == Self::Mixed {
            return vec![Recipe::with_rules(figure, self.rule_set())];
        }
        let mut recipes: Vec<Recipe> =
            self.readings().into_iter().map(|reading| Recipe::new(figure, reading)).collect();
        recipes.dedup();
        recipes
    }
}
