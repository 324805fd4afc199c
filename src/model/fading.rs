//! A table in which every value shrinks by the same factor in each step.

use super::simd::Column;

/// Below this scale the stored numbers would near the end of `f32`'s range.
const SMALLEST_SCALE: f64 = 1.0 / (1u64 << 60) as f64;
/// Smaller values become zero when the table is rescaled, before they can turn subnormal and slow.
const NEGLIGIBLE: f32 = 1e-12;

/// Each value is a stored number times one running scale, so fading them all is one multiplication.
#[derive(Clone)]
pub(crate) struct Fading {
    pub stored: Column,
    pub scale: f64,
}

impl Fading {
    pub fn zeroed(len: usize) -> Self {
        Self { stored: Column::zeroed(len), scale: 1.0 }
    }

    pub fn get(&self, index: usize) -> f64 {
        f64::from(self.stored.view::<f32>()[index]) * self.scale
    }

    pub fn clear(&mut self) {
        self.stored.fill(0);
        self.scale = 1.0;
    }

    /// Multiplies every value by `keep`. Returns whether the stored numbers had to be rewritten.
    #[inline(always)]
    pub fn fade(&mut self, keep: f64) -> bool {
        self.scale *= keep;
        let rescales = self.scale < SMALLEST_SCALE;
        if rescales {
            let scale = std::mem::replace(&mut self.scale, 1.0) as f32;
            let negligible = NEGLIGIBLE / scale;
            for stored in self.stored.view_mut::<f32>() {
                *stored = (if *stored < negligible { 0.0 } else { *stored }) * scale;
            }
        }
        rescales
    }

    /// The stored number that stands for 1.
    #[inline(always)]
    pub fn one(&self) -> f32 {
        (1.0 / self.scale) as f32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fades_like_a_plain_number_across_many_rescalings() {
        for keep in [0.0, 1e-9, 0.5, 0.9, 0.999, 1.0] {
            let mut table = Fading::zeroed(1);
            let mut plain = 0.0;
            for step in 0..100_000 {
                table.fade(keep);
                plain *= keep;
                if step % 7 == 0 {
                    table.stored.view_mut::<f32>()[0] += table.one();
                    plain += 1.0;
                }
                assert!((table.get(0) - plain).abs() <= 1e-5 * plain + 1e-12, "{keep} at {step}");
            }
        }
    }
}
