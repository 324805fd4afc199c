//! One result on the board.

use std::fmt;

use super::code::Code;
use super::experiment::{Bet, NUMBERS, Outcome, Place, whole_within};
use crate::measure::round_to;
use crate::settings::parse_number;
use crate::words::{say, word};

pub const LONGEST_RANGE: u32 = 12;
const MOST_MEALS: f64 = 100.0;
/// That of a perfect lattice.
const HIGHEST_INDEX: f64 = 2.15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The code of the pupil who counted off this number.
    Phone(u32),
    Typed,
    /// The board has trained it itself.
    Board,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Self::Phone(_) => "phone",
            Self::Typed => "typed",
            Self::Board => "board",
        }
    }

    pub fn number(self) -> Option<u32> {
        match self {
            Self::Phone(number) => Some(number),
            _ => None,
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Phone(number) => say!("board.from-phone", number),
            Self::Typed => word("board.typed").into(),
            Self::Board => word("board.trained-here").into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub origin: Origin,
    pub visual_range: u32,
    /// In 1000 steps.
    pub meals: f64,
    pub clark_evans: Option<f64>,
    pub bet: Option<Bet>,
}

impl Point {
    pub fn of_code(code: Code) -> Self {
        let origin = Origin::Phone(code.place.number);
        Self { origin, bet: Some(code.bet), ..Self::trained(code.place, code.outcome) }
    }

    pub fn trained(place: Place, outcome: Outcome) -> Self {
        Self {
            origin: Origin::Board,
            visual_range: place.visual_range(),
            meals: outcome.meals.into(),
            clark_evans: Some(outcome.clark_evans()),
            bet: None,
        }
    }

    /// From the texts of the visual range, the meals, R and the bet. The last two may be empty.
    pub fn typed([range, meals, index, bet]: [&str; 4]) -> Result<Self, String> {
        let visual_range = whole_within(range, 0..=LONGEST_RANGE)
            .ok_or_else(|| say!("board.bad-range", most = LONGEST_RANGE))?;
        let meals = number_up_to(meals, MOST_MEALS)
            .ok_or_else(|| say!("board.bad-meals", most = MOST_MEALS))?;
        // Even blind foragers find several meals, so this is η, as the lab shows it.
        let meals = if meals < MOST_MEALS / 1000.0 { round_to(4, 1000.0 * meals) } else { meals };
        let clark_evans = number_up_to(index, HIGHEST_INDEX);
        if clark_evans.is_none() && !index.trim().is_empty() {
            return Err(say!("board.bad-index", most = HIGHEST_INDEX));
        }
        // As in a code, a link and a sentence.
        let clark_evans = clark_evans.map(|index| (100.0 * index).round() / 100.0);
        Ok(Self { origin: Origin::Typed, visual_range, meals, clark_evans, bet: Bet::named(bet) })
    }

    /// The texts that [`Self::typed`] takes.
    pub fn texts(&self) -> [String; 4] {
        [
            self.visual_range.to_string(),
            self.meals.to_string(),
            self.clark_evans.map(|index| format!("{index:.2}")).unwrap_or_default(),
            self.bet.map_or("", Bet::name).into(),
        ]
    }

    /// From its form in a link, like `4_8_19_0.66_crowds`.
    pub fn read(text: &str) -> Option<Self> {
        let fields: Vec<&str> = text.split('_').collect();
        let [origin, range, meals, index, bet] = fields[..] else { return None };
        let origin = match origin {
            "typed" => Origin::Typed,
            "board" => Origin::Board,
            number => Origin::Phone(whole_within(number, NUMBERS)?),
        };
        Some(Self { origin, ..Self::typed([range, meals, index, bet]).ok()? })
    }

    /// `None` without a bet, or without an R to settle it.
    pub fn has_won(&self) -> Option<bool> {
        Some(self.bet? == Bet::winner(self.clark_evans?))
    }

    pub fn sentence(&self) -> String {
        let (origin, range, meals) = (self.origin.label(), self.visual_range, self.meals);
        let point = say!("board.point", origin, range, meals);
        match self.clark_evans {
            Some(index) => say!("board.point-with-index", point, index),
            None => point,
        }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.origin.number() {
            Some(number) => write!(f, "{number}")?,
            None => f.write_str(self.origin.name())?,
        }
        write!(f, "_{}", self.texts().join("_"))
    }
}

fn number_up_to(text: &str, most: f64) -> Option<f64> {
    let number = parse_number(text).filter(|number| (0.0..=most).contains(number))?;
    // To five decimals, which keeps a link short.
    Some((number * 1e5).round() / 1e5)
}
