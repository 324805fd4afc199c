//! How clustered the agents are.

use crate::model::{Point, PointGrid, Torus};

/// An agent is in the dense phase with this many others within this distance.
const DENSE_NEIGHBOURS: usize = 5;
const DENSE_RADIUS: f64 = 2.5;

/// The agents' positions at one moment.
///
/// ```
/// use foraging_lab::{measure::Census, model::Torus};
///
/// let torus = Torus::new(10.0);
/// let lattice = (0..100).map(|i| torus.point(f64::from(i % 10), f64::from(i / 10)));
/// assert!((Census::new(torus, lattice).clark_evans().unwrap() - 2.0).abs() < 1e-6);
/// ```
pub struct Census {
    torus: Torus,
    positions: Vec<Point>,
    grid: PointGrid,
}

impl Census {
    /// A census of these positions.
    pub fn new(torus: Torus, positions: impl Iterator<Item = Point>) -> Self {
        let positions: Vec<Point> = positions.collect();
        let mut grid = PointGrid::default();
        grid.rebuild(&positions);
        Self { torus, positions, grid }
    }

    /// The Clark–Evans index R: the mean periodic nearest-neighbour distance over its value for
    /// uniform points in an infinite plane. It is undefined for one agent.
    pub fn clark_evans(&self) -> Option<f64> {
        let mut total = 0.0;
        for (agent, &at) in self.positions.iter().enumerate() {
            total += self.torus.distance(at, self.positions[self.grid.nearest(at, agent)?]);
        }
        let count = self.positions.len() as f64;
        Some(total / count / (0.5 * self.torus.side() / count.sqrt()))
    }

    /// The dense fraction m: the share of agents with at least 5 others within a distance of 2.5.
    pub fn dense_fraction(&self) -> f64 {
        self.are_dense().filter(|&is_dense| is_dense).count() as f64 / self.positions.len() as f64
    }

    /// Whether each agent counts towards the dense fraction.
    pub fn are_dense(&self) -> impl Iterator<Item = bool> {
        let with_itself = DENSE_NEIGHBOURS + 1;
        self.positions
            .iter()
            .map(move |&at| self.grid.has_within(self.torus, at, DENSE_RADIUS, with_itself))
    }
}
