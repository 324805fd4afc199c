//! The value of a setting, and the values that it may take.

use std::cmp::Ordering;
use std::fmt;

use crate::words::{say, word};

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

impl Allowed {
    /// Whether a number is within the bounds. Half the box is checked with the other settings.
    pub(super) fn spans(self, number: f64) -> bool {
        match self {
            Self::Whole(low, high) => (low.into()..=high.into()).contains(&number),
            Self::Between(low, high) => (low..=high).contains(&number),
            Self::PositiveUpTo(high) => number > 0.0 && number <= high,
            Self::UpToHalfBox => number >= 0.0 && number.is_finite(),
            Self::Names(_) => false,
        }
    }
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
