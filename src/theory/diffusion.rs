//! The collective searcher, idealised: it turns after every step, until a circle absorbs it.

use std::f64::consts::PI;

use rand::Rng;
use serde::{Deserialize, Serialize};

use super::{Outside, Search, direction, entry, shortest, uniform};
use crate::measure::Estimate;
use crate::model::{Purpose, world_rng};

/// A walker in a periodic square that has one target, and so the area 1/ρ. Unlike the formulas, it
/// neither rounds that cell off nor takes its steps to be tiny.
#[derive(Clone, Copy, Debug)]
pub struct DiffusingWalker {
    search: Search,
    side: f64,
    step: f64,
}

/// Simulated times from one start, to set against T_det and T_c.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diffused {
    /// τ.
    pub start_distance: f64,
    /// To a circle that absorbs at the first touch.
    pub absorbing: Estimate,
    /// To one that has the search's reactive length.
    pub partly_absorbing: Estimate,
}

impl DiffusingWalker {
    /// The farthest start that the square has room for in every direction.
    ///
    /// # Errors
    ///
    /// As for [`Search::cell_radius`].
    pub fn farthest_start(search: &Search) -> Result<f64, Outside> {
        Ok(search.cell_radius()? * PI.sqrt() / 2.0)
    }

    /// One with steps of this length, up to the model's 1. Each takes its square, so D stays 1/4.
    ///
    /// # Errors
    ///
    /// If the formulas have no value for this search, or the square has no room for it.
    ///
    /// # Panics
    ///
    /// Unless the step is above 0 and the search's lengths are finite.
    pub fn new(search: &Search, step: f64) -> Result<Self, Outside> {
        let side = 2.0 * Self::farthest_start(search)?;
        search.robin_time()?;
        search.capture_chance()?;
        let lengths =
            [side, search.depletion_time, search.detection_length, search.reactive_length];
        assert!(
            step > 0.0 && lengths.iter().all(|length| length.is_finite()),
            "a walker needs a step above 0, and finite lengths"
        );
        // A step must not reach the circle's next image.
        match search.depletion_time.max(search.detection_length + step) <= side / 2.0 {
            true => Ok(Self { search: *search, side, step }),
            false => Err(Outside::StartsBeyondCell),
        }
    }

    /// The mean times of at least one walk to each kind of circle.
    ///
    /// # Panics
    ///
    /// If `walks` is 0.
    pub fn measure(&self, walks: u32, seed: u32) -> Diffused {
        let start_distance = self.search.depletion_time;
        let rng = &mut world_rng(seed, Purpose::Walking, (start_distance as f32).to_bits());
        // The flux onto a wall is n·v/π plus half the net flux. Robin's condition makes that D·n/ℓ.
        let partly = 1.0 / (4.0 * self.search.reactive_length / (PI * self.step) + 0.5);
        let [absorbing, partly_absorbing] = [1.0, partly].map(|chance| {
            let times: Vec<f64> = (0..walks).map(|_| self.walk(chance, rng)).collect();
            Estimate::of(&times).expect("at least one walk")
        });
        Diffused { start_distance, absorbing, partly_absorbing }
    }

    /// At each touch the circle absorbs with this chance, and otherwise mirrors the walker.
    fn walk(&self, chance: f64, rng: &mut impl Rng) -> f64 {
        let radius = self.search.detection_length;
        let mut at = direction(rng).map(|part| part * self.search.depletion_time);
        let mut path = 0.0;
        loop {
            let mut heading = direction(rng);
            let mut left = self.step;
            if let Some(way) =
                entry(at.map(|part| -part), heading, radius).filter(|&way| way < left)
            {
                if uniform(rng) < chance {
                    return (path + way) * self.step;
                }
                at = [0, 1].map(|axis| at[axis] + way * heading[axis]);
                let inwards = (at[0] * heading[0] + at[1] * heading[1]) / (radius * radius);
                heading = [0, 1].map(|axis| heading[axis] - 2.0 * inwards * at[axis]);
                left -= way;
            }
            at = [0, 1].map(|axis| shortest(at[axis] + left * heading[axis], self.side));
            path += self.step;
        }
    }
}
