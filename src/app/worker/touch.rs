//! What a hand does to a world.

use std::f64::consts::TAU;

use rand::{Rng, RngExt};

use crate::app::messages::Touch;
use crate::model::{Point, Torus, World};

/// A forager that is swept away lands this far off, in fractions of the box's side.
const THROW: std::ops::Range<f64> = 0.18..0.5;
/// Food is put down by the handful, since foragers cannot see it and would seldom hit one piece.
const HANDFUL: u32 = 5;
/// In steps.
const HANDFUL_RADIUS: f64 = 0.9;
/// No more is put down than this, beyond what the settings give.
const MOST_FOOD_ADDED: usize = 200;

/// The box with a side of 1, in which a touch's places are given.
fn unit_box() -> Torus {
    Torus::new(1.0)
}

fn point([x, y]: [f32; 2]) -> Point {
    unit_box().point(x.into(), y.into())
}

fn shifted(from: Point, [dx, dy]: [f64; 2]) -> Point {
    let [x, y] = from.fractions();
    unit_box().point(x + dx, y + dy)
}

fn along(angle: f64, length: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(angle);
    [length * cosine, length * sine]
}

/// The numbers of those points that are within reach.
fn within(points: impl Iterator<Item = Point>, at: [f32; 2], reach: f32) -> Vec<usize> {
    let is_near =
        |&(_, other): &(usize, Point)| unit_box().distance(point(at), other) <= reach.into();
    points.enumerate().filter(is_near).map(|(number, _)| number).collect()
}

#[derive(Default)]
pub struct Hand {
    /// The targets that it has picked up.
    held: Vec<usize>,
    added: usize,
}

impl Hand {
    /// Returns whether any forager was moved.
    pub fn touch(&mut self, world: &mut World, touch: Touch, rng: &mut impl Rng) -> bool {
        match touch {
            Touch::Scatter(at, reach) => {
                let places: Vec<Point> = world.positions().collect();
                let swept = within(places.iter().copied(), at, reach);
                for &agent in &swept {
                    let throw = along(rng.random_range(0.0..TAU), rng.random_range(THROW));
                    world.move_agent(agent, shifted(places[agent], throw));
                }
                return !swept.is_empty();
            }
            Touch::ScatterEveryone => {
                for agent in 0..world.settings().agents as usize {
                    world.move_agent(agent, unit_box().point(rng.random(), rng.random()));
                }
                return true;
            }
            Touch::PutFood(at) => self.put_food(world, at, rng),
            Touch::TakeFood(at, reach) => {
                self.held = within(world.targets().iter().copied(), at, reach);
                if self.held.is_empty() {
                    self.put_food(world, at, rng);
                }
            }
            Touch::DragFood(by) => {
                let mut targets = world.targets().to_vec();
                for &target in &self.held {
                    targets[target] = shifted(targets[target], by.map(f64::from));
                }
                world.set_targets(&targets, rng);
            }
        }
        false
    }

    /// Once it has added all that it may, the oldest handful moves.
    fn put_food(&mut self, world: &mut World, at: [f32; 2], rng: &mut impl Rng) {
        let mut targets = world.targets().to_vec();
        if self.added == MOST_FOOD_ADDED {
            let oldest = targets.len() - self.added;
            targets.drain(oldest..oldest + HANDFUL as usize);
            self.added -= HANDFUL as usize;
        }
        self.held = (targets.len()..targets.len() + HANDFUL as usize).collect();
        let radius = HANDFUL_RADIUS / world.torus().side();
        for piece in 0..HANDFUL {
            let angle = TAU * f64::from(piece) / f64::from(HANDFUL);
            targets.push(shifted(point(at), along(angle, radius)));
        }
        self.added += HANDFUL as usize;
        world.set_targets(&targets, rng);
    }
}
