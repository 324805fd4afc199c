//! What the results say of a claim.

use crate::words::{say, word};

/// What was measured, and how each of the claim's checks came out.
pub struct Finding {
    /// For people.
    pub measurement: String,
    /// In the order of the criteria.
    pub checks: Vec<bool>,
}

/// One of the criteria of a claim, and how it came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Check {
    /// What must be so.
    pub condition: &'static str,
    /// Whether it is.
    pub passes: bool,
}

impl Check {
    /// The checks of the claim with this number, from their outcomes in the order of its criteria.
    pub fn of_claim(number: usize, outcomes: &[bool]) -> Vec<Self> {
        let check = |(place, &passes): (usize, &bool)| Self {
            condition: word(&format!("check.{number}-{place}")),
            passes,
        };
        (1..).zip(outcomes).map(check).collect()
    }
}

/// The one wording of a verdict, from how its checks came out.
pub fn judged(outcomes: impl ExactSizeIterator<Item = bool>) -> String {
    let checks = outcomes.len();
    match outcomes.filter(|&passes| passes).count() {
        0 => word("claim.fails").into(),
        passed if passed == checks => word("claim.holds").into(),
        passed => say!("claim.partly", passed, checks),
    }
}

pub fn is_most(passes: usize, all: usize) -> bool {
    all > 0 && 4 * passes >= 3 * all
}

pub fn finding<const N: usize>(checks: [bool; N], measurement: String) -> Option<Finding> {
    Some(Finding { measurement, checks: checks.into() })
}
