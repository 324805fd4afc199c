//! Where agents have lately been.

use crate::app::body::Body;

/// Cells along each side.
pub const SIDE: usize = 50;
/// Visits fade over about this many steps.
const MEMORY_STEPS: f32 = 2000.0;

pub struct Density {
    visits: Vec<f32>,
    total: f32,
}

impl Default for Density {
    fn default() -> Self {
        Self { visits: vec![0.0; SIDE * SIDE], total: 0.0 }
    }
}

impl Density {
    pub fn add(&mut self, bodies: &[Body]) {
        let keep = 1.0 - 1.0 / MEMORY_STEPS;
        for visits in &mut self.visits {
            *visits *= keep;
        }
        self.total = self.total * keep + bodies.len() as f32;
        for body in bodies {
            let [column, row] = body.at.map(|fraction| (fraction * SIDE as f32) as usize % SIDE);
            self.visits[row * SIDE + column] += 1.0;
        }
    }

    /// For each cell, row by row, its visits over the mean. A few steps' worth stay faint.
    pub fn relative(&self) -> impl Iterator<Item = f32> {
        let mean = (self.total / (SIDE * SIDE) as f32).max(1.0);
        self.visits.iter().map(move |visits| visits / mean)
    }
}
