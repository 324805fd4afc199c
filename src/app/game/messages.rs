//! What the game's world tells the page.

use serde::{Deserialize, Serialize};

use crate::app::body::{Body, shortest, within_box};
use crate::app::encoding::bytes;
use crate::model::Sight;

pub const STEPS_IN_A_ROUND: u32 = 90;

/// All that the player's forager knows after a step.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Glimpse {
    pub step: u32,
    pub turned: bool,
    pub ate: bool,
    /// The foragers in its cone. Their places are in steps, ahead of it and to its right.
    #[serde(with = "bytes")]
    pub others: Vec<Body>,
}

impl Glimpse {
    pub fn sight(&self) -> Sight {
        if self.others.iter().any(|body| body.is(Body::TAGGED)) {
            Sight::Rewarded
        } else if self.others.is_empty() {
            Sight::None
        } else {
            Sight::Unrewarded
        }
    }
}

/// The world after a round. Places are fractions of the box's side.
#[derive(Serialize, Deserialize)]
pub struct Reveal {
    #[serde(with = "bytes")]
    pub food: Vec<[f32; 2]>,
    #[serde(with = "bytes")]
    pub others: Vec<Body>,
    /// The player's forager at the start and after each step.
    #[serde(with = "bytes")]
    pub path: Vec<Body>,
    /// The meals of many rounds in this world, with a random walker or a trained forager in its place.
    #[serde(with = "bytes")]
    pub random_meals: Vec<u32>,
    #[serde(with = "bytes")]
    pub trained_meals: Vec<u32>,
}

impl Reveal {
    /// The shift that brings the food to the middle of a picture, whose edges would else cut it.
    pub fn offset_to_middle(&self) -> [f32; 2] {
        let Some(first) = self.food.first() else { return [0.0; 2] };
        [0, 1].map(|axis| {
            let ways: f32 = self.food.iter().map(|at| shortest(at[axis] - first[axis])).sum();
            within_box(0.5 - first[axis] - ways / self.food.len() as f32)
        })
    }

    pub fn meals(&self) -> u32 {
        self.path[1..].iter().filter(|body| body.is(Body::ATE)).count() as u32
    }
}
