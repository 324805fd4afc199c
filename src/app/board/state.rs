//! One experiment's board: its points, and its link.

use super::code::Code;
use super::experiment::{Bet, FORMAT, Place, RANGES_IN_TURN, has_known_format, read_experiment};
use super::point::Point;
use crate::files::Link;
use crate::words::say;

/// Several classes' worth, and still a link that a QR code can hold.
const MOST_POINTS: usize = 100;
/// The version of the stored entry that first had lines of removed points.
const REMOVALS_FORMAT: &str = "2";

#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub experiment: u32,
    /// In the order in which they came.
    pub points: Vec<Point>,
    /// Whether the precomputed curve is shown.
    pub is_revealed: bool,
    /// Those that the teacher removed or corrected. An older link must not bring them back.
    removed: Vec<Point>,
    /// Those of them that are still on the board with other numbers, so that their codes count already.
    corrected: Vec<Point>,
}

impl Board {
    pub fn new(experiment: u32) -> Self {
        let [points, removed, corrected] = Default::default();
        Self { experiment, points, is_revealed: false, removed, corrected }
    }

    /// An empty board for a new class, to which the old one's links add nothing.
    pub(super) fn wiped(self) -> Self {
        Self { removed: self.points, ..Self::new(self.experiment) }
    }

    pub(super) fn is_untouched(&self) -> bool {
        self.points.is_empty() && self.removed.is_empty()
    }

    /// Adds a code's point, unless that code counts already. Two pupils may have drawn one number.
    /// Gives its index, and what to say.
    pub fn add_code(&mut self, text: &str) -> Result<(usize, String), String> {
        let point = Point::of_code(Code::read_for(self.experiment, text)?);
        let same = self.points.iter().position(|old| *old == point);
        let corrected = self.points.iter().position(|old| old.origin == point.origin);
        match same.or(corrected.filter(|_| self.corrected.contains(&point))) {
            Some(index) => {
                Ok((index, say!("board.counted", point = self.points[index].sentence())))
            }
            None => Ok((self.add(point)?, point.sentence())),
        }
    }

    /// Gives its index.
    pub fn add(&mut self, point: Point) -> Result<usize, String> {
        if self.points.len() == MOST_POINTS {
            return Err(say!("board.full", most = MOST_POINTS));
        }
        self.points.push(point);
        Ok(self.points.len() - 1)
    }

    /// A pupil's point stays that pupil's, so that the same code cannot count twice.
    pub fn correct(&mut self, index: usize, typed: Point) {
        let old = self.points[index];
        let origin = if old.origin.number().is_some() { old.origin } else { typed.origin };
        self.points[index] = Point { origin, ..typed };
        self.removed.push(old);
        self.corrected.extend(old.origin.number().map(|_| old));
    }

    pub fn remove(&mut self, index: usize) -> Point {
        let point = self.points.remove(index);
        self.removed.push(point);
        self.corrected.retain(|old| old.origin != point.origin);
        point
    }

    /// Adds those points of another copy of this board that it has never had.
    pub(super) fn take_points_of(&mut self, other: &Self) {
        self.merge(&listed(&other.points));
    }

    /// Adds those of a link's points that it has never had, and counts those that it cannot take.
    fn merge(&mut self, points: &str) -> usize {
        // Equal points can be typed on purpose, so each that is known answers for one in the link.
        let mut known = [&self.points[..], &self.removed].concat();
        let mut lost = 0;
        for text in points.split(',').filter(|text| !text.is_empty()) {
            let point = Point::read(text);
            match known.iter().position(|it| Some(it.to_string()) == point.map(|it| it.to_string()))
            {
                Some(index) => _ = known.swap_remove(index),
                None if point.is_some_and(|point| self.add(point).is_ok()) => {}
                None => lost += 1,
            }
        }
        lost
    }

    /// A place for each visual range that has no point yet.
    pub fn missing(&self) -> Vec<Place> {
        let numbers = 1..=RANGES_IN_TURN.len() as u32;
        let places = numbers.map(|number| Place { experiment: self.experiment, number });
        let has_point = |range| self.points.iter().any(|point| point.visual_range == range);
        places.filter(|place| !has_point(place.visual_range())).collect()
    }

    /// How the class has bet, or nothing before the first bet.
    pub fn tally(&self) -> String {
        let [apart, crowds] =
            Bet::ALL.map(|bet| self.points.iter().filter(|point| point.bet == Some(bet)).count());
        if apart + crowds == 0 {
            return String::new();
        }
        let won = self.points.iter().filter(|point| point.has_won() == Some(true)).count();
        say!("board.tally", crowds, apart, won)
    }

    /// It is also the form in which a board is stored.
    pub fn link(&self) -> Link {
        let mut link = Link::to_view("board").and("experiment", self.experiment);
        if !self.points.is_empty() {
            link = link.and("points", listed(&self.points));
        }
        link.and("curve", if self.is_revealed { "shown" } else { "hidden" }).and("format", FORMAT)
    }

    /// Takes on a link's points and its curve, and gives the fault of any points that it cannot.
    pub(super) fn take_from(&mut self, link: &mut Link) -> Option<String> {
        if let Some(curve) = link.take("curve") {
            self.is_revealed = curve == "shown";
        }
        let lost = self.merge(&link.take("points")?);
        (lost > 0).then(|| say!("board.lost-points", lost))
    }

    /// From its line among those that are stored. A damaged point costs only itself.
    pub(super) fn restore(text: &str, lines: &[&str]) -> Option<Self> {
        let mut link = Link::parse(text);
        let mut board = Self::new(read_experiment(&link.take("experiment")?).ok()?);
        has_known_format(&mut link).then(|| board.take_from(&mut link))?;
        for mut line in lines.iter().map(|line| Link::parse(line)) {
            if line.take("experiment") == Some(board.experiment.to_string())
                && line.take("format").as_deref() == Some(REMOVALS_FORMAT)
            {
                [board.removed, board.corrected] = ["removed", "corrected"].map(|name| {
                    line.take(name).unwrap_or_default().split(',').filter_map(Point::read).collect()
                });
            }
        }
        Some(board)
    }

    pub(super) fn removals(&self) -> Option<Link> {
        let link = Link::default().and("experiment", self.experiment);
        let mut link = link.and("removed", listed(&self.removed));
        if !self.corrected.is_empty() {
            link = link.and("corrected", listed(&self.corrected));
        }
        (!self.removed.is_empty()).then(|| link.and("format", REMOVALS_FORMAT))
    }
}

fn listed(points: &[Point]) -> String {
    points.iter().map(Point::to_string).collect::<Vec<_>>().join(",")
}
