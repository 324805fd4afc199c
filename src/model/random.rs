//! The random streams. Changing anything here changes every fingerprint.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::simd::{Column, Lanes, Reals};

/// What a world is for. Worlds of different purposes share no random numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A training episode.
    Training = 1,
    /// A run of a frozen evaluation.
    Evaluation = 2,
    /// A world played for people to watch.
    Watching = 3,
    /// The idealised walks that are reported.
    Walking = 4,
    /// The idealised walks by which a walker's strategy is chosen.
    Tuning = 5,
}

/// The generator that lays out world number `index`, so that no world depends on those before it.
pub fn world_rng(seed: u32, purpose: Purpose, index: u32) -> Xoshiro256PlusPlus {
    let key: [u8; 12] = bytemuck::cast([seed, purpose as u32, index].map(u32::to_le_bytes));
    Xoshiro256PlusPlus::seed_from_u64(xxhash_rust::xxh64::xxh64(&key, 0))
}

/// One xoshiro128++ generator for each agent, which gives one word a step.
#[derive(Clone)]
pub(crate) struct AgentRngs {
    state: [Column; 4],
    /// This step's words: the top 20 bits choose the action, the low 12 a new heading.
    pub words: Column,
}

impl AgentRngs {
    pub fn new(agents: usize) -> Self {
        Self {
            state: std::array::from_fn(|_| Column::zeroed(agents)),
            words: Column::zeroed(agents),
        }
    }

    pub fn seed(&mut self, agent: usize, rng: &mut impl Rng) {
        let words = [rng.next_u64(), rng.next_u64()].map(|bits| [bits as i32, (bits >> 32) as i32]);
        for (column, &word) in self.state.iter_mut().zip(words.as_flattened()) {
            column[agent] = word;
        }
    }

    #[inline(always)]
    pub fn advance<L: Lanes>(&mut self, vectors: usize) {
        let [s0, s1, s2, s3] = &mut self.state;
        let (s0, s1) = (s0.vectors_mut::<L>(vectors), s1.vectors_mut::<L>(vectors));
        let (s2, s3) = (s2.vectors_mut::<L>(vectors), s3.vectors_mut::<L>(vectors));
        let words = self.words.vectors_mut::<L>(vectors);
        for v in 0..vectors {
            let (a, b, c, d) = (s0[v], s1[v], s2[v] ^ s0[v], s3[v] ^ s1[v]);
            words[v] = (a + s3[v]).rotate_left(7) + a;
            s0[v] = a ^ d;
            s1[v] = b ^ c;
            s2[v] = c ^ b.shl(9);
            s3[v] = d.rotate_left(11);
        }
    }

    /// What [`Self::uniform`] made of one agent's last word.
    pub fn last_uniform(&self, agent: usize) -> f64 {
        f64::from(self.words[agent] as u32 >> 11 | 1) / f64::from(1 << 21)
    }

    /// A uniform number strictly between 0 and 1, at the midpoint of one of 2²⁰ equal intervals.
    #[inline(always)]
    pub fn uniform<L: Lanes>(words: L) -> Reals<L> {
        (words.shr(11) | L::splat(1)).to_reals() * Reals::splat(1.0 / (1 << 21) as f32)
    }
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::Xoshiro128PlusPlus;

    use super::*;

    #[test]
    fn each_agent_rolls_the_published_xoshiro128_plus_plus() {
        let mut rngs = AgentRngs::new(7);
        let mut plain = Vec::new();
        for agent in 0..7 {
            rngs.seed(agent, &mut world_rng(1, Purpose::Training, agent as u32));
            let seed =
                bytemuck::cast(rngs.state.each_ref().map(|column| column[agent].to_le_bytes()));
            plain.push(Xoshiro128PlusPlus::from_seed(seed));
        }
        for _ in 0..100 {
            rngs.advance::<wide::i32x4>(2);
            for (agent, rng) in plain.iter_mut().enumerate() {
                assert_eq!(rngs.words[agent] as u32, rng.next_u32());
            }
        }
    }

    #[test]
    fn uniform_numbers_are_symmetric_and_never_0_or_1() {
        let words = wide::i32x4::from([0, -1, i32::MAX, i32::MIN]);
        let half = 0.5f32.powi(21);
        let uniform: [f32; 4] = bytemuck::cast(AgentRngs::uniform(words).0);
        assert_eq!(uniform, [half, 1.0 - half, 0.5 - half, 0.5 + half]);
    }
}
