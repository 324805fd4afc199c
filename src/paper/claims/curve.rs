//! A quantity along the visual range, and its thresholds.

use crate::paper::onset;
use crate::words::say;

/// η has jumped once it is this many times the blind value.
pub const JUMP_GAIN: f64 = 1.2;

/// Pairs of r_v and a value.
pub struct Curve(pub Vec<(f64, f64)>);

impl Curve {
    pub fn at(&self, range: f64) -> f64 {
        self.0.iter().find(|point| point.0 == range).map_or(f64::NAN, |point| point.1)
    }

    pub fn over(self, divisor: f64) -> Self {
        Self(self.0.into_iter().map(|(range, value)| (range, value / divisor)).collect())
    }

    pub fn end(&self) -> f64 {
        self.0[self.0.len() - 1].0
    }

    /// The r_v of this point, or one past the end if there is none.
    fn range_at(&self, place: Option<usize>) -> f64 {
        place.map_or(self.end() + 1.0, |place| self.0[place].0)
    }

    pub fn jump(&self) -> f64 {
        self.range_at(self.0.iter().position(|&(_, gain)| gain >= JUMP_GAIN))
    }

    pub fn onset(&self) -> f64 {
        self.range_at(onset(self.0.iter().map(|&(_, index)| index)))
    }

    /// The r_v at which a straight line between neighbouring points passes this level, for the last time.
    pub fn last_crossing(&self, level: f64) -> Option<f64> {
        let [(near, from), (far, to)] = *self
            .0
            .array_windows()
            .rfind(|[(_, from), (_, to)]| (*from < level) != (*to < level))?;
        Some(near + (far - near) * (level - from) / (to - from))
    }

    /// A threshold as text, shown as past the grid's end if it is.
    pub fn describe(&self, threshold: f64) -> String {
        if threshold > self.end() { format!(">{}", self.end()) } else { threshold.to_string() }
    }
}

/// Like `8`, or `8 to 10`.
pub fn span_of_onsets(cuts: &[Curve]) -> String {
    let [low, high] = [f64::min, f64::max]
        .map(|pick| cuts[0].describe(cuts.iter().map(Curve::onset).fold(f64::NAN, pick)));
    if low == high { low } else { say!("figure.between", fewest = low, most = high) }
}

/// Each curve's threshold.
pub fn list(curves: &[Curve], threshold: fn(&Curve) -> f64) -> String {
    let each: Vec<String> = curves.iter().map(|curve| curve.describe(threshold(curve))).collect();
    each.join(", ")
}
