//! The box has no real edge, so the view may drift until its own edges cut no crowd.

use crate::app::body::{Body, shortest, within_box};

/// Lengths are fractions of the box's side. Foragers in a crowd are kept this far from the edges.
const MARGIN: f32 = 0.09;
const SPEED_PER_SECOND: f32 = 0.14;
const CLOSE_ENOUGH: f32 = 0.002;
const PLACES_TRIED: u8 = 50;
/// A shift by the whole side must bring this many foragers in from the very edge to be worth it.
const RELUCTANCE: f32 = 8.0;

#[derive(Clone, Copy, Default)]
pub struct Drift {
    /// What is added to a place in the world to give that on the screen.
    pub offset: [f32; 2],
    goal: [f32; 2],
}

impl Drift {
    /// Chooses where to go, one axis at a time.
    pub fn aim(&mut self, bodies: &[Body]) {
        for axis in 0..2 {
            let cost = |offset: f32| {
                let crowded = bodies.iter().filter(|body| body.is(Body::IN_CROWD));
                let to_edge = crowded.map(|body| shortest(body.at[axis] + offset).abs());
                let at_edge: f32 = to_edge.map(|distance| (1.0 - distance / MARGIN).max(0.0)).sum();
                at_edge + RELUCTANCE * shortest(offset - self.goal[axis]).abs()
            };
            let places = (0..PLACES_TRIED).map(|place| f32::from(place) / f32::from(PLACES_TRIED));
            let best = places.map(|place| (place, cost(place))).min_by(|a, b| a.1.total_cmp(&b.1));
            // One forager more or less must not set the view going.
            if let Some((place, _)) = best.filter(|best| best.1 < cost(self.goal[axis]) - 1.5) {
                self.goal[axis] = place;
            }
        }
    }

    /// Returns whether it has moved.
    pub fn advance(&mut self, seconds: f32) -> bool {
        let mut has_moved = false;
        for (offset, goal) in self.offset.iter_mut().zip(self.goal) {
            if shortest(goal - *offset).abs() < CLOSE_ENOUGH {
                continue;
            }
            has_moved = true;

            // It slows down as it arrives.
            let speed = (2.5 * shortest(goal - *offset)).clamp(-SPEED_PER_SECOND, SPEED_PER_SECOND);
            *offset = within_box(*offset + speed * seconds);
        }
        has_moved
    }
}
