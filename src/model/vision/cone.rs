//! The cone of vision as two half-planes and a circle: three 16-bit dot products a pair.

use crate::model::agents::Agents;
use crate::model::heading::Rotation;
use crate::model::simd::{Column, Lanes};
use crate::settings::Settings;

#[derive(Clone, Copy)]
pub(crate) struct Cone {
    /// How many low bits of each coordinate vision ignores. With 16, a difference wraps as the box
    /// does; with 17 it cannot.
    dropped_bits: i32,
    /// The smallest squared distance that is out of range.
    too_far: i32,
    /// From the heading to the outward normal of each edge.
    to_left_normal: Rotation,
    to_right_normal: Rotation,
    /// Wider than a half-plane: the union of the two half-planes, not their intersection.
    pub is_reflex: bool,
}

/// What vision needs of each agent in one step.
#[derive(Clone)]
pub(crate) struct Eyes {
    /// The position, as a pair of 16-bit numbers.
    pub at: Column,
    pub left_normal: Column,
    pub right_normal: Column,
    /// A mask.
    pub tagged: Column,
}

impl Eyes {
    pub fn new(agents: usize) -> Self {
        let column = || Column::zeroed(agents);
        Self { at: column(), left_normal: column(), right_normal: column(), tagged: column() }
    }

    /// The eyes of one vector of agents.
    #[inline(always)]
    pub fn of_vector<L: Lanes>(&self, cone: Cone, v: usize) -> Eye<L> {
        Eye {
            at: self.at.view()[v],
            left_normal: self.left_normal.view()[v],
            right_normal: self.right_normal.view()[v],
            too_far: L::splat(cone.too_far),
        }
    }

    /// One agent's eye in every lane.
    #[inline(always)]
    pub fn of_agent<L: Lanes>(&self, cone: Cone, agent: usize) -> Eye<L> {
        Eye {
            at: L::splat(self.at[agent]),
            left_normal: L::splat(self.left_normal[agent]),
            right_normal: L::splat(self.right_normal[agent]),
            too_far: L::splat(cone.too_far),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Eye<L> {
    at: L,
    left_normal: L,
    right_normal: L,
    too_far: L,
}

impl<L: Lanes> Eye<L> {
    /// Negative in the lanes where `other` is in view. The edges are left out, and with them the
    /// apex, so nobody sees itself.
    #[inline(always)]
    pub fn sees<const REFLEX: bool>(self, other: L) -> L {
        let offset = other.sub_pairs(self.at);
        let (left, right) = (offset.dot_pairs(self.left_normal), offset.dot_pairs(self.right_normal));
        let in_angle = if REFLEX { left | right } else { left & right };
        in_angle & (offset.dot_pairs(offset) - self.too_far)
    }
}

impl Cone {
    pub fn new(settings: &Settings) -> Self {
        let rules = settings.rules();
        let dropped_bits = if rules.across_edges { 16 } else { 17 };
        let range = settings.visual_range / settings.box_size * f64::from(1 << (32 - dropped_bits));
        let to_normal = (rules.cone_half_width + 90.0).to_radians();
        Self {
            dropped_bits,
            too_far: (range * range) as i32 + 1,
            to_left_normal: Rotation::new(to_normal),
            to_right_normal: Rotation::new(-to_normal),
            is_reflex: rules.cone_half_width > 90.0,
        }
    }

    #[inline(always)]
    pub fn aim<L: Lanes>(self, agents: &Agents, now: i32, eyes: &mut Eyes) {
        let n = agents.vectors::<L>();
        let (x, y) = (agents.x.vectors::<L>(n), agents.y.vectors::<L>(n));
        let (heading, until) = (agents.heading.vectors::<L>(n), agents.tagged_until.vectors::<L>(n));
        let (at, tagged) = (eyes.at.vectors_mut(n), eyes.tagged.vectors_mut(n));
        let (left, right) = (eyes.left_normal.vectors_mut(n), eyes.right_normal.vectors_mut(n));
        for v in 0..n {
            at[v] = x[v].shr(self.dropped_bits) | y[v].shr(self.dropped_bits).shl(16);
            left[v] = self.to_left_normal.apply(heading[v]);
            right[v] = self.to_right_normal.apply(heading[v]);
            tagged[v] = until[v].greater(L::splat(now));
        }
    }
}
