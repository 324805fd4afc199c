//! The two idealised walkers of the paper's formula, moving. It is a sketch, and measures nothing.

use std::f64::consts::TAU;

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{Purpose, world_rng};
use crate::plot::{Chart, two_walkers_chart};

const SIDE: f64 = 24.0;
const CIRCLE: f64 = 4.0;
const START_DISTANCE: f64 = 7.0;
const MILLISECONDS_A_STEP: f64 = 70.0;
const TRAIL_STEPS: usize = 40;

pub struct Sketch {
    rng: Xoshiro256PlusPlus,
    /// The loner's and the follower's latest places.
    trails: [Vec<[f64; 2]>; 2],
    loners_heading: f64,
    last_step: f64,
}

impl Default for Sketch {
    fn default() -> Self {
        let rng = world_rng(1, Purpose::Watching, 0);
        let mut sketch =
            Self { rng, trails: Default::default(), loners_heading: 0.0, last_step: 0.0 };
        // So that a picture that stands still shows both ways too.
        for _ in 0..TRAIL_STEPS {
            sketch.step();
        }
        sketch
    }
}

impl Sketch {
    /// Returns whether they have moved by this time.
    pub fn advance(&mut self, now: f64) -> bool {
        let is_due = now - self.last_step >= MILLISECONDS_A_STEP;
        if is_due {
            self.last_step = now;
            self.step();
        }
        is_due
    }

    pub fn chart(&self) -> Chart {
        two_walkers_chart(SIDE, CIRCLE, self.trails.each_ref().map(Vec::as_slice))
    }

    fn step(&mut self) {
        let middle = SIDE / 2.0;
        for (kind, trail) in self.trails.iter_mut().enumerate() {
            let is_loner = kind == 0;
            let any_heading = self.rng.random::<f64>() * TAU;
            let [x, y] = trail.last().copied().unwrap_or([middle; 2]);
            let distance = (x - middle).hypot(y - middle);
            // One that has reached the food starts anew.
            if distance < 1.0 {
                *trail = vec![ahead([middle; 2], any_heading, START_DISTANCE)];
                if is_loner {
                    self.loners_heading = self.rng.random::<f64>() * TAU;
                }
                continue;
            }
            let heading = match (is_loner, distance < CIRCLE) {
                (true, _) => self.loners_heading,
                (false, true) => (middle - y).atan2(middle - x),
                (false, false) => any_heading,
            };
            trail.push(ahead([x, y], heading, 1.0));
            trail.drain(..trail.len().saturating_sub(TRAIL_STEPS));
        }
    }
}

fn ahead([x, y]: [f64; 2], heading: f64, length: f64) -> [f64; 2] {
    [x + length * heading.cos(), y + length * heading.sin()].map(|at| at.rem_euclid(SIDE))
}
