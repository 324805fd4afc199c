//! Two maps of where the targets are, which spare most steps a search. They only rule places out,
//! so their resolution changes the speed and never the result.

use crate::model::agents::Agents;
use crate::model::simd::Lanes;
use crate::model::torus::Point;

const NO_TARGET: u32 = u32::MAX;
const SEVERAL_TARGETS: u32 = u32::MAX - 1;

/// The targets that could be in reach of a place.
pub(crate) enum Nearby {
    Only(usize),
    Several,
}

#[derive(Clone)]
pub(crate) struct Footprints {
    reach: u64,
    /// A fine map with one bit a cell: does any target's disc touch it?
    touched: Vec<u32>,
    fine: Raster,
    /// A coarse map of which target's disc touches each cell.
    owners: Vec<u32>,
    coarse: Raster,
}

impl Footprints {
    pub fn new(targets: usize, reach: u64) -> Self {
        // Finer cells than these cost more in cache misses and drawing than they save.
        let raster = |cells_per_target: usize, cells_per_radius: u64| {
            let for_count = (targets * cells_per_target).isqrt() as u64;
            let for_size = (cells_per_radius << 32) / reach.max(1);
            Raster { bits: for_count.min(for_size).clamp(8, 4096).ilog2() }
        };
        let (fine, coarse) = (raster(1000, 4), raster(80, 2));
        Self { reach, touched: vec![0; fine.cells() / 32], fine, owners: vec![0; coarse.cells()], coarse }
    }

    pub fn redraw(&mut self, targets: &[Point]) {
        self.touched.fill(0);
        self.owners.fill(NO_TARGET);
        for (target, &centre) in targets.iter().enumerate() {
            self.fine.cover_disc(centre, self.reach, |cell| self.touched[cell / 32] |= 1 << (cell % 32));
            self.coarse.cover_disc(centre, self.reach, |cell| {
                let owner = &mut self.owners[cell];
                *owner = if *owner == NO_TARGET { target as u32 } else { SEVERAL_TARGETS };
            });
        }
    }

    /// Lists the agents whose cell a target touches.
    #[inline(always)]
    pub fn find_visitors<L: Lanes>(&self, agents: &Agents, visitors: &mut Vec<usize>) {
        visitors.clear();
        let (n, bits) = (agents.vectors::<L>(), self.fine.bits as i32);
        let xs = agents.x.vectors::<L>(n).chunks(64 / L::WIDTH);
        let ys = agents.y.vectors::<L>(n).chunks(64 / L::WIDTH);
        for (group, (xs, ys)) in xs.zip(ys).enumerate() {
            let mut touching = 0;
            for (v, (x, y)) in xs.iter().zip(ys).enumerate() {
                let cell = y.shr(32 - bits).shl(bits) | x.shr(32 - bits);
                touching |= u64::from(cell.look_up_bits(&self.touched)) << (v * L::WIDTH);
            }
            let phantoms = (64 * (group + 1)).saturating_sub(agents.count);
            touching &= u64::MAX >> phantoms;
            while touching != 0 {
                visitors.push(64 * group + touching.trailing_zeros() as usize);
                touching &= touching - 1;
            }
        }
    }

    /// For a place that [`Self::find_visitors`] did not rule out.
    #[inline(always)]
    pub fn nearby(&self, at: Point) -> Nearby {
        match self.owners[self.coarse.cell(at)] {
            NO_TARGET | SEVERAL_TARGETS => Nearby::Several,
            target => Nearby::Only(target as usize),
        }
    }
}

/// The box cut into 2^`bits` cells each way.
#[derive(Clone, Copy)]
struct Raster {
    bits: u32,
}

impl Raster {
    fn cells(self) -> usize {
        1 << (2 * self.bits)
    }

    #[inline(always)]
    fn cell(self, at: Point) -> usize {
        ((at.y >> (32 - self.bits)) << self.bits | at.x >> (32 - self.bits)) as usize
    }

    fn cover_disc(self, centre: Point, radius: u64, mut mark: impl FnMut(usize)) {
        let (shift, wrap) = (32 - self.bits, (1 << self.bits) - 1);
        let (x, y, radius) = (i64::from(centre.x), i64::from(centre.y), radius as i64 + 1);
        for row in (y - radius) >> shift..=(y + radius) >> shift {
            let dy = y.clamp(row << shift, (row + 1) << shift) - y;
            let half_chord = ((radius * radius - dy * dy) as f64).sqrt() as i64 + 1;
            for column in (x - half_chord) >> shift..=(x + half_chord) >> shift {
                mark(((row & wrap) << self.bits | column & wrap) as usize);
            }
        }
    }
}
