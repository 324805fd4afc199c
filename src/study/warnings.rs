//! Warnings about input that is used all the same.

use crate::words::say;

/// So many are spelled out.
const MOST_SHOWN: usize = 10;

/// The first few warnings, and a count of the rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Warnings {
    shown: Vec<String>,
    others: usize,
}

impl Warnings {
    /// Adds one.
    pub fn add(&mut self, warning: String) {
        if self.shown.len() < MOST_SHOWN {
            self.shown.push(warning);
        } else {
            self.others += 1;
        }
    }

    /// The warnings, with a last line that sums up those that are not shown.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = self.shown.clone();
        if self.others > 0 {
            lines.push(say!("vary.more-warnings", more = self.others));
        }
        lines
    }
}
