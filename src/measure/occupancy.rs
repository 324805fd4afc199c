//! Where a population has been.

use std::collections::VecDeque;

/// A density map, and the latest paths of the first few agents.
#[derive(Clone, Debug)]
pub struct Occupancy {
    visits: Vec<u32>,
    paths: [VecDeque<[f32; 2]>; 4],
    steps: u32,
}

impl Default for Occupancy {
    fn default() -> Self {
        Self { visits: vec![0; Self::SIDE * Self::SIDE], paths: Default::default(), steps: 0 }
    }
}

impl Occupancy {
    /// The map's cells along each side.
    pub const SIDE: usize = 50;
    /// How much of each path is kept. More would hide the map.
    pub const PATH_STEPS: usize = 150;

    /// Adds one step's positions, as fractions of the box's side.
    pub fn add(&mut self, positions: impl Iterator<Item = [f32; 2]>) {
        self.steps += 1;
        for (agent, at) in positions.enumerate() {
            let [column, row] =
                at.map(|fraction| (fraction * Self::SIDE as f32) as usize % Self::SIDE);
            self.visits[row * Self::SIDE + column] += 1;
            if let Some(path) = self.paths.get_mut(agent) {
                path.push_back(at);
                if path.len() > Self::PATH_STEPS {
                    path.pop_front();
                }
            }
        }
    }

    /// The steps added so far.
    pub fn steps(&self) -> u32 {
        self.steps
    }

    /// For each cell, row by row, its visits over the mean of all cells.
    pub fn relative_density(&self) -> impl Iterator<Item = f64> {
        let mean = self.visits.iter().map(|&visits| f64::from(visits)).sum::<f64>()
            / self.visits.len() as f64;
        self.visits.iter().map(move |&visits| f64::from(visits) / mean.max(f64::MIN_POSITIVE))
    }

    /// The paths, oldest step first.
    pub fn paths(&self) -> &[VecDeque<[f32; 2]>] {
        &self.paths
    }
}
