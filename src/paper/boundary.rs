//! The boundary between scattered and clustered foragers in Figs. 4b and 4c, and the reactive
//! length whose crossover comes nearest to it.

use crate::measure::Estimate;
use crate::study::{Quantity, Results, Sweep};
use crate::theory::crossover;

/// Foragers count as clustered below this Clark–Evans index.
const ONSET_INDEX: f64 = 0.9;
/// How far above the formula the authors' notebook draws λ* in Fig. 4. It plots the curve on an axis
/// of indices, whose 0 is labelled r_v = 2.
pub const NOTEBOOK_SHIFT: f64 = 2.0;
/// The fit tries every tenth of a step up to this length.
const LONGEST_TRIED: u32 = 200;

/// The place of the first of these Clark–Evans indices at which the foragers count as clustered.
pub fn onset(indices: impl IntoIterator<Item = f64>) -> Option<usize> {
    indices.into_iter().position(|index| index < ONSET_INDEX)
}

/// Where a map of R over r_v and τ first shows clusters.
#[derive(Clone, Debug, PartialEq)]
pub struct Boundary {
    /// Pairs of τ and the r_v halfway between the last scattered point and the first clustered one.
    pub points: Vec<[f64; 2]>,
    /// The τ at which nothing clusters within the grid. The fit leaves them out.
    pub beyond_grid: Vec<f64>,
    /// r.
    pub target_radius: f64,
}

impl Boundary {
    /// The boundary in a grid whose first axis is the visual range.
    pub fn of(grid: &Sweep, results: &Results) -> Self {
        let mut boundary = Self {
            points: Vec::new(),
            beyond_grid: Vec::new(),
            target_radius: grid.settings.target_radius,
        };
        for row in grid.rows() {
            let Some(indices) = results.means(&row, Quantity::ClarkEvans) else { continue };
            let tau = f64::from(row[0].depletion_time);
            match onset(indices) {
                Some(0) => {}
                Some(first) => boundary
                    .points
                    .push([tau, row[first - 1].visual_range.midpoint(row[first].visual_range)]),
                None => boundary.beyond_grid.push(tau),
            }
        }
        boundary
    }

    /// The least-squares ℓ, with the error that the scatter about its curve implies.
    pub fn reactive_length(&self) -> Option<Estimate> {
        let curve = |tau: f64, length: f64| crossover(tau, length, self.target_radius);
        let squares = |length: f64| -> Option<f64> {
            self.points
                .iter()
                .map(|&[tau, range]| Some((curve(tau, length)? - range).powi(2)))
                .sum()
        };
        let tried = (0..=10 * LONGEST_TRIED).map(|tenths| f64::from(tenths) / 10.0);
        let (least, mean) = tried
            .filter_map(|length| Some((squares(length)?, length)))
            .min_by(|a, b| a.0.total_cmp(&b.0))?;
        let slope = |tau: f64| Some((curve(tau, mean + 0.01)? - curve(tau, mean)?) / 0.01);
        let leverage =
            self.points.iter().map(|point| Some(slope(point[0])?.powi(2))).sum::<Option<f64>>()?;
        let freedom = self.points.len().checked_sub(1)?;
        Some(Estimate {
            mean,
            sem: (freedom > 0).then(|| (least / freedom as f64 / leverage).sqrt()),
        })
    }
}
