//! The cone of vision as two half-planes and a circle: three 16-bit dot products a pair.

use crate::model::agents::Agents;
use crate::model::simd::{Column, Lanes};
use crate::settings::Settings;

/// Covers the rounding of positions and headings, as a fraction of the box's side.
pub(super) const MARGIN: f64 = 2e-4;

#[derive(Clone, Copy)]
pub(crate) struct Cone {
    /// If so, vision uses 16 bits of each coordinate, so that a difference wraps as the box does.
    /// Else it uses 15, so that none can.
    wraps: bool,
    /// The smallest squared distance that is out of range.
    too_far: i32,
    /// The sine and cosine of the half-width, times 2¹⁵.
    sin: i16,
    cos: i16,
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
    /// Who is tagged: as masks, and with one bit for each agent.
    pub tagged: Column,
    pub tagged_set: Vec<u64>,
}

impl Eyes {
    pub fn new(agents: usize) -> Self {
        let column = || Column::zeroed(agents);
        Self {
            at: column(),
            left_normal: column(),
            right_normal: column(),
            tagged: column(),
            tagged_set: vec![0; agents.div_ceil(64)],
        }
    }

    /// The eyes of one vector of agents.
    #[inline(always)]
    pub fn of_vector<L: Lanes>(&self, cone: Cone, v: usize) -> Eye<L> {
        cone.eye(self.at.view()[v], self.left_normal.view()[v], self.right_normal.view()[v])
    }

    /// One agent's eye in every lane.
    #[inline(always)]
    pub fn of_agent<L: Lanes>(&self, cone: Cone, agent: usize) -> Eye<L> {
        cone.eye(
            L::splat(self.at[agent]),
            L::splat(self.left_normal[agent]),
            L::splat(self.right_normal[agent]),
        )
    }

    /// [`Self::of_vector`] for the first `n` in turn.
    #[inline(always)]
    pub fn vectors<L: Lanes>(&self, cone: Cone, n: usize) -> impl Iterator<Item = Eye<L>> {
        let normals = self.left_normal.vectors(n).iter().zip(self.right_normal.vectors(n));
        self.at.vectors(n).iter().zip(normals).map(
            #[inline(always)]
            move |(&at, (&left, &right))| cone.eye(at, left, right),
        )
    }

    /// [`Self::of_agent`] for each in turn.
    #[inline(always)]
    pub fn each<L: Lanes>(&self, cone: Cone) -> impl Iterator<Item = Eye<L>> {
        let normals = self.left_normal.iter().zip(self.right_normal.iter());
        self.at.iter().zip(normals).map(
            #[inline(always)]
            move |(&at, (&left, &right))| cone.eye(L::splat(at), L::splat(left), L::splat(right)),
        )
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
        let (left, right) =
            (offset.dot_pairs(self.left_normal), offset.dot_pairs(self.right_normal));
        let in_angle = if REFLEX { left | right } else { left & right };
        in_angle.signs_where_below(offset.dot_pairs(offset), self.too_far)
    }
}

impl Cone {
    pub fn new(settings: &Settings) -> Self {
        let rules = settings.rules();
        let units_per_side = if rules.across_edges { 65_536.0 } else { 32_768.0 };
        let range = settings.visual_range / settings.box_size * units_per_side;
        let (sin, cos) = libm::sincos(rules.cone_half_width.to_radians());
        Self {
            wraps: rules.across_edges,
            too_far: ((range * range) as i32).saturating_add(1),
            sin: (sin * 32_767.0).round() as i16,
            cos: (cos * 32_767.0).round() as i16,
            is_reflex: rules.cone_half_width > 90.0,
        }
    }

    #[inline(always)]
    fn eye<L: Lanes>(self, at: L, left_normal: L, right_normal: L) -> Eye<L> {
        Eye { at, left_normal, right_normal, too_far: L::splat(self.too_far) }
    }

    #[inline(always)]
    pub fn aim<L: Lanes>(self, agents: &Agents, now: i32, eyes: &mut Eyes) {
        let n = agents.vectors::<L>();
        let (x, y) = (agents.x.vectors::<L>(n), agents.y.vectors::<L>(n));
        let heading = agents.heading.vectors::<L>(n);
        let until = agents.tagged_until.vectors::<L>(n);
        let at = eyes.at.vectors_mut(n);
        let tagged = eyes.tagged.vectors_mut(n);
        let (left, right) = (eyes.left_normal.vectors_mut(n), eyes.right_normal.vectors_mut(n));
        for v in 0..n {
            at[v] = if self.wraps {
                L::top_bits::<16>(x[v], y[v])
            } else {
                L::top_bits::<15>(x[v], y[v])
            };
            // The edges' outward normals.
            let forward = heading[v].scale_pairs(L::splat_pair(self.sin, self.sin));
            let leftward =
                heading[v].rotate_left(16).scale_pairs(L::splat_pair(-self.cos, self.cos));
            left[v] = leftward.sub_pairs(forward);
            right[v] = L::splat(0).sub_pairs(leftward.add_pairs(forward));
            tagged[v] = until[v].greater(L::splat(now));
        }
        for (set, masks) in eyes.tagged_set.iter_mut().zip(tagged.chunks(64 / L::WIDTH)) {
            let mut bits = 0;
            for mask in masks.iter().rev() {
                bits = bits << L::WIDTH | u64::from(mask.signs());
            }
            *set = bits;
        }
    }
}
