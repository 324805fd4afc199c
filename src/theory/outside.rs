//! Where the formulas do not apply.

use std::fmt;

use crate::words::word;

/// Why a formula has no value, or which of its assumptions fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each message says what its variant means")]
pub enum Outside {
    NoTargets,
    StartsOnTarget,
    NoDetection,
    DetectsWithinTarget,
    StartsWithinDetection,
    StartsBeyondCell,
    NotDilute,
    NegativeTime,
    NegativeLength,
    TooLarge,
}

impl Outside {
    /// The reason in the page's words, which may be translated.
    pub fn label(self) -> &'static str {
        match self {
            Self::NoTargets => word("outside.no-targets"),
            Self::StartsOnTarget => word("outside.starts-on-target"),
            Self::NoDetection => word("outside.no-detection"),
            Self::DetectsWithinTarget => word("outside.within-target"),
            Self::StartsWithinDetection => word("outside.within-detection"),
            Self::StartsBeyondCell => word("outside.beyond-cell"),
            Self::NotDilute => word("outside.not-dilute"),
            Self::NegativeTime => word("outside.negative-time"),
            Self::NegativeLength => word("outside.negative-length"),
            Self::TooLarge => word("outside.too-large"),
        }
    }
}

/// These texts are values in the JSON of `forage theory`, so they stay as they were released.
impl fmt::Display for Outside {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoTargets => "there are no targets",
            Self::StartsOnTarget => "the search starts on a target (τ < r)",
            Self::NoDetection => "nothing is detected (λ = 0)",
            Self::DetectsWithinTarget => "the detection circle is smaller than a target (λ < r)",
            Self::StartsWithinDetection => "the search starts inside the detection circle (τ < λ)",
            Self::StartsBeyondCell => "the search starts beyond its target’s cell (τ > b)",
            Self::NotDilute => "the targets are not dilute (τ or λ is over half of b)",
            Self::NegativeTime => "the formula would give a negative time (λ is too far beyond τ)",
            Self::NegativeLength => "the reactive length is negative",
            Self::TooLarge => "it is beyond the range of numbers",
        })
    }
}

impl std::error::Error for Outside {}
