//! The blind walker of Fig. 6: it flies straight for lengths drawn from two exponentials, and
//! captures the first target that its path touches.

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::{direction, entry, shortest, uniform};
use crate::measure::{Estimate, LineFit, round_to};
use crate::model::{Purpose, world_rng};

/// The paper's walks at each point. As many again try out each weight.
pub const WALKS: u32 = 5_000;
const TARGETS: usize = 10;
const RADIUS: f64 = 0.5;
/// The long flights' scale, in mean free paths.
const LONG_SCALE: f64 = 20.0;
const LONG_WEIGHTS: [f64; 8] = [0.0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.6, 1.0];
const NEAREST_START: f64 = 0.6;
const STARTS: u32 = 20;

/// A periodic box of this side, with ten targets of radius 0.5.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct WalkerBox(pub f64);

impl WalkerBox {
    /// Those of Fig. 6.
    pub const ALL: [Self; 6] =
        [Self(50.0), Self(60.0), Self(70.0), Self(80.0), Self(90.0), Self(100.0)];

    /// T∞.
    pub fn mean_free_path(self) -> f64 {
        self.0 * self.0 / (2.0 * RADIUS * TARGETS as f64)
    }

    /// Twenty values of τ from 0.6 to a third of the side, evenly spaced in the logarithm.
    pub fn start_distances(self) -> impl Iterator<Item = f64> {
        let span = self.0 / 3.0 / NEAREST_START;
        let share = |index| f64::from(index) / f64::from(STARTS - 1);
        (0..STARTS).map(move |index| round_to(6, NEAREST_START * libm::pow(span, share(index))))
    }

    /// Finds the best weight, and then measures it on other walks: the least of several noisy
    /// means would be too low.
    ///
    /// # Panics
    ///
    /// Unless the box is wider than a target and the start distance is above 0, or if `walks` is 0.
    pub fn measure(self, start_distance: f64, walks: u32, seed: u32) -> Walks {
        let time = |long_weight: f64, purpose: Purpose| {
            let walker = BlindWalker { arena: self, start_distance, long_weight };
            walker.mean_time(walks, seed, purpose)
        };
        let trials = LONG_WEIGHTS.map(|weight| (time(weight, Purpose::Tuning).mean, weight));
        let best = trials.into_iter().min_by(|a, b| a.0.total_cmp(&b.0));
        let long_weight = best.expect("there are weights").1;
        let Estimate { mean, sem } = time(long_weight, Purpose::Walking);
        let time = Estimate { mean: round_to(6, mean), sem: sem.map(|sem| round_to(3, sem)) };
        Walks {
            walker: BlindWalker { arena: self, start_distance, long_weight },
            seed,
            walks,
            time,
        }
    }
}

/// A walker, and where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct BlindWalker {
    /// Its box.
    #[serde(rename = "box")]
    pub arena: WalkerBox,
    /// τ: how far from one of the targets it starts, and the scale of its short flights.
    pub start_distance: f64,
    /// The chance that a flight is a long one.
    pub long_weight: f64,
}

/// One point of Fig. 6.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Walks {
    /// The walker with the best weight.
    pub walker: BlindWalker,
    /// The seed of all its walks.
    pub seed: u32,
    /// How many are reported.
    pub walks: u32,
    /// The mean first-passage time.
    pub time: Estimate,
}

impl BlindWalker {
    /// The mean time to the first capture, in a new world for each of at least one walk.
    ///
    /// # Panics
    ///
    /// Unless the box is wider than a target and the start distance is above 0, or if `walks` is 0.
    pub fn mean_time(&self, walks: u32, seed: u32, purpose: Purpose) -> Estimate {
        let point = [self.arena.0, self.start_distance].map(f64::to_le_bytes);
        let stream = xxhash_rust::xxh64::xxh64(point.as_flattened(), 0) as u32;
        let rng = &mut world_rng(seed, purpose, stream);
        let times = (0..walks).map(|_| self.walk(&self.targets(rng), rng, |_| ()));
        Estimate::of(&times.collect::<Vec<_>>()).expect("at least one walk")
    }

    /// A world for a walker that starts at the origin, where none of its targets lies.
    ///
    /// # Panics
    ///
    /// Unless the box is wider than a target and the start distance is above 0.
    pub fn targets(&self, rng: &mut impl Rng) -> Vec<[f64; 2]> {
        self.assert_possible();
        let mut targets = vec![direction(rng).map(|part| part * self.start_distance)];
        while targets.len() < TARGETS {
            let [x, y] = [(); 2].map(|()| (uniform(rng) - 0.5) * self.arena.0);
            targets.extend((x * x + y * y > RADIUS * RADIUS).then_some([x, y]));
        }
        targets
    }

    /// The time from the origin to the first capture. `on_move` hears of each straight piece.
    ///
    /// # Panics
    ///
    /// Unless the box is wider than a target and the start distance is above 0, or if there is no
    /// target.
    pub fn walk(
        &self,
        targets: &[[f64; 2]],
        rng: &mut impl Rng,
        mut on_move: impl FnMut([f64; 2]),
    ) -> f64 {
        self.assert_possible();
        assert!(!targets.is_empty(), "a walk needs a target");
        let side = self.arena.0;
        let offset =
            |from: [f64; 2], to: [f64; 2]| [0, 1].map(|axis| shortest(to[axis] - from[axis], side));
        // No target is nearer than the clearance, so most short flights need no test.
        let (mut at, mut time, mut clearance) = ([0.0; 2], 0.0, 0.0);
        loop {
            let heading = direction(rng);
            let mut left = self.flight_length(rng);
            while left > 0.0 {
                // A piece this short can touch only the image of a target nearest to its middle.
                let mut piece = left.min(0.8 * side);
                let mut hit = f64::INFINITY;
                if piece >= clearance {
                    let half = heading.map(|part| part * piece / 2.0);
                    let middle = [0, 1].map(|axis| shortest(at[axis] + half[axis], side));
                    let mut nearest = f64::INFINITY;
                    for [x, y] in targets.iter().map(|&target| offset(middle, target)) {
                        nearest = nearest.min(x * x + y * y);
                        hit = entry([x + half[0], y + half[1]], heading, RADIUS)
                            .map_or(hit, |way| hit.min(way));
                    }
                    clearance = nearest.sqrt() - RADIUS + piece / 2.0;
                }
                piece = piece.min(hit);
                on_move(heading.map(|part| part * piece));
                time += piece;
                if piece == hit {
                    return time;
                }
                at = [0, 1].map(|axis| shortest(at[axis] + heading[axis] * piece, side));
                left -= piece;
                clearance -= piece;
            }
        }
    }

    /// Any other walker would never find a target.
    fn assert_possible(&self) {
        let is_above = |length: f64, least: f64| length.is_finite() && length > least;
        assert!(is_above(self.arena.0, 2.0 * RADIUS), "a walker's box must be wider than a target");
        assert!(is_above(self.start_distance, 0.0), "a walker's start distance must be above 0");
    }

    fn flight_length(&self, rng: &mut impl Rng) -> f64 {
        let is_long = self.long_weight > 0.0 && uniform(rng) < self.long_weight;
        let scale =
            if is_long { LONG_SCALE * self.arena.mean_free_path() } else { self.start_distance };
        -scale * libm::log(1.0 - uniform(rng))
    }
}

/// T_s = A·T∞ (1 − B·r/τ) fitted to the points of one box, weighted by their standard errors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SingleFit {
    /// A.
    pub a: Estimate,
    /// B.
    pub b: Estimate,
    /// χ² for each degree of freedom.
    pub misfit: f64,
}

impl SingleFit {
    /// `None` for fewer than three points.
    pub fn of(points: &[Walks]) -> Option<Self> {
        let scaled = |Walks { walker, time, .. }: &Walks| {
            let unit = walker.arena.mean_free_path();
            [-RADIUS / walker.start_distance, time.mean / unit, time.sem.unwrap_or(0.0) / unit]
        };
        let line = LineFit::of(&points.iter().map(scaled).collect::<Vec<_>>())?;
        Some(Self { a: line.intercept(), b: line.relative_slope(), misfit: line.misfit })
    }

    /// The fitted T_s in a box.
    pub fn time(&self, arena: WalkerBox, start_distance: f64) -> f64 {
        self.a.mean * arena.mean_free_path() * (1.0 - self.b.mean * RADIUS / start_distance)
    }
}
