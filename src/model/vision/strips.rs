//! Vision among at most 64 agents, with one bit for each.
//!
//! The box is cut into strips along both axes. A few table look-ups give the set of agents in a
//! cone's bounding box, which is usually empty or small, and only those are tested.

use std::hint::select_unpredictable;

use bytemuck::{Pod, Zeroable};
use wide::i32x4;

use super::cone::{Cone, Eyes, MARGIN};
use crate::model::agents::Agents;
use crate::model::simd::Lanes;
use crate::settings::Settings;

const MOST_AGENTS: usize = u64::BITS as usize;
const STRIP_BITS: i32 = 5;
const STRIPS: usize = 1 << STRIP_BITS;

/// A number for each agent. Arrays in one allocation need one pointer and no bounds checks, which
/// counts for much in WebAssembly.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
struct Each([i32; MOST_AGENTS]);

impl Each {
    #[inline(always)]
    fn vectors<L: Lanes>(&mut self) -> &mut [L] {
        bytemuck::cast_slice_mut(&mut self.0)
    }
}

#[derive(Clone)]
pub(crate) struct Strips {
    bounds: Bounds,
    /// Each agent's strips, as the bytes [x, 0, y, 0].
    strips: Each,
    /// The strips of its bounding box, as the bytes [left, right, bottom, top].
    boxes: Each,
    /// For x and y, the agents in each strip. They are all empty between steps.
    members: [[u64; 256]; 2],
    /// For x and y, the agents before each strip, counted on into a second lap in which every bit
    /// is flipped. So the XOR of two entries is the set between them, even across an edge. There
    /// is room for any byte as an index.
    before: [[u64; 257]; 2],
    tagged: u64,
    /// The position that each bit stands for. An empty set points at the last, which repeats a
    /// tagged agent's if there is one: testing that again does no harm.
    at: [i32; MOST_AGENTS + 1],
    /// The positions of each agent's first two tagged suspects and first two untagged ones.
    first: [Each; 4],
    /// How many suspects it has of each kind, and which are not among the first.
    counts: [Each; 2],
    rest: [u64; MOST_AGENTS],
}

/// A cone reaches at most `clamp(slope·h + base, 0, range)` along an axis on which its heading has
/// the part h: that line is a tangent of the true reach, which is concave. In 2⁻¹⁵ of the box.
#[derive(Clone, Copy)]
struct Bounds {
    slope: i16,
    base: i16,
    range: i16,
}

impl Strips {
    pub fn new(settings: &Settings) -> Option<Self> {
        let agents = settings.agents as usize;
        let range = settings.visual_range / settings.box_size;
        let (sin, cos) = libm::sincos(settings.rules().cone_half_width.min(90.0).to_radians());
        let units = |fraction: f64| (fraction * 32_768.0).ceil() as i16;
        (agents <= MOST_AGENTS && range < 0.45).then(|| Self {
            bounds: Bounds {
                slope: units(range * cos),
                base: units(range * sin + MARGIN),
                range: units(range),
            },
            strips: Each::zeroed(),
            boxes: Each::zeroed(),
            members: [[0; 256]; 2],
            before: [[0; 257]; 2],
            tagged: 0,
            at: [0; MOST_AGENTS + 1],
            first: Zeroable::zeroed(),
            counts: Zeroable::zeroed(),
            rest: [0; MOST_AGENTS],
        })
    }

    #[inline(always)]
    pub fn look<L: Lanes, const REFLEX: bool>(
        &mut self,
        cone: Cone,
        eyes: &Eyes,
        agents: &mut Agents,
    ) {
        self.locate::<L>(eyes, agents);
        self.fill_strips(agents.count);
        self.pick_suspects(agents.count);
        let open = self.test_first_suspects::<L, REFLEX>(cone, eyes, agents);
        self.test_the_rest::<REFLEX>(open, cone, eyes, &mut agents.sight);
    }

    /// Finds everyone's strips and bounding box.
    #[inline(always)]
    fn locate<L: Lanes>(&mut self, eyes: &Eyes, agents: &Agents) {
        let n = agents.vectors::<L>();
        let (x, y) = (agents.x.vectors::<L>(n), agents.y.vectors::<L>(n));
        let heading = agents.heading.vectors::<L>(n);
        let seen_at = eyes.at.vectors::<L>(n);
        let strips = &mut self.strips.vectors()[..n];
        let boxes = &mut self.boxes.vectors()[..n];
        let Bounds { slope, base, range } = self.bounds;
        let slope = L::splat_pair(slope, slope);
        let base = L::splat_pair(base, base);
        let (least, most) = (L::splat_pair(2, 2), L::splat_pair(range + 2, range + 2));
        let to_strip = 15 - STRIP_BITS;
        let two_laps = L::splat(0x1_0001 * (2 * STRIPS as i32 - 1));
        for v in 0..n {
            let at = L::top_bits::<15>(x[v], y[v]);
            let lean = heading[v].scale_pairs(slope);
            let low = at.sub_pairs(base.sub_pairs(lean).clamp_pairs(least, most));
            let high = at.add_pairs(base.add_pairs(lean).clamp_pairs(least, most));
            strips[v] = at.shr(to_strip) & two_laps;
            boxes[v] = (low.shr(to_strip) & two_laps) | (high.shr(to_strip) & two_laps).shl(8);
            self.at[v * L::WIDTH..][..L::WIDTH]
                .copy_from_slice(bytemuck::cast_slice(&[seen_at[v]]));
        }
        self.tagged = eyes.tagged_set[0];
        self.at[MOST_AGENTS] = self.at[self.tagged.trailing_zeros() as usize % MOST_AGENTS];
    }

    #[inline(never)]
    fn fill_strips(&mut self, count: usize) {
        let mut agent = 1;
        for [x, _, y, _] in &bytemuck::cast_slice::<_, [u8; 4]>(&self.strips.0)[..count] {
            self.members[0][usize::from(*x)] |= agent;
            self.members[1][usize::from(*y)] |= agent;
            agent <<= 1;
        }
        let everyone = agent.wrapping_sub(1);
        let mut so_far = [0, 0];
        for strip in 0..STRIPS {
            for (axis, so_far) in so_far.iter_mut().enumerate() {
                *so_far |= std::mem::take(&mut self.members[axis][strip]);
                self.before[axis][strip + 1] = *so_far;
                self.before[axis][strip + 1 + STRIPS] = *so_far ^ everyone;
            }
        }
    }

    #[inline(never)]
    fn pick_suspects(&mut self, count: usize) {
        let (boxes, [across, along]) =
            (bytemuck::cast_slice::<_, [u8; 4]>(&self.boxes.0), &self.before);
        let mut others = !1u64;
        for (suspects, [left, right, bottom, top]) in self.rest[..count].iter_mut().zip(boxes) {
            let columns = across[usize::from(*left)] ^ across[usize::from(*right) + 1];
            let rows = along[usize::from(*bottom)] ^ along[usize::from(*top) + 1];
            *suspects = columns & rows & others;
            others = others.rotate_left(1);
        }
        for agent in 0..count {
            let mut tagged = self.rest[agent] & self.tagged;
            let mut untagged = self.rest[agent] ^ tagged;
            self.counts[0].0[agent] = tagged.count_ones() as i32;
            self.counts[1].0[agent] = untagged.count_ones() as i32;
            self.first[0].0[agent] = take(&self.at, &mut tagged);
            self.first[1].0[agent] = take(&self.at, &mut tagged);
            self.first[2].0[agent] = take(&self.at, &mut untagged);
            self.first[3].0[agent] = take(&self.at, &mut untagged);
            self.rest[agent] = tagged | untagged;
        }
    }

    /// Sets the sights from the first suspects, and returns the set for which the rest may matter.
    #[inline(always)]
    fn test_first_suspects<L: Lanes, const REFLEX: bool>(
        &mut self,
        cone: Cone,
        eyes: &Eyes,
        agents: &mut Agents,
    ) -> u64 {
        let n = agents.vectors::<L>();
        let [a, b, c, d] = self.first.each_mut().map(|first| &first.vectors::<L>()[..n]);
        let [tagged, untagged] = self.counts.each_mut().map(|count| &count.vectors::<L>()[..n]);
        let sight = agents.sight.vectors_mut::<L>(n);
        let anyone_is_tagged = L::splat(-i32::from(self.tagged != 0));
        let two = L::splat(2);
        let mut open = 0;
        for (v, eye) in eyes.vectors::<L>(cone, n).enumerate() {
            let sees_tagged =
                (eye.sees::<REFLEX>(a[v]) | eye.sees::<REFLEX>(b[v])) & anyone_is_tagged;
            let sees_any = sees_tagged | eye.sees::<REFLEX>(c[v]) | eye.sees::<REFLEX>(d[v]);
            sight[v] = sees_any.shr(31) + sees_tagged.shr(31);
            let not = L::splat(-1);
            let matters = ((two - tagged[v]) & (sees_tagged ^ not))
                | ((two - untagged[v]) & (sees_any ^ not));
            open |= u64::from(matters.signs()) << (v * L::WIDTH);
        }
        open
    }

    /// Goes round the open agents, four suspects at a time. Nothing branches on an outcome, which
    /// in a cluster could not be predicted.
    #[inline(never)]
    fn test_the_rest<const REFLEX: bool>(
        &mut self,
        mut open: u64,
        cone: Cone,
        eyes: &Eyes,
        sights: &mut [i32],
    ) {
        while open != 0 {
            let mut round = std::mem::take(&mut open);
            while round != 0 {
                let agent = round.trailing_zeros() as usize;
                round &= round - 1;
                let tagged = self.rest[agent] & self.tagged;
                let untagged = self.rest[agent] & !self.tagged;
                let kind = select_unpredictable(tagged != 0, tagged, untagged);
                let mut left = kind;
                let others = i32x4::from(std::array::from_fn(|_| take(&self.at, &mut left)));
                let in_view = eyes.of_agent(cone, agent).sees::<REFLEX>(others).signs() != 0;
                let sight = sights[agent].max(i32::from(in_view) << u32::from(tagged != 0));
                sights[agent] = sight;
                let could_raise = [u64::MAX, self.tagged, 0, 0][sight as usize % 4];
                self.rest[agent] = (self.rest[agent] ^ kind ^ left) & could_raise;
                open |= u64::from(self.rest[agent] != 0) << agent;
            }
        }
    }
}

/// Removes an agent from a set and gives its position.
#[inline(always)]
fn take(at: &[i32; MOST_AGENTS + 1], set: &mut u64) -> i32 {
    let position = at[set.trailing_zeros() as usize];
    *set &= set.wrapping_sub(1);
    position
}
