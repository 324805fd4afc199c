//! A forager as it is drawn. Places are fractions of the box's side.

use bytemuck::{Pod, Zeroable};

/// More foragers are drawn as dots, among which a crowd needs no outline.
pub const MOST_AGENTS_AS_SHAPES: usize = 400;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Body {
    pub at: [f32; 2],
    pub direction: [f32; 2],
    /// The sum of those of its constants that apply.
    pub flags: u32,
}

impl Body {
    pub const TAGGED: u32 = 1;
    /// It ate in the last step.
    pub const ATE: u32 = 2;
    /// It saw a tagged forager in the last step, and went straight on.
    pub const RUSHING: u32 = 4;
    /// It counts towards the dense fraction.
    pub const IN_CROWD: u32 = 8;

    pub fn is(&self, flag: u32) -> bool {
        self.flags & flag != 0
    }
}

/// The shortest way round the box that is as far as `way`, in fractions of its side.
pub fn shortest(way: f32) -> f32 {
    way - way.round()
}

/// The place from 0 to 1 that a coordinate wraps to. `rem_euclid` is slow in WebAssembly.
pub fn within_box(coordinate: f32) -> f32 {
    coordinate - coordinate.floor()
}
