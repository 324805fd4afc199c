//! The board's points, its link, and the board that it took the place of.

use super::code::Code;
use super::experiment::{
    Bet, FORMAT, Place, RANGES_IN_TURN, experiment_from, has_known_format, read_experiment,
};
use super::point::Point;
use crate::files::Link;
use crate::words::{say, word};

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
}

impl Board {
    pub fn new(experiment: u32) -> Self {
        Self { experiment, points: Vec::new(), is_revealed: false, removed: Vec::new() }
    }

    /// Adds a code's point, unless that code counts already. Two pupils may have drawn one number.
    /// Gives its index, and what to say.
    pub fn add_code(&mut self, text: &str) -> Result<(usize, String), String> {
        let point = Point::of_code(Code::read_for(self.experiment, text)?);
        let same = self.points.iter().position(|old| *old == point);
        let corrected = self.points.iter().position(|old| old.origin == point.origin);
        match same.or(corrected.filter(|_| self.removed.contains(&point))) {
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
        let old = self.remove(index);
        let origin = if old.origin.number().is_some() { old.origin } else { typed.origin };
        self.points.insert(index, Point { origin, ..typed });
    }

    pub fn remove(&mut self, index: usize) -> Point {
        let point = self.points.remove(index);
        self.removed.push(point);
        point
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
    fn take_from(&mut self, link: &mut Link) -> Option<String> {
        if let Some(curve) = link.take("curve") {
            self.is_revealed = curve == "shown";
        }
        let lost = self.merge(&link.take("points")?);
        (lost > 0).then(|| say!("board.lost-points", lost))
    }

    /// A damaged point costs only itself.
    fn restore(text: &str, removals: &[&str]) -> Option<Self> {
        let mut link = Link::parse(text);
        let mut board = Self::new(read_experiment(&link.take("experiment")?).ok()?);
        has_known_format(&mut link).then(|| board.take_from(&mut link))?;
        for mut line in removals.iter().map(|line| Link::parse(line)) {
            if line.take("experiment") == Some(board.experiment.to_string())
                && line.take("format").as_deref() == Some(REMOVALS_FORMAT)
            {
                let points = line.take("removed").unwrap_or_default();
                board.removed = points.split(',').filter_map(Point::read).collect();
            }
        }
        Some(board)
    }

    fn removals(&self) -> Option<Link> {
        let link = Link::default().and("experiment", self.experiment);
        let link = link.and("removed", listed(&self.removed)).and("format", REMOVALS_FORMAT);
        (!self.removed.is_empty()).then_some(link)
    }
}

fn listed(points: &[Point]) -> String {
    points.iter().map(Point::to_string).collect::<Vec<_>>().join(",")
}

/// The board on show, and the last one whose points were put aside. So neither an old link nor a
/// slip of the hand costs a class its work.
#[derive(Debug, PartialEq)]
pub struct Boards {
    pub current: Board,
    pub earlier: Option<Board>,
}

impl Boards {
    /// From what [`Self::to_stored`] gave, or else with a new experiment.
    pub fn restore(stored: &str, random: u32) -> Self {
        let lines: Vec<&str> = stored.lines().collect();
        let board = |line: usize| Board::restore(lines.get(line)?, lines.get(2..).unwrap_or(&[]));
        Self { current: board(0).unwrap_or(Board::new(experiment_from(random))), earlier: board(1) }
    }

    /// A line with the link of each board, and then one for each that has had points removed.
    pub fn to_stored(&self) -> String {
        let earlier = self.earlier.as_ref().map(|board| board.link().to_string());
        let mut lines = vec![self.current.link().to_string(), earlier.unwrap_or_default()];
        let boards = std::iter::once(&self.current).chain(&self.earlier);
        lines.extend(boards.filter_map(Board::removals).map(|link| link.to_string()));
        lines.join("\n")
    }

    /// Shows a link's experiment, with its points added to those that are known. Gives its faults.
    pub fn open(&mut self, link: &mut Link) -> Vec<String> {
        if !has_known_format(link) {
            *link = Link::default();
            return vec![word("board.unknown-link").into()];
        }
        let mut faults = Vec::new();
        match link.take("experiment").as_deref().map(read_experiment) {
            Some(Ok(other)) if other != self.current.experiment => self.turn_to(other),
            Some(Err(fault)) => faults.push(fault),
            _ => {}
        }
        faults.extend(self.current.take_from(link));
        faults
    }

    fn turn_to(&mut self, experiment: u32) {
        let known = self.earlier.take_if(|earlier| earlier.experiment == experiment);
        self.show(known.unwrap_or(Board::new(experiment)));
    }

    /// Its number differs from those of the last boards, whose codes are thus told apart.
    pub fn start_anew(&mut self) {
        let after = |experiment: u32| experiment_from(experiment + 1 - experiment_from(0));
        let next = after(self.current.experiment);
        let is_taken = self.earlier.as_ref().is_some_and(|earlier| earlier.experiment == next);
        self.show(Board::new(if is_taken { after(next) } else { next }));
    }

    pub fn bring_back(&mut self) {
        if let Some(earlier) = self.earlier.take() {
            self.show(earlier);
        }
    }

    fn show(&mut self, board: Board) {
        let old = std::mem::replace(&mut self.current, board);
        if !old.points.is_empty() {
            self.earlier = Some(old);
        }
    }
}
