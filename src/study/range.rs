//! A range of numbers as people write it: `a..b` or `a..b:step`.

use super::MOST_RUNS;
use crate::measure::round_to;
use crate::settings::{Allowed, Setting, excerpt, parse_number};
use crate::words::{say, word};

/// Values are rounded to so many digits, so that three steps of 0.1 give 0.3.
const DIGITS: usize = 12;

pub(super) struct Range {
    /// As it is quoted in messages.
    text: String,
    first: f64,
    last: f64,
    step: Option<f64>,
}

impl Range {
    pub fn parse(range: &str) -> Result<Self, String> {
        let text = excerpt(range);
        let (ends, step) = range.split_once(':').unwrap_or((range, "1"));
        let (first, last) =
            ends.split_once("..").filter(|_| !ends.contains("...")).unwrap_or_default();
        let [Some(first), Some(last), Some(step)] = [first, last, step].map(parse_number) else {
            return Err(say!("vary.no-range", text));
        };
        if first > last {
            Err(say!("vary.reversed", text))
        } else if step <= 0.0 {
            Err(say!("vary.step", text))
        } else {
            Ok(Self { text, first, last, step: range.contains(':').then_some(step) })
        }
    }

    /// Its numbers, of which there is at least one, unless there are more than `most`.
    pub fn expand(&self, most: usize) -> Result<Vec<f64>, String> {
        let step = self.step.unwrap_or(1.0);
        let steps = ((self.last - self.first) / step + 1e-9).floor();
        if steps >= most as f64 {
            return Err(say!("vary.long-range", text = self.text, most = MOST_RUNS));
        }
        Ok((0..=steps as usize).map(|i| round_to(DIGITS, self.first + i as f64 * step)).collect())
    }

    /// A warning if its `numbers` stop short of its upper end. If they never leave the lower one
    /// for want of a step, nobody can have meant that, and it is an error.
    pub fn check_end(&self, setting: &Setting, numbers: &[f64]) -> Result<Option<String>, String> {
        let Self { text, first, last, .. } = self;
        let reached = numbers[numbers.len() - 1];
        if reached >= round_to(DIGITS, *last) {
            return Ok(None);
        }
        if numbers.len() > 1 || self.step.is_some() {
            return Ok(Some(say!("vary.stops-short", text, name = setting.name, reached, last)));
        }
        let advice = match setting.allowed {
            Allowed::Whole(..) => word("vary.use-whole-ends").into(),
            _ => say!("vary.use-step", first, last, step = self.fitting_step()),
        };
        Err(say!("vary.one-value", text, reached, advice))
    }

    /// A step that reaches the upper end soon: a round one if there is any.
    fn fitting_step(&self) -> f64 {
        let span = self.last - self.first;
        let unit = libm::exp10(libm::log10(span).floor());
        for factor in [1.0, 0.5, 0.2, 0.1] {
            let step = round_to(1, factor * unit);
            let steps = span / step;
            if (steps - steps.round()).abs() < 1e-10 && (3.0..=20.0).contains(&steps.round()) {
                return step;
            }
        }
        round_to(DIGITS, span / 4.0)
    }
}
