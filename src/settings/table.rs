//! The table of settings: each one's name, symbol and allowed values.

use std::cmp::Ordering;
use std::fmt;

use super::{Choice, Depletion, FixedPolicy, RuleSet, Settings};
use crate::words::{say, word};

/// The longest training allowed.
pub const MOST_EPISODES: u32 = 1_000_000;

/// The settings that add to the paper's model: the table's last rows. By default they do nothing.
pub static BEYOND_THE_PAPER: &[Setting] = SETTINGS.split_at(18).1;

/// The value of one setting.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Value {
    /// A whole or fractional number.
    Number(f64),
    /// One of the setting's names.
    Name(&'static str),
}

impl Value {
    /// Numbers by size, then names by alphabet.
    pub fn order(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }

    /// The value for people, in their language.
    pub fn label(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Name(name) => word(&format!("choice.{name}")).into(),
        }
    }

    /// The number, unless this is a name.
    pub fn number(self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(number),
            Self::Name(_) => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// The values that a setting may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Allowed {
    /// Whole numbers between two bounds, both included.
    Whole(u32, u32),
    /// Numbers between two bounds, both included.
    Between(f64, f64),
    /// Numbers above zero and up to a bound.
    PositiveUpTo(f64),
    /// Numbers from zero to half the box.
    UpToHalfBox,
    /// One of these names.
    Names(&'static [&'static str]),
}

impl fmt::Display for Allowed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Whole(low, high) => say!("allowed.whole", low, high),
            Self::Between(low, high) => say!("allowed.between", low, high),
            Self::PositiveUpTo(high) => say!("allowed.positive", high),
            Self::UpToHalfBox => word("allowed.half-box").into(),
            Self::Names(names) => names.join(&format!(" {} ", word("allowed.or"))),
        })
    }
}

/// One row of [`SETTINGS`].
#[derive(Debug)]
pub struct Setting {
    /// The name in links, files and forms. The flag has hyphens for underscores.
    pub name: &'static str,
    /// The paper's symbol, with `_` before a subscript. Empty if it has none.
    pub symbol: &'static str,
    /// The values that it may take.
    pub allowed: Allowed,
    access: Access,
}

#[derive(Debug)]
struct Access {
    get: fn(&Settings) -> Value,
    set: fn(&mut Settings, Value),
}

impl Setting {
    /// The plain name shown to people.
    pub fn label(&self) -> &'static str {
        word(&format!("setting.{}", self.name))
    }

    /// The same within a sentence.
    pub fn label_in_text(&self) -> String {
        match word("language.lower-case-nouns") {
            "yes" => self.label().to_ascii_lowercase(),
            _ => self.label().into(),
        }
    }

    /// A one-line explanation.
    pub fn help(&self) -> &'static str {
        word(&format!("setting.{}.help", self.name))
    }

    /// This setting's value in `settings`.
    pub fn get(&self, settings: &Settings) -> Value {
        (self.access.get)(settings)
    }

    /// Whether it differs from its default in `settings`. A rule's default follows the rule set.
    pub fn is_changed(&self, settings: &Settings) -> bool {
        let mut plain = Settings::default();
        if self.name != "rules" {
            plain.rule_set = settings.rule_set;
        }
        self.get(settings) != self.get(&plain)
    }

    /// The setting that must be changed for this one to do anything. For most, that is itself.
    pub fn switch(&self) -> &Self {
        let switch = match self.name {
            "fixed_policy" => "learner_fraction",
            "second_range" => "second_fraction",
            "patch_spread" => "patches",
            "ramp_range" => "ramp_length",
            _ => return self,
        };
        Self::named(switch).expect("a switch is in the table")
    }

    /// Whether its value has any effect under `settings`.
    pub fn is_in_use(&self, settings: &Settings) -> bool {
        self.switch().name == self.name || self.switch().is_changed(settings)
    }

    /// Stores a value that [`Setting::parse`] or [`Setting::get`] returned.
    pub fn set(&self, settings: &mut Settings, value: Value) {
        (self.access.set)(settings, value);
    }
}

/// A type that a field of [`Settings`] has.
trait Field {
    fn to_value(self) -> Value;
    fn from_value(value: Value) -> Self;
}

impl Field for f64 {
    fn to_value(self) -> Value {
        Value::Number(self)
    }
    fn from_value(value: Value) -> Self {
        value.number().expect("a numeric setting parses to a number")
    }
}

impl Field for u32 {
    fn to_value(self) -> Value {
        Value::Number(self.into())
    }
    fn from_value(value: Value) -> Self {
        f64::from_value(value) as u32
    }
}

impl<T: Choice> Field for T {
    fn to_value(self) -> Value {
        Value::Name(self.name())
    }
    fn from_value(value: Value) -> Self {
        let index = T::NAMES.iter().position(|&name| value == Value::Name(name));
        T::ALL[index.expect("a choice parses to one of its names")]
    }
}

macro_rules! field {
    ($name:ident) => {
        Access {
            get: |settings| settings.$name.to_value(),
            set: |settings, value| settings.$name = Field::from_value(value),
        }
    };
}

/// A field that follows the rule set until it is set.
macro_rules! rule {
    ($name:ident) => {
        Access {
            get: |settings| settings.rules().$name.to_value(),
            set: |settings, value| settings.$name = Some(Field::from_value(value)),
        }
    };
}

/// Every setting, in the order in which links, tables and help list them.
pub static SETTINGS: &[Setting] = &[
    Setting {
        name: "agents",
        symbol: "N_a",
        allowed: Allowed::Whole(1, 10_000),
        access: field!(agents),
    },
    Setting {
        name: "targets",
        symbol: "N_t",
        allowed: Allowed::Whole(0, 100_000),
        access: field!(targets),
    },
    Setting {
        name: "box",
        symbol: "L",
        allowed: Allowed::Between(5.0, 1000.0),
        access: field!(box_size),
    },
    Setting {
        name: "target_radius",
        symbol: "r",
        allowed: Allowed::PositiveUpTo(2.0),
        access: field!(target_radius),
    },
    Setting {
        name: "depletion",
        symbol: "",
        allowed: Allowed::Names(Depletion::NAMES),
        access: field!(depletion),
    },
    Setting {
        name: "depletion_time",
        symbol: "τ",
        allowed: Allowed::Whole(0, 1000),
        access: field!(depletion_time),
    },
    Setting {
        name: "tag_time",
        symbol: "τ_R",
        allowed: Allowed::Whole(0, 1000),
        access: field!(tag_time),
    },
    Setting {
        name: "visual_range",
        symbol: "r_v",
        allowed: Allowed::UpToHalfBox,
        access: field!(visual_range),
    },
    Setting {
        name: "rules",
        symbol: "",
        allowed: Allowed::Names(RuleSet::NAMES),
        access: field!(rule_set),
    },
    Setting {
        name: "cone_half_width",
        symbol: "",
        allowed: Allowed::PositiveUpTo(180.0),
        access: rule!(cone_half_width),
    },
    Setting {
        name: "across_edges",
        symbol: "",
        allowed: Allowed::Names(bool::NAMES),
        access: rule!(across_edges),
    },
    Setting {
        name: "skip_depleted",
        symbol: "",
        allowed: Allowed::Names(bool::NAMES),
        access: rule!(skip_depleted),
    },
    Setting {
        name: "pay_forced_turn",
        symbol: "",
        allowed: Allowed::Names(bool::NAMES),
        access: rule!(pay_forced_turn),
    },
    Setting {
        name: "episodes",
        symbol: "",
        allowed: Allowed::Whole(1, MOST_EPISODES),
        access: field!(episodes),
    },
    Setting {
        name: "steps",
        symbol: "",
        allowed: Allowed::Whole(1, 1_000_000),
        access: field!(steps),
    },
    Setting {
        name: "damping",
        symbol: "γ",
        allowed: Allowed::Between(0.0, 1.0),
        access: field!(damping),
    },
    Setting {
        name: "glow",
        symbol: "",
        allowed: Allowed::Between(0.001, 1.0),
        access: field!(glow),
    },
    Setting {
        name: "seed",
        symbol: "",
        allowed: Allowed::Whole(0, u32::MAX),
        access: field!(seed),
    },
    Setting {
        name: "learner_fraction",
        symbol: "",
        allowed: Allowed::Between(0.0, 1.0),
        access: field!(learner_fraction),
    },
    Setting {
        name: "fixed_policy",
        symbol: "",
        allowed: Allowed::Names(FixedPolicy::NAMES),
        access: field!(fixed_policy),
    },
    Setting {
        name: "second_fraction",
        symbol: "",
        allowed: Allowed::Between(0.0, 1.0),
        access: field!(second_fraction),
    },
    Setting {
        name: "second_range",
        symbol: "",
        allowed: Allowed::UpToHalfBox,
        access: field!(second_range),
    },
    Setting {
        name: "patches",
        symbol: "",
        allowed: Allowed::Whole(0, 100_000),
        access: field!(patches),
    },
    Setting {
        name: "patch_spread",
        symbol: "",
        allowed: Allowed::Between(0.0, 1000.0),
        access: field!(patch_spread),
    },
    Setting {
        name: "target_speed",
        symbol: "",
        allowed: Allowed::Between(0.0, 1.0),
        access: field!(target_speed),
    },
    Setting {
        name: "near_range",
        symbol: "",
        allowed: Allowed::UpToHalfBox,
        access: field!(near_range),
    },
    Setting {
        name: "ramp_length",
        symbol: "",
        allowed: Allowed::Whole(0, MOST_EPISODES),
        access: field!(ramp_length),
    },
    Setting {
        name: "ramp_range",
        symbol: "",
        allowed: Allowed::UpToHalfBox,
        access: field!(ramp_range),
    },
];
