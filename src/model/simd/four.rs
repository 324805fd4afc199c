//! Four lanes, from the `wide` crate: WebAssembly SIMD, NEON or SSE2.

use bytemuck::cast;
use wide::{f32x4, i16x8, i32x4, u32x4};

use super::{Lanes, Reals};

pub const INSTRUCTIONS: &str = if cfg!(target_feature = "simd128") {
    "WebAssembly SIMD"
} else if cfg!(target_feature = "neon") {
    "NEON"
} else if cfg!(target_feature = "sse2") {
    "SSE2"
} else {
    "scalar"
};

impl Lanes for i32x4 {
    const WIDTH: usize = 4;

    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self::from([value; 4])
    }
    #[inline(always)]
    fn shl(self, bits: i32) -> Self {
        self << bits
    }
    #[inline(always)]
    fn shr(self, bits: i32) -> Self {
        cast(cast::<_, u32x4>(self) >> bits)
    }
    #[inline(always)]
    fn shr_signed(self, bits: i32) -> Self {
        self >> bits
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        i32x4::min(self, other)
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        i32x4::max(self, other)
    }
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        self.simd_gt(other)
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        self.bitselect(yes, no)
    }
    #[inline(always)]
    fn signs(self) -> u32 {
        self.to_bitmask()
    }
    #[inline(always)]
    fn sub_pairs(self, other: Self) -> Self {
        cast(cast::<_, i16x8>(self) - cast::<_, i16x8>(other))
    }
    #[inline(always)]
    fn add_pairs(self, other: Self) -> Self {
        cast(cast::<_, i16x8>(self) + cast::<_, i16x8>(other))
    }
    #[inline(always)]
    fn min_pairs(self, other: Self) -> Self {
        cast(cast::<_, i16x8>(self).min(cast(other)))
    }
    #[inline(always)]
    fn max_pairs(self, other: Self) -> Self {
        cast(cast::<_, i16x8>(self).max(cast(other)))
    }
    #[inline(always)]
    fn scale_pairs(self, other: Self) -> Self {
        cast(cast::<_, i16x8>(self).mul_scale_round(cast(other)))
    }
    #[inline(always)]
    fn dot_pairs(self, other: Self) -> Self {
        cast::<_, i16x8>(self).dot(cast(other))
    }
    #[inline(always)]
    fn to_reals(self) -> Reals<Self> {
        Reals(cast(self.round_float()))
    }
    #[inline(always)]
    fn add_as_reals(self, other: Self) -> Self {
        cast(cast::<_, f32x4>(self) + cast::<_, f32x4>(other))
    }
    #[inline(always)]
    fn mul_as_reals(self, other: Self) -> Self {
        cast(cast::<_, f32x4>(self) * cast::<_, f32x4>(other))
    }

    #[inline(always)]
    fn look_up_pairs(self, table: &[[f32; 2]]) -> (Reals<Self>, Reals<Self>) {
        let [a, b, c, d] = self.to_array();
        let [a, b, c, d] =
            [&table[a as usize], &table[b as usize], &table[c as usize], &table[d as usize]];
        (Reals(cast([a[0], b[0], c[0], d[0]])), Reals(cast([a[1], b[1], c[1], d[1]])))
    }

    #[inline(always)]
    fn look_up_bytes(self, table: &[u8]) -> Self {
        let words = self.to_array().map(|index| i32::from(table[index as usize]));
        words.into()
    }
}
