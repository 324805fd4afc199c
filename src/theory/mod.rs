//! The paper's first-passage model of the two strategies: its formulas, and the idealised walkers
//! that they describe. `docs/theory.md` gives both in words.

mod blind_walker;
mod diffusion;
mod formulas;
mod outside;

pub use blind_walker::{BlindWalker, WalkerBox, Walks};
pub use diffusion::{Diffused, DiffusingWalker};
pub use formulas::{B, Search, crossover};
pub use outside::Outside;

// Only the page, the command and the tests need these.
#[doc(hidden)]
pub use self::{
    blind_walker::{SingleFit, WALKS},
    formulas::Formula,
};

use rand::Rng;

/// From 0 up to 1.
fn uniform(rng: &mut impl Rng) -> f64 {
    (rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64
}

/// A uniform unit vector. Rejection needs no sine, so every platform gets the same bits.
fn direction(rng: &mut impl Rng) -> [f64; 2] {
    loop {
        let bits = rng.next_u64();
        let [x, y] = [bits as i32, (bits >> 32) as i32].map(f64::from);
        let squared = x * x + y * y;
        if squared > 0.0 && squared < (1u64 << 62) as f64 {
            return [(x * x - y * y) / squared, 2.0 * x * y / squared];
        }
    }
}

/// The shortest form of an offset, of less than one and a half sides, in a periodic box.
fn shortest(offset: f64, side: f64) -> f64 {
    match offset {
        _ if offset > side / 2.0 => offset - side,
        _ if offset < -side / 2.0 => offset + side,
        _ => offset,
    }
}

/// How far a ray from outside a circle goes before it enters it, if it does.
fn entry([x, y]: [f64; 2], [dx, dy]: [f64; 2], radius: f64) -> Option<f64> {
    let (along, across) = (x * dx + y * dy, x * dy - y * dx);
    let half_chord_squared = radius * radius - across * across;
    (along > 0.0 && half_chord_squared > 0.0).then(|| (along - half_chord_squared.sqrt()).max(0.0))
}
