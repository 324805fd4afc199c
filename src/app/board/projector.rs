//! What the teacher can do to the board, and the points that it trains itself.

use super::boards::Boards;
use super::charts::{Curve, charts, curve_parts, sheet};
use super::experiment::Outcome;
use super::point::Point;
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::pool::{Pool, worker_count};
use crate::app::requests::{Compute, Computed};
use crate::files::Link;
use crate::plot::{Chart, Sheet};
use crate::settings::Choice;
use crate::words::{say, word};

/// With more, the points would all come at once, and leave nothing to guess.
const MOST_TRAININGS_AT_ONCE: usize = 4;

choices! {
    pub enum Action {
        RevealOrHide = "reveal",
        StartOrStopTraining = "train",
        NewExperiment = "new",
        BringBack = "bring-back",
        RemovePoint = "remove",
        CancelCorrection = "cancel",
    }
}

choices! {
    pub enum Pane {
        Invitation = "invitation",
        Points = "points",
    }
}

pub struct Projector {
    device: Device,
    pub boards: Boards,
    pub pane: Pane,
    /// The index of the point that is being corrected.
    pub chosen: Option<usize>,
    /// What is said beside the field for codes: the latest change, or a fault.
    pub message: Result<String, String>,
    /// The index of the point that came last.
    latest: Option<usize>,
    curve: Option<Curve>,
    /// While the board trains its own points.
    trainers: Option<Pool<Compute>>,
}

impl Projector {
    pub fn new(device: Device, stored: &str) -> Self {
        Self {
            device,
            boards: Boards::restore(stored, device.random()),
            pane: Pane::Invitation,
            chosen: None,
            message: Ok(String::new()),
            latest: None,
            curve: None,
            trainers: None,
        }
    }

    /// Takes on what another tab has stored. Each change begins with this, and ends by storing.
    /// Returns whether that lacked points of this tab's, as it does if both wrote at one moment.
    pub fn catch_up(&mut self, stored: &str) -> bool {
        let chosen = self.chosen.map(|index| self.boards.current.points[index]);
        let own =
            std::mem::replace(&mut self.boards, Boards::restore(stored, self.device.random()));
        let theirs = self.boards.to_stored();
        self.boards.take_points_of(&own);
        if self.boards.current.experiment == own.current.experiment {
            self.chosen = self.boards.current.points.iter().position(|&it| Some(it) == chosen);
            self.latest = self.chosen;
        } else {
            self.start_afresh();
            self.message = Ok(word("board.changed-elsewhere").into());
        }
        self.boards.to_stored() != theirs
    }

    /// Follows what a link says, and gives its faults.
    pub fn open(&mut self, link: &mut Link) -> Vec<String> {
        if !link.is_empty() {
            let pane = link.take("pane").and_then(|name| Pane::named(&name));
            self.pane = pane.unwrap_or(Pane::Invitation);
        }
        let before = self.boards.current.clone();
        let faults = self.boards.open(link);
        if self.boards.current != before {
            self.start_afresh();
        }
        faults
    }

    pub fn link(&self) -> Link {
        let link = self.boards.current.link();
        if self.pane == Pane::Invitation { link } else { link.and("pane", self.pane.name()) }
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::RevealOrHide => self.boards.current.is_revealed ^= true,
            Action::StartOrStopTraining => {
                let workers = worker_count(self.device.cores()).min(MOST_TRAININGS_AT_ONCE);
                let pool = Pool::new(self.device, []).with_workers(workers);
                self.trainers = self.trainers.is_none().then_some(pool);
            }
            Action::NewExperiment => {
                self.boards.start_anew();
                self.start_afresh();
                self.pane = Pane::Invitation;
            }
            Action::BringBack => {
                self.boards.bring_back();
                self.start_afresh();
            }
            Action::RemovePoint => {
                if let Some(index) = self.chosen.take() {
                    let point = self.boards.current.remove(index).sentence();
                    self.message = Ok(say!("board.removed", point));
                    self.latest = None;
                }
            }
            Action::CancelCorrection => (self.chosen, self.latest) = (None, None),
        }
    }

    /// Returns whether it was taken.
    pub fn add_code(&mut self, text: &str) -> bool {
        self.message = self.boards.current.add_code(text).map(|(index, news)| {
            self.latest = Some(index);
            news
        });
        self.message.is_ok()
    }

    /// Starts to correct a point, and gives it.
    pub fn choose(&mut self, index: usize) -> Option<Point> {
        let point = *self.boards.current.points.get(index)?;
        self.pane = Pane::Points;
        (self.chosen, self.latest) = (Some(index), Some(index));
        Some(point)
    }

    /// Corrects the chosen point, or else adds one.
    pub fn save_point(&mut self, point: Point) -> Result<(), String> {
        let board = &mut self.boards.current;
        let index = match self.chosen.take() {
            Some(index) => {
                board.correct(index, point);
                index
            }
            None => board.add(point)?,
        };
        self.message = Ok(board.points[index].sentence());
        self.latest = Some(index);
        Ok(())
    }

    /// Forgets what referred to the board that was on show.
    fn start_afresh(&mut self) {
        (self.chosen, self.latest, self.trainers) = (None, None, None);
        self.message = Ok(String::new());
    }

    /// Adds the points that it has trained, and trains those that it still lacks. Returns whether
    /// anything has changed.
    pub fn update(&mut self) -> bool {
        let Some(trainers) = &mut self.trainers else { return false };
        let missing = self.boards.current.missing();
        trainers.set_requests(missing.iter().map(|place| Compute(place.run())).collect());
        let results = trainers.update();
        let has_changed = !results.is_empty() || trainers.is_finished();
        self.trainers.take_if(|trainers| trainers.is_finished());
        for (Compute(run), Computed(result)) in results {
            let Some(&place) = missing.iter().find(|place| place.run() == run) else { continue };
            let point = Point::trained(place, Outcome::of(&result));
            match self.boards.current.add(point) {
                Ok(index) => {
                    self.latest = self.chosen.or(Some(index));
                    // A fault stays until the code is typed again.
                    if self.message.is_ok() {
                        self.message = Ok(point.sentence());
                    }
                }
                Err(fault) => (self.trainers, self.message) = (None, Err(fault)),
            }
        }
        has_changed
    }

    /// Fetches the curve once it is revealed, and returns whether it has just arrived.
    pub fn fetch_curve(&mut self) -> bool {
        if self.curve.is_some() || !self.boards.current.is_revealed {
            return false;
        }
        self.curve = self.device.atlas(curve_parts().collect()).map(|atlas| Curve::of(&atlas));
        self.curve.is_some()
    }

    fn shown_curve(&self) -> Option<&Curve> {
        self.curve.as_ref().filter(|_| self.boards.current.is_revealed)
    }

    pub fn charts(&self) -> [Chart; 2] {
        charts(&self.boards.current, self.shown_curve(), self.latest)
    }

    pub fn sheet(&self) -> Sheet {
        sheet(&self.boards.current, self.shown_curve())
    }

    pub fn is_training(&self) -> bool {
        self.trainers.as_ref().is_some_and(|trainers| !trainers.has_failed())
    }

    pub fn training_button(&self) -> String {
        match self.trainers {
            Some(_) => say!("board.stop-training", left = self.boards.current.missing().len()),
            None => word("board.train").into(),
        }
    }
}
