//! What a vector of any width can do.

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Sub};

/// A vector of wrapping 32-bit integers. A mask is a vector whose lanes are 0 or -1.
pub(crate) trait Lanes:
    bytemuck::Pod
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
    const WIDTH: usize;

    fn splat(value: i32) -> Self;
    fn shl(self, bits: i32) -> Self;
    /// Shifts zeros in.
    fn shr(self, bits: i32) -> Self;
    /// Shifts copies of the sign in.
    fn shr_signed(self, bits: i32) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn greater(self, other: Self) -> Self;
    /// With `self` a mask: `yes` where it is set, else `no`.
    fn select(self, yes: Self, no: Self) -> Self;
    /// The lanes' sign bits, with lane 0 as bit 0.
    fn signs(self) -> u32;

    /// Subtracts lanes that each hold a pair of 16-bit numbers.
    fn sub_pairs(self, other: Self) -> Self;
    fn add_pairs(self, other: Self) -> Self;
    fn min_pairs(self, other: Self) -> Self;
    fn max_pairs(self, other: Self) -> Self;
    /// Multiplies pairs of signed 16-bit numbers, and divides by 2¹⁵ with rounding.
    fn scale_pairs(self, other: Self) -> Self;
    /// The dot products of lanes that each hold a pair of signed 16-bit numbers.
    fn dot_pairs(self, other: Self) -> Self;

    fn to_reals(self) -> Reals<Self>;
    fn add_as_reals(self, other: Self) -> Self;
    fn mul_as_reals(self, other: Self) -> Self;

    /// With `self` indices into `table`: the first and the second halves of those entries.
    fn look_up_pairs(self, table: &[[f32; 2]]) -> (Reals<Self>, Reals<Self>);
    /// With `self` indices into `table`, which ends in three spare bytes: those entries.
    fn look_up_bytes(self, table: &[u8]) -> Self;

    /// The entries that each lane's low bits index. `N` is a power of two.
    #[inline(always)]
    fn look_up_by_low_bits<const N: usize>(&self, table: &[i32; N]) -> Self {
        let mut entries = *self;
        for lane in bytemuck::cast_slice_mut::<Self, i32>(std::slice::from_mut(&mut entries)) {
            *lane = table[*lane as usize % N];
        }
        entries
    }

    /// The first `WIDTH` of `values`.
    #[inline(always)]
    fn load(values: &[i32]) -> Self {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&values[..Self::WIDTH]))
    }

    #[inline(always)]
    fn rotate_left(self, bits: i32) -> Self {
        self.shl(bits) | self.shr(32 - bits)
    }

    #[inline(always)]
    fn clamp_pairs(self, low: Self, high: Self) -> Self {
        self.max_pairs(low).min_pairs(high)
    }

    /// Keeps the sign bit only where `value < limit`, for unsigned numbers less than 2³¹ apart.
    /// The other bits mean nothing.
    #[inline(always)]
    fn signs_where_below(self, value: Self, limit: Self) -> Self {
        self & (value - limit)
    }

    /// Pairs of the top `BITS` bits of two vectors.
    #[inline(always)]
    fn top_bits<const BITS: i32>(first: Self, second: Self) -> Self {
        first.shr(32 - BITS) | second.shr(32 - BITS).shl(16)
    }

    /// The same pair of 16-bit numbers in every lane.
    #[inline(always)]
    fn splat_pair(first: i16, second: i16) -> Self {
        Self::splat(i32::from(first as u16) | i32::from(second) << 16)
    }
}

/// Lanes read as `f32`. Products and sums round separately: they are never fused.
#[derive(Clone, Copy)]
pub(crate) struct Reals<L>(pub L);

impl<L: Lanes> Reals<L> {
    #[inline(always)]
    pub fn splat(value: f32) -> Self {
        Self(L::splat(value.to_bits() as i32))
    }

    /// A mask of where `self < other`. Floats that are not negative order as their bits do.
    #[inline(always)]
    pub fn below(self, other: Self) -> L {
        other.0.greater(self.0)
    }
}

impl<L: Lanes> Add for Reals<L> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0.add_as_reals(other.0))
    }
}

impl<L: Lanes> Mul for Reals<L> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self(self.0.mul_as_reals(other.0))
    }
}

/// Work that can be done at any vector width.
pub(crate) trait Kernel {
    type Output;
    fn run<L: Lanes>(self) -> Self::Output;
}
