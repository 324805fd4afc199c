//! Targets that diffuse: each takes a step of one length in a new direction, in every step.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::heading::{self, COMPASS};
use crate::model::torus::{Point, Torus};
use crate::settings::Settings;

/// How many of the compass's 4096 headings a word of 64 bits chooses.
const HEADINGS_IN_A_WORD: usize = 5;

#[derive(Clone)]
pub(crate) struct Drift {
    /// The step along each heading.
    steps: Box<[Point; 4096]>,
    rng: Xoshiro256PlusPlus,
    /// Where the targets were when their footprints were drawn.
    drawn_at: Vec<Point>,
    /// How far a target may stray from there, in fixed-point units. It changes only the speed.
    pub slack: u64,
}

impl Drift {
    /// `None` for targets that stay put.
    pub fn new(settings: &Settings) -> Option<Self> {
        let torus = Torus::new(settings.box_size);
        let speed = settings.target_speed;
        let step = |word: usize| {
            let [x, y] = heading::direction(COMPASS.choose_one(word as u32));
            torus.point(speed * x, speed * y)
        };
        (speed > 0.0).then(|| Self {
            steps: Box::new(std::array::from_fn(step)),
            rng: Xoshiro256PlusPlus::seed_from_u64(0),
            drawn_at: Vec::new(),
            slack: torus.units(1.5 * speed.sqrt()) as u64,
        })
    }

    pub fn begin(&mut self, targets: &[Point], rng: &mut impl Rng) {
        self.rng = Xoshiro256PlusPlus::seed_from_u64(rng.next_u64());
        self.drawn_at = targets.into();
    }

    /// Moves every target. Returns whether their footprints must now be drawn again.
    #[inline(never)]
    pub fn step(&mut self, targets: &mut [Point]) -> bool {
        for some in targets.chunks_mut(HEADINGS_IN_A_WORD) {
            let mut word = self.rng.next_u64();
            for target in some {
                *target = target.moved_by(self.steps[word as usize % 4096]);
                word >>= 12;
            }
        }
        let strays =
            targets.iter().zip(&self.drawn_at).map(|(now, &then)| now.squared_units_to(then));
        let has_strayed = strays.max().unwrap_or(0) > self.slack * self.slack;
        if has_strayed {
            self.drawn_at.copy_from_slice(targets);
        }
        has_strayed
    }
}
