//! Headings: unit vectors stored as a pair of 16-bit numbers, made without trigonometry, whose
//! last bits differ between platforms.

use std::f32::consts::FRAC_PI_2;
use std::sync::LazyLock;

use super::simd::Lanes;

/// The length of a stored heading. It leaves room for rounding below 2¹⁵.
const UNIT: f64 = 32_760.0;

/// The evenly spaced headings that a turn chooses from.
pub(crate) static COMPASS: LazyLock<Compass> =
    LazyLock::new(|| Compass(std::array::from_fn(compass_point)));

pub(crate) struct Compass([i32; 4096]);

impl Compass {
    /// The headings that the low 12 bits of these words choose.
    #[inline(always)]
    pub fn choose<L: Lanes>(&self, words: &L) -> L {
        words.look_up_by_low_bits(&self.0)
    }

    pub fn choose_one(&self, word: u32) -> i32 {
        self.0[word as usize % self.0.len()]
    }
}

/// Eleven bits give an angle within ±90°, and the twelfth mirrors it.
fn compass_point(number: usize) -> i32 {
    let angle = ((number % 2048 * 2) as f32 - 2047.0) * (FRAC_PI_2 / 2048.0);
    let even_polynomial = |coefficients: [f32; 4]| {
        coefficients
            .into_iter()
            .rev()
            .fold(0.0, |sum, coefficient| coefficient * UNIT as f32 + angle * angle * sum)
    };
    // Minimax fits on that interval, good to 10⁻⁶ and 7·10⁻⁶.
    let sin = angle * even_polynomial([0.999_996_6, -0.166_648_28, 0.008_306_325, -0.000_183_636]);
    let cos = even_polynomial([0.999_993_3, -0.499_912_44, 0.041_487_75, -0.001_271_209]);
    pack([if number < 2048 { cos } else { -cos }, sin].map(|part| part.round_ties_even() as i32))
}

fn pack([x, y]: [i32; 2]) -> i32 {
    (x & 0xffff) | y << 16
}

/// The heading at this angle from the x axis, in radians.
pub(crate) fn from_angle(angle: f64) -> i32 {
    pack([libm::cos(angle), libm::sin(angle)].map(|part| (part * UNIT).round() as i32))
}

/// A heading's x and y parts, as a unit vector.
pub(crate) fn direction(heading: i32) -> [f64; 2] {
    [heading as i16, (heading >> 16) as i16].map(|part| f64::from(part) / UNIT)
}

/// Turns headings into displacements of one length, in the torus's fixed-point units.
#[derive(Clone, Copy)]
pub(crate) struct Stride {
    /// The length over [`UNIT`] is `factor / 2^shift`, with all 15 bits of `factor` in use.
    factor: i16,
    shift: i32,
}

impl Stride {
    /// The length is at most a fifth of the box's side.
    pub fn new(length_in_units: f64) -> Self {
        let scaled = |shift: i32| (length_in_units / UNIT * f64::from(1 << shift)).round();
        let shift = (0..16).rfind(|&shift| scaled(shift) < 32_768.0).unwrap_or(0);
        Self { factor: scaled(shift) as i16, shift }
    }

    #[inline(always)]
    pub fn along<L: Lanes>(self, heading: L) -> (L, L) {
        let x = heading.dot_pairs(L::splat_pair(self.factor, 0));
        let y = heading.dot_pairs(L::splat_pair(0, self.factor));
        (x.shr_signed(self.shift), y.shr_signed(self.shift))
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use wide::i32x4;

    use super::*;
    use crate::model::Torus;

    fn all_headings() -> impl Iterator<Item = i32> {
        (0..4096).map(|word| COMPASS.choose_one(word))
    }

    fn angle(heading: i32) -> f64 {
        let [x, y] = direction(heading);
        y.atan2(x).rem_euclid(TAU)
    }

    #[test]
    fn random_headings_are_evenly_spaced() {
        let mut angles: Vec<f64> = all_headings().map(angle).collect();
        angles.sort_unstable_by(f64::total_cmp);
        for (i, angle) in angles.iter().enumerate() {
            assert!((angle - (i as f64 + 0.5) * TAU / 4096.0).abs() < 3e-5);
        }
    }

    #[test]
    fn a_stride_is_one_step_long_in_every_box() {
        for side in [5.0, 17.3, 50.0, 141.4, 999.0, 1000.0] {
            let step = Torus::new(side).units(1.0);
            for heading in all_headings() {
                let (x, y) = Stride::new(step).along(i32x4::splat(heading));
                let length = f64::from(x.to_array()[0]).hypot(y.to_array()[0].into());
                assert!((length / step - 1.0).abs() < 6e-5, "{side}: {}", length / step);
            }
        }
    }
}
