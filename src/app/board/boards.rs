//! The board on show, and all those that it took the place of. So neither an old link nor a slip of
//! the hand costs a class its work.

use super::experiment::{EXPERIMENTS, experiment_from, has_known_format, read_experiment};
use super::state::Board;
use crate::files::Link;
use crate::words::word;

#[derive(Debug, PartialEq)]
pub struct Boards {
    pub current: Board,
    /// Of other experiments, the latest first.
    others: Vec<Board>,
}

impl Boards {
    /// From what [`Self::to_stored`] gave, or else with a new experiment.
    pub fn restore(stored: &str, random: u32) -> Self {
        let lines: Vec<&str> = stored.lines().collect();
        let mut boards = lines.iter().map(|line| Board::restore(line, &lines));
        let first = boards.next().flatten();
        let mut others = boards.flatten().collect();
        let current = first.unwrap_or_else(|| take_board(&mut others, experiment_from(random)));
        Self { current, others }
    }

    /// A line with the link of each board, and then one for each that has had points removed.
    pub fn to_stored(&self) -> String {
        let mut lines: Vec<String> = self.all().map(|board| board.link().to_string()).collect();
        // The second line is always a board's.
        lines.resize(lines.len().max(2), String::new());
        lines.extend(self.all().filter_map(Board::removals).map(|link| link.to_string()));
        lines.join("\n")
    }

    fn all(&self) -> impl Iterator<Item = &Board> {
        std::iter::once(&self.current).chain(&self.others)
    }

    /// The board that [`Self::bring_back`] shows.
    pub fn earlier(&self) -> Option<&Board> {
        self.others.iter().find(|board| !board.points.is_empty())
    }

    /// Adds whatever points another tab has that these have never had.
    pub fn take_points_of(&mut self, tab: &Self) {
        for theirs in tab.all().filter(|board| !board.is_untouched()) {
            let mut own = std::iter::once(&mut self.current).chain(&mut self.others);
            match own.find(|board| board.experiment == theirs.experiment) {
                Some(board) => board.take_points_of(theirs),
                None => self.others.push(theirs.clone()),
            }
        }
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

    /// It takes the next number that is free, so that the last classes' codes are told apart. Once
    /// none is, it takes that of the oldest board.
    pub fn start_anew(&mut self) {
        let own = self.current.experiment;
        let mut onward = (own..=*EXPERIMENTS.end()).chain(*EXPERIMENTS.start()..own);
        let free = onward.find(|&number| self.all().all(|board| board.experiment != number));
        if let Some(board) = free.map(Board::new).or_else(|| self.others.pop().map(Board::wiped)) {
            self.show(board);
        }
    }

    pub fn bring_back(&mut self) {
        if let Some(experiment) = self.earlier().map(|board| board.experiment) {
            self.turn_to(experiment);
        }
    }

    fn turn_to(&mut self, experiment: u32) {
        let board = take_board(&mut self.others, experiment);
        self.show(board);
    }

    fn show(&mut self, board: Board) {
        let old = std::mem::replace(&mut self.current, board);
        if !old.is_untouched() {
            self.others.insert(0, old);
        }
    }
}

/// This experiment's board from among these, or else a new one.
fn take_board(boards: &mut Vec<Board>, experiment: u32) -> Board {
    let index = boards.iter().position(|board| board.experiment == experiment);
    index.map_or(Board::new(experiment), |index| boards.remove(index))
}
