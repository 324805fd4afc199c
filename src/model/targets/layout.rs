//! Where the targets lie when an episode begins.

use std::f64::consts::TAU;

use rand::{Rng, RngExt};

use crate::model::torus::{Point, Torus};
use crate::settings::Settings;

/// Uniform places, or else Gaussian patches around uniform centres, to which they go in turn.
pub(crate) fn scatter_targets(settings: &Settings, rng: &mut impl Rng) -> Vec<Point> {
    let mut uniform = |count: u32| (0..count).map(|_| Point::uniform(rng)).collect::<Vec<_>>();
    if settings.patches == 0 {
        return uniform(settings.targets);
    }
    let centres = uniform(settings.patches.min(settings.targets));
    let torus = Torus::new(settings.box_size);
    let around = |&centre: &Point| {
        // Box and Muller's method, with libm for the same bits everywhere.
        let distance = settings.patch_spread * (-2.0 * libm::log(1.0 - rng.random::<f64>())).sqrt();
        let (sin, cos) = libm::sincos(TAU * rng.random::<f64>());
        centre.moved_by(torus.point(distance * cos, distance * sin))
    };
    centres.iter().cycle().take(settings.targets as usize).map(around).collect()
}
