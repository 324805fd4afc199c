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

#[derive(Clone, Debug, PartialEq)]
pub struct Board {
    pub experiment: u32,
    /// In the order in which they came.
    pub points: Vec<Point>,
    /// Whether the precomputed curve is shown.
    pub is_revealed: bool,
}

impl Board {
    pub fn new(experiment: u32) -> Self {
        Self { experiment, points: Vec::new(), is_revealed: false }
    }

    /// Adds a code's point, in place of any that has its number. Gives its index, and what to say.
    pub fn add_code(&mut self, text: &str) -> Result<(usize, String), String> {
        let point = Point::of_code(Code::read_for(self.experiment, text)?);
        let Some(index) = self.points.iter().position(|old| old.origin == point.origin) else {
            return Ok((self.add(point)?, point.sentence()));
        };
        self.points[index] = point;
        Ok((index, say!("board.replaced", point = point.sentence())))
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
        let old = &mut self.points[index];
        let origin = if old.origin.number().is_some() { old.origin } else { typed.origin };
        *old = Point { origin, ..typed };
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
            let points: Vec<String> = self.points.iter().map(Point::to_string).collect();
            link = link.and("points", points.join(","));
        }
        link.and("curve", if self.is_revealed { "shown" } else { "hidden" }).and("format", FORMAT)
    }

    /// This board with what is sound in a link, and the faults of the rest.
    fn with_link(&self, link: &mut Link) -> (Self, Vec<String>) {
        let mut board = self.clone();
        let mut faults = Vec::new();
        if !has_known_format(link) {
            *link = Link::default();
            faults.push(word("board.unknown-link").into());
        }
        match link.take("experiment").as_deref().map(read_experiment) {
            Some(Ok(other)) if other != board.experiment => board = Self::new(other),
            Some(Err(fault)) => faults.push(fault),
            _ => {}
        }
        if let Some(points) = link.take("points") {
            board.points.clear();
            let mut lost = 0;
            for text in points.split(',').filter(|text| !text.is_empty()) {
                if Point::read(text).is_none_or(|point| board.add(point).is_err()) {
                    lost += 1;
                }
            }
            if lost > 0 {
                faults.push(say!("board.lost-points", lost));
            }
        }
        if let Some(curve) = link.take("curve") {
            board.is_revealed = curve == "shown";
        }
        (board, faults)
    }

    fn restore(text: &str) -> Option<Self> {
        let mut link = Link::parse(text);
        let experiment = read_experiment(&link.take("experiment")?).ok()?;
        let (board, faults) = Self::new(experiment).with_link(&mut link);
        faults.is_empty().then_some(board)
    }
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
        let mut boards = stored.lines().map(Board::restore);
        let current = boards.next().flatten().unwrap_or(Board::new(experiment_from(random)));
        Self { current, earlier: boards.next().flatten() }
    }

    /// A link on each line.
    pub fn to_stored(&self) -> String {
        let earlier = self.earlier.as_ref().map(|board| board.link().to_string());
        format!("{}\n{}", self.current.link(), earlier.unwrap_or_default())
    }

    /// Takes on what a link says, and gives its faults.
    pub fn open(&mut self, link: &mut Link) -> Vec<String> {
        let (board, faults) = self.current.with_link(link);
        self.show(board);
        faults
    }

    /// Its number differs from the last, whose codes are thus told apart.
    pub fn start_anew(&mut self) {
        self.show(Board::new(experiment_from(self.current.experiment + 1 - experiment_from(0))));
    }

    pub fn bring_back(&mut self) {
        if let Some(earlier) = self.earlier.take() {
            self.show(earlier);
        }
    }

    fn show(&mut self, board: Board) {
        let old = std::mem::replace(&mut self.current, board);
        let is_same_experiment = old.experiment == self.current.experiment;
        let is_kept = |point| is_same_experiment && self.current.points.contains(point);
        if !old.points.iter().all(is_kept) {
            self.earlier = Some(old);
        }
    }
}
