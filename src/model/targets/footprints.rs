//! A map of where the targets are, which spares most steps a search. It only rules places out, so
//! its resolution changes the speed and never the result.

use crate::model::agents::Agents;
use crate::model::simd::Lanes;
use crate::model::torus::Point;

/// Finer cells than these limits cost more in cache misses and drawing than they save.
const MOST_CELLS_PER_TARGET: usize = 400;
const MOST_CELLS_PER_RADIUS: u64 = 4;

/// A cell's byte is one of these two, or else the place of its only target in the row's list.
const EMPTY: u8 = 0;
const SEVERAL: u8 = 1;

/// The targets that could be in reach of a place: several, or else the index of the only one.
#[derive(Clone, Copy)]
pub(crate) struct Nearby(u32);

impl Nearby {
    const SEVERAL: Self = Self(u32::MAX);

    #[inline(always)]
    pub fn only(self) -> Option<usize> {
        (self.0 != Self::SEVERAL.0).then_some(self.0 as usize)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Visit {
    pub agent: usize,
    pub nearby: Nearby,
}

#[derive(Clone)]
pub(crate) struct Footprints {
    reach: u64,
    /// The box is cut into 2^`bits` cells each way.
    bits: u32,
    /// Which target's disc touches each cell, in one byte to fit the processor's cache.
    cells: Vec<u8>,
    /// What the bytes of each row stand for.
    rows: Vec<Vec<Nearby>>,
}

impl Footprints {
    pub fn new(targets: usize, reach: u64) -> Self {
        let for_count = (targets * MOST_CELLS_PER_TARGET).isqrt() as u64;
        let for_size = (MOST_CELLS_PER_RADIUS << 32) / reach.max(1);
        let bits = for_count.min(for_size).clamp(8, 4096).ilog2();
        Self {
            reach,
            bits,
            cells: vec![EMPTY; (1 << (2 * bits)) + 3],
            rows: vec![Vec::new(); 1 << bits],
        }
    }

    pub fn redraw(&mut self, targets: &[Point]) {
        self.cells.fill(EMPTY);
        for row in &mut self.rows {
            row.resize(usize::from(SEVERAL) + 1, Nearby::SEVERAL);
        }
        for (target, &centre) in targets.iter().enumerate() {
            self.draw_disc(centre, Nearby(target as u32));
        }
    }

    fn draw_disc(&mut self, centre: Point, target: Nearby) {
        let shift = 32 - self.bits;
        let wrap = (1 << self.bits) - 1;
        let x = i64::from(centre.x);
        let y = i64::from(centre.y);
        let radius = self.reach as i64 + 1;
        for row in (y - radius) >> shift..=(y + radius) >> shift {
            let list = &mut self.rows[(row & wrap) as usize];
            let byte = u8::try_from(list.len()).inspect(|_| list.push(target)).unwrap_or(SEVERAL);
            let dy = y.clamp(row << shift, (row + 1) << shift) - y;
            let half_chord = ((radius * radius - dy * dy) as f64).sqrt() as i64 + 1;
            for column in (x - half_chord) >> shift..=(x + half_chord) >> shift {
                let cell = &mut self.cells[((row & wrap) << self.bits | column & wrap) as usize];
                *cell = if *cell == EMPTY { byte } else { SEVERAL };
            }
        }
    }

    /// Lists the agents whose cell a target touches.
    #[inline(always)]
    pub fn list_visitors<L: Lanes>(&self, agents: &Agents, visitors: &mut Vec<Visit>) {
        visitors.clear();
        let n = agents.vectors::<L>();
        let bits = self.bits as i32;
        let xs = agents.x.vectors::<L>(n).chunks(64 / L::WIDTH);
        let ys = agents.y.vectors::<L>(n).chunks(64 / L::WIDTH);
        for (group, (xs, ys)) in xs.zip(ys).enumerate() {
            let mut touching = 0;
            for (v, (x, y)) in xs.iter().zip(ys).enumerate() {
                let cell = y.shr(32 - bits).shl(bits) | x.shr(32 - bits);
                let is_touched = cell.look_up_bytes(&self.cells).greater(L::splat(EMPTY.into()));
                touching |= u64::from(is_touched.signs()) << (v * L::WIDTH);
            }
            let phantoms = (64 * (group + 1)).saturating_sub(agents.count);
            touching &= u64::MAX >> phantoms;
            while touching != 0 {
                let agent = 64 * group + touching.trailing_zeros() as usize;
                visitors.push(Visit { agent, nearby: Nearby::SEVERAL });
                touching &= touching - 1;
            }
        }
        // In a loop of their own, the look-ups of a large world wait for memory side by side.
        for Visit { agent, nearby } in visitors {
            *nearby = self.nearby(agents.position(*agent));
        }
    }

    #[inline(always)]
    fn nearby(&self, at: Point) -> Nearby {
        let [row, column] =
            [at.y, at.x].map(|coordinate| (coordinate >> (32 - self.bits)) as usize);
        self.rows[row][usize::from(self.cells[row << self.bits | column])]
    }
}
