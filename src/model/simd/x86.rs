//! Eight lanes with AVX2 and sixteen with AVX-512, chosen when the program runs.
//!
//! This is the crate's only `unsafe`, because a portable crate offers neither gathers nor 16-bit
//! dot products behind run-time dispatch. The intrinsics are sound because the two vector types
//! are private, and only [`Detected::run`] hands them to other code, after the processor was asked
//! for their instructions. Gathers clamp their indices to the table.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Sub};

use bytemuck::{Pod, Zeroable, cast};

use super::{Kernel, Lanes, Reals};

/// Proof that the processor has an instruction set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Detected {
    avx512: bool,
}

impl Detected {
    pub fn all() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2");
        let avx512 = avx2
            && is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl");
        [avx2.then_some(Self { avx512: false }), avx512.then_some(Self { avx512 })]
            .into_iter()
            .flatten()
    }

    pub fn name(self) -> &'static str {
        if self.avx512 { "AVX-512" } else { "AVX2" }
    }

    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        fn eight<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<Eight>()
        }
        #[target_feature(enable = "avx2,bmi1,bmi2,avx512f,avx512bw,avx512dq,avx512vl")]
        fn sixteen<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<Sixteen>()
        }
        unsafe { if self.avx512 { sixteen(kernel) } else { eight(kernel) } }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
struct Eight(__m256i);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
struct Sixteen(__m512i);

macro_rules! binary {
    ($($method:ident = $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            Self(cast(unsafe { $intrinsic(cast(self.0), cast(other.0)) }))
        }
    )*};
}

macro_rules! operators {
    ($($operator:ident::$method:ident = $eight:ident, $sixteen:ident;)*) => {$(
        impl $operator for Eight {
            type Output = Self;
            binary!($method = $eight);
        }
        impl $operator for Sixteen {
            type Output = Self;
            binary!($method = $sixteen);
        }
    )*};
}

operators! {
    Add::add = _mm256_add_epi32, _mm512_add_epi32;
    Sub::sub = _mm256_sub_epi32, _mm512_sub_epi32;
    Mul::mul = _mm256_mullo_epi32, _mm512_mullo_epi32;
    BitAnd::bitand = _mm256_and_si256, _mm512_and_si512;
    BitOr::bitor = _mm256_or_si256, _mm512_or_si512;
    BitXor::bitxor = _mm256_xor_si256, _mm512_xor_si512;
}

/// The highest index that a gather may use.
#[inline(always)]
fn last_index<T>(table: &[T]) -> i32 {
    i32::try_from(table.len() as isize - 1).ok().filter(|&last| last >= 0).expect("a table to read")
}

impl Lanes for Eight {
    const WIDTH: usize = 8;

    binary!(min = _mm256_min_epi32, max = _mm256_max_epi32, greater = _mm256_cmpgt_epi32);
    binary!(min_pairs = _mm256_min_epi16, max_pairs = _mm256_max_epi16);
    binary!(add_pairs = _mm256_add_epi16, scale_pairs = _mm256_mulhrs_epi16);
    binary!(sub_pairs = _mm256_sub_epi16, dot_pairs = _mm256_madd_epi16);
    binary!(add_as_reals = _mm256_add_ps, mul_as_reals = _mm256_mul_ps);

    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(unsafe { _mm256_set1_epi32(value) })
    }
    #[inline(always)]
    fn shl(self, bits: i32) -> Self {
        Self(unsafe { _mm256_sllv_epi32(self.0, Self::splat(bits).0) })
    }
    #[inline(always)]
    fn shr(self, bits: i32) -> Self {
        Self(unsafe { _mm256_srlv_epi32(self.0, Self::splat(bits).0) })
    }
    #[inline(always)]
    fn shr_signed(self, bits: i32) -> Self {
        Self(unsafe { _mm256_srav_epi32(self.0, Self::splat(bits).0) })
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        Self(unsafe { _mm256_blendv_epi8(no.0, yes.0, self.0) })
    }
    #[inline(always)]
    fn signs(self) -> u32 {
        unsafe { _mm256_movemask_ps(cast(self.0)) as u32 }
    }
    #[inline(always)]
    fn to_reals(self) -> Reals<Self> {
        Reals(Self(cast(unsafe { _mm256_cvtepi32_ps(self.0) })))
    }

    #[inline(always)]
    fn look_up_pairs(self, table: &[[f32; 2]]) -> (Reals<Self>, Reals<Self>) {
        unsafe {
            let index = _mm256_min_epu32(self.0, Self::splat(last_index(table)).0);
            // Lanes 0, 1, 4, 5 and then 2, 3, 6, 7, which the shuffles below put back in order.
            let index = _mm256_permute4x64_epi64::<0b11_01_10_00>(index);
            let start = table.as_ptr().cast();
            let a = cast(_mm256_i32gather_epi64::<8>(start, _mm256_castsi256_si128(index)));
            let b = cast(_mm256_i32gather_epi64::<8>(start, _mm256_extracti128_si256::<1>(index)));
            let first = _mm256_shuffle_ps::<0b10_00_10_00>(a, b);
            let second = _mm256_shuffle_ps::<0b11_01_11_01>(a, b);
            (Reals(Self(cast(first))), Reals(Self(cast(second))))
        }
    }

    #[inline(always)]
    fn look_up_by_low_bits<const N: usize>(&self, table: &[i32; N]) -> Self {
        let index = *self & Self::splat(last_index(table));
        Self(unsafe { _mm256_i32gather_epi32::<4>(table.as_ptr(), index.0) })
    }

    #[inline(always)]
    fn look_up_bytes(self, table: &[u8]) -> Self {
        unsafe {
            let index = _mm256_min_epu32(self.0, Self::splat(last_index(&table[3..])).0);
            Self(_mm256_i32gather_epi32::<1>(table.as_ptr().cast(), index)) & Self::splat(0xff)
        }
    }
}

impl Lanes for Sixteen {
    const WIDTH: usize = 16;

    binary!(min = _mm512_min_epi32, max = _mm512_max_epi32);
    binary!(min_pairs = _mm512_min_epi16, max_pairs = _mm512_max_epi16);
    binary!(add_pairs = _mm512_add_epi16, scale_pairs = _mm512_mulhrs_epi16);
    binary!(sub_pairs = _mm512_sub_epi16, dot_pairs = _mm512_madd_epi16);
    binary!(add_as_reals = _mm512_add_ps, mul_as_reals = _mm512_mul_ps);

    #[inline(always)]
    fn splat(value: i32) -> Self {
        Self(unsafe { _mm512_set1_epi32(value) })
    }
    #[inline(always)]
    fn shl(self, bits: i32) -> Self {
        Self(unsafe { _mm512_sllv_epi32(self.0, Self::splat(bits).0) })
    }
    #[inline(always)]
    fn shr(self, bits: i32) -> Self {
        Self(unsafe { _mm512_srlv_epi32(self.0, Self::splat(bits).0) })
    }
    #[inline(always)]
    fn shr_signed(self, bits: i32) -> Self {
        Self(unsafe { _mm512_srav_epi32(self.0, Self::splat(bits).0) })
    }
    #[inline(always)]
    fn signs_where_below(self, value: Self, limit: Self) -> Self {
        Self(unsafe { _mm512_maskz_mov_epi32(_mm512_cmplt_epu32_mask(value.0, limit.0), self.0) })
    }
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(unsafe { _mm512_movm_epi32(_mm512_cmpgt_epi32_mask(self.0, other.0)) })
    }
    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        Self(unsafe { _mm512_mask_blend_epi32(_mm512_movepi32_mask(self.0), no.0, yes.0) })
    }
    #[inline(always)]
    fn signs(self) -> u32 {
        unsafe { _mm512_movepi32_mask(self.0).into() }
    }
    #[inline(always)]
    fn to_reals(self) -> Reals<Self> {
        Reals(Self(cast(unsafe { _mm512_cvtepi32_ps(self.0) })))
    }

    #[inline(always)]
    fn look_up_pairs(self, table: &[[f32; 2]]) -> (Reals<Self>, Reals<Self>) {
        let even: Self = cast([0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30]);
        unsafe {
            let index = _mm512_min_epu32(self.0, Self::splat(last_index(table)).0);
            let start = table.as_ptr().cast();
            let a = _mm512_i32gather_epi64::<8>(_mm512_castsi512_si256(index), start);
            let b = _mm512_i32gather_epi64::<8>(_mm512_extracti64x4_epi64::<1>(index), start);
            let first = _mm512_permutex2var_epi32(a, even.0, b);
            let second = _mm512_permutex2var_epi32(a, (even + Self::splat(1)).0, b);
            (Reals(Self(first)), Reals(Self(second)))
        }
    }

    #[inline(always)]
    fn look_up_by_low_bits<const N: usize>(&self, table: &[i32; N]) -> Self {
        let index = *self & Self::splat(last_index(table));
        Self(unsafe { _mm512_i32gather_epi32::<4>(index.0, table.as_ptr()) })
    }

    #[inline(always)]
    fn look_up_bytes(self, table: &[u8]) -> Self {
        unsafe {
            let index = _mm512_min_epu32(self.0, Self::splat(last_index(&table[3..])).0);
            Self(_mm512_i32gather_epi32::<1>(index, table.as_ptr().cast())) & Self::splat(0xff)
        }
    }
}
