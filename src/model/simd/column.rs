//! Storage that reads as single values or as vectors of any width.

use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, Zeroable};

use super::Lanes;

/// The most lanes that any vector has.
pub(crate) const WIDEST: usize = 16;

/// One cache line.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Block([i32; WIDEST]);

impl Block {
    #[inline(always)]
    pub fn vectors<L: Lanes>(&self) -> &[L] {
        bytemuck::cast_slice(std::slice::from_ref(self))
    }

    #[inline(always)]
    pub fn vectors_mut<L: Lanes>(&mut self) -> &mut [L] {
        bytemuck::cast_slice_mut(std::slice::from_mut(self))
    }
}

/// 32-bit values, aligned and padded to whole vectors. It dereferences to a slice with the padding.
#[derive(Clone)]
pub(crate) struct Column(Vec<Block>);

impl Column {
    pub fn zeroed(len: usize) -> Self {
        Self(vec![Block::zeroed(); len.div_ceil(WIDEST)])
    }

    /// The first `count` vectors.
    #[inline(always)]
    pub fn vectors<L: Lanes>(&self, count: usize) -> &[L] {
        &self.view()[..count]
    }

    #[inline(always)]
    pub fn vectors_mut<L: Lanes>(&mut self, count: usize) -> &mut [L] {
        &mut self.view_mut()[..count]
    }

    /// The same bits as another type.
    #[inline(always)]
    pub fn view<T: Pod>(&self) -> &[T] {
        bytemuck::cast_slice(&self.0)
    }

    #[inline(always)]
    pub fn view_mut<T: Pod>(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(&mut self.0)
    }
}

impl Deref for Column {
    type Target = [i32];
    #[inline(always)]
    fn deref(&self) -> &[i32] {
        self.view()
    }
}

impl DerefMut for Column {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [i32] {
        self.view_mut()
    }
}
