//! Where each agent's edges, the pairs of a state and an action, lie in the tables of h and glow.
//!
//! An agent's edges are ordered by counter, sight and action, and cut into blocks of one cache
//! line. The tables hold everyone's first block, then everyone's second, and so on. Most steps have
//! low counters, so a large population reads one stretch of memory in order.

use super::simd::{Lanes, WIDEST};
use super::state::{COUNTERS, Sight};

/// The edges in a block.
const BLOCK: usize = WIDEST;

#[derive(Clone, Copy)]
pub(crate) struct Edges {
    /// The agents, with the phantoms. It is odd, so that one agent's blocks share no cache set.
    blocks_per_layer: usize,
    /// Any later sight has the edges of the last of these.
    pub sights: usize,
}

impl Edges {
    pub fn new(agents: usize, sights: usize) -> Self {
        Self { blocks_per_layer: agents.next_multiple_of(WIDEST) + 1, sights }
    }

    pub fn len(self) -> usize {
        self.blocks_up_to(COUNTERS - 1) * self.blocks_per_layer * BLOCK
    }

    /// How many of an agent's blocks hold its edges with counters up to `k`.
    #[inline(always)]
    pub fn blocks_up_to(self, k: usize) -> usize {
        ((k + 1) * 2 * self.sights).div_ceil(BLOCK)
    }

    /// Where an agent's block number `layer` is, counted in blocks.
    #[inline(always)]
    pub fn block(self, agent: usize, layer: usize) -> usize {
        layer * self.blocks_per_layer + agent
    }

    /// The index of a state's edge to *continue*. Its edge to *turn* is the next.
    pub fn index(self, agent: usize, k: usize, sight: Sight) -> usize {
        let own = 2 * (k * self.sights + (sight as usize).min(self.sights - 1));
        self.block(agent, own / BLOCK) * BLOCK + own % BLOCK
    }

    /// Half of [`Self::index`], for the agents of vector number `v`.
    #[inline(always)]
    pub fn states<L: Lanes>(self, v: usize, k: L, sight: L) -> L {
        const AGENTS: [i32; WIDEST] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        let sights = self.sights as i32;
        let own = k.dot_pairs(L::splat(sights)) + sight.min(L::splat(sights - 1));
        let agent = L::load(&AGENTS) + L::splat((v * L::WIDTH) as i32);
        let other_agents = own.shr(3).dot_pairs(L::splat(self.blocks_per_layer as i32 - 1)) + agent;
        other_agents.shl(3) + own
    }
}
