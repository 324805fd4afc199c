//! A mean with its error bar.

use serde::{Deserialize, Serialize};

/// The mean of independent samples, and its standard error.
///
/// ```
/// let estimate = foraging_lab::measure::Estimate::of(&[1.0, 3.0]).unwrap();
/// assert_eq!((estimate.mean, estimate.sem), (2.0, Some(1.0)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The mean.
    pub mean: f64,
    /// Its standard error, which one sample does not give.
    pub sem: Option<f64>,
}

impl Estimate {
    /// `None` without samples.
    pub fn of(samples: &[f64]) -> Option<Self> {
        let count = samples.len() as f64;
        let mean = samples.iter().sum::<f64>() / count;
        let squares: f64 = samples.iter().map(|sample| (sample - mean) * (sample - mean)).sum();
        let sem = (samples.len() > 1).then(|| (squares / (count - 1.0) / count).sqrt());
        (!samples.is_empty()).then_some(Self { mean, sem })
    }

    /// An efficiency as meals in a thousand steps.
    pub fn meals(self) -> Self {
        Self { mean: 1000.0 * self.mean, sem: self.sem.map(|sem| 1000.0 * sem) }
    }

    /// Which is the larger, or `Equal` if they are within two combined standard errors.
    pub fn compare(self, other: Self) -> std::cmp::Ordering {
        let error = self.sem.unwrap_or(0.0).hypot(other.sem.unwrap_or(0.0));
        match (self.mean - other.mean).abs() <= 2.0 * error {
            true => std::cmp::Ordering::Equal,
            false => self.mean.total_cmp(&other.mean),
        }
    }

    /// Like `0.0307 ± 0.0002`, with this many decimals. An error is never rounded down to nothing.
    ///
    /// ```
    /// let estimate = foraging_lab::measure::Estimate { mean: 5.34, sem: Some(0.002) };
    /// assert_eq!(estimate.to_text(2), "5.34 ± 0.01");
    /// ```
    pub fn to_text(self, decimals: usize) -> String {
        let last_digit = 0.1f64.powi(decimals as i32);
        match self.sem.map(|sem| if sem > 0.0 { sem.max(last_digit) } else { sem }) {
            Some(sem) => format!("{:.decimals$} ± {sem:.decimals$}", self.mean),
            None => format!("{:.decimals$}", self.mean),
        }
    }
}
