//! The table of settings: each one's name, symbol, allowed values and help.

use std::cmp::Ordering;
use std::fmt;

use super::{Choice, Depletion, RuleSet, Settings};

/// The longest training allowed.
pub const MOST_EPISODES: u32 = 1_000_000;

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
        match self {
            Self::Whole(low, high) => write!(f, "a whole number from {low} to {high}"),
            Self::Between(low, high) => write!(f, "a number from {low} to {high}"),
            Self::PositiveUpTo(high) => write!(f, "a number above 0, up to {high}"),
            Self::UpToHalfBox => write!(f, "a number from 0 to half the box"),
            Self::Names(names) => write!(f, "{}", names.join(" or ")),
        }
    }
}

/// One row of [`SETTINGS`].
#[derive(Debug)]
pub struct Setting {
    /// The name in links, files and forms. The flag has hyphens for underscores.
    pub name: &'static str,
    /// The plain name shown to people.
    pub label: &'static str,
    /// The paper's symbol, with `_` before a subscript. Empty if it has none.
    pub symbol: &'static str,
    /// The values that it may take.
    pub allowed: Allowed,
    /// A one-line explanation.
    pub help: &'static str,
    access: Access,
}

#[derive(Debug)]
struct Access {
    get: fn(&Settings) -> Value,
    set: fn(&mut Settings, Value),
}

impl Setting {
    /// This setting's value in `settings`.
    pub fn get(&self, settings: &Settings) -> Value {
        (self.access.get)(settings)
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
        label: "Agents",
        symbol: "N_a",
        allowed: Allowed::Whole(1, 10_000),
        help: "How many foragers share the box.",
        access: field!(agents),
    },
    Setting {
        name: "targets",
        label: "Targets",
        symbol: "N_t",
        allowed: Allowed::Whole(0, 100_000),
        help: "How many pieces of food lie hidden.",
        access: field!(targets),
    },
    Setting {
        name: "box",
        label: "Box size",
        symbol: "L",
        allowed: Allowed::Between(5.0, 1000.0),
        help: "The side of the square, in steps. Its edges wrap.",
        access: field!(box_size),
    },
    Setting {
        name: "target_radius",
        label: "Target radius",
        symbol: "r",
        allowed: Allowed::PositiveUpTo(2.0),
        help: "How near a step must end to collect a target.",
        access: field!(target_radius),
    },
    Setting {
        name: "depletion",
        label: "Depletion",
        symbol: "",
        allowed: Allowed::Names(Depletion::NAMES),
        help: "Is eaten food gone for the eater, or for all?",
        access: field!(depletion),
    },
    Setting {
        name: "depletion_time",
        label: "Depletion time",
        symbol: "τ",
        allowed: Allowed::Whole(0, 1000),
        help: "Steps until eaten food grows back.",
        access: field!(depletion_time),
    },
    Setting {
        name: "tag_time",
        label: "Tag time",
        symbol: "τ_R",
        allowed: Allowed::Whole(0, 1000),
        help: "Steps for which others see that it has eaten.",
        access: field!(tag_time),
    },
    Setting {
        name: "visual_range",
        label: "Visual range",
        symbol: "r_v",
        allowed: Allowed::UpToHalfBox,
        help: "How far a forager sees others. 0 is blind.",
        access: field!(visual_range),
    },
    Setting {
        name: "rules",
        label: "Rules",
        symbol: "",
        allowed: Allowed::Names(RuleSet::NAMES),
        help: "The paper's text, or the authors' code. Sets the next four.",
        access: field!(rule_set),
    },
    Setting {
        name: "cone_half_width",
        label: "Cone half-width",
        symbol: "",
        allowed: Allowed::PositiveUpTo(180.0),
        help: "Degrees that a forager sees to either side.",
        access: rule!(cone_half_width),
    },
    Setting {
        name: "across_edges",
        label: "Across edges",
        symbol: "",
        allowed: Allowed::Names(bool::NAMES),
        help: "Do sight and collection wrap at the edges?",
        access: rule!(across_edges),
    },
    Setting {
        name: "skip_depleted",
        label: "Skip depleted",
        symbol: "",
        allowed: Allowed::Names(bool::NAMES),
        help: "If the nearest target is depleted, take the next in reach?",
        access: rule!(skip_depleted),
    },
    Setting {
        name: "pay_forced_turn",
        label: "Pay in a forced turn",
        symbol: "",
        allowed: Allowed::Names(bool::NAMES),
        help: "Is food paid for in the turn that follows a meal?",
        access: rule!(pay_forced_turn),
    },
    Setting {
        name: "episodes",
        label: "Episodes",
        symbol: "",
        allowed: Allowed::Whole(1, MOST_EPISODES),
        help: "How many fresh worlds the foragers train in.",
        access: field!(episodes),
    },
    Setting {
        name: "steps",
        label: "Steps",
        symbol: "",
        allowed: Allowed::Whole(1, 1_000_000),
        help: "The length of one episode.",
        access: field!(steps),
    },
    Setting {
        name: "damping",
        label: "Damping",
        symbol: "γ",
        allowed: Allowed::Between(0.0, 1.0),
        help: "How fast what was learned is forgotten.",
        access: field!(damping),
    },
    Setting {
        name: "glow",
        label: "Glow",
        symbol: "",
        allowed: Allowed::Between(0.001, 1.0),
        help: "How fast a choice stops earning credit for later food.",
        access: field!(glow),
    },
    Setting {
        name: "seed",
        label: "Seed",
        symbol: "",
        allowed: Allowed::Whole(0, u32::MAX),
        help: "The same seed gives exactly the same run.",
        access: field!(seed),
    },
];
