//! The workers with which the board trains its own points.

use crate::app::board::Place;
use crate::app::messages::Task;
use crate::app::sweep::worker_count;
use crate::web::browser::dom;
use crate::web::browser::worker::Worker;

/// With more, the points would all come at once, and leave nothing to guess.
const MOST_AT_ONCE: usize = 4;

/// Dropping it ends the trainings.
#[derive(Default)]
pub struct Trainers(Vec<(Place, Worker)>);

impl Trainers {
    /// Ends the trainings that are no longer wanted, and starts as many of the others as fit.
    pub fn train(&mut self, wanted: &[Place], start_worker: &dyn Fn(Place) -> Worker) {
        self.0.retain(|(place, _)| wanted.contains(place));
        let cores = dom::window().navigator().hardware_concurrency() as usize;
        for &place in wanted {
            let has_room = self.0.len() < worker_count(cores).min(MOST_AT_ONCE);
            if has_room && self.0.iter().all(|(busy, _)| *busy != place) {
                let worker = start_worker(place);
                worker.send(Task::Compute(place.run()));
                self.0.push((place, worker));
            }
        }
    }
}
