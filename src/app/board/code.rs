//! The nine digits that carry a result from a phone to the board.
//!
//! Digits, unlike letters, are hard to mishear in any language. Eight hold the result, and the last
//! checks them.

use std::fmt;
use std::ops::RangeInclusive;

use super::experiment::{Bet, EXPERIMENTS, FORMAT, NUMBERS, Outcome, Place};
use crate::settings::with_plain_digits;
use crate::words::{say, word};

const DIGITS: usize = 9;
const MODULUS: u64 = 100_000_000;
/// Multiplying by it stirs the digits, so that a code with several slips is very unlikely to pass for
/// another result of the same experiment.
const STIR: u64 = 61_803_399;
/// Its inverse under the modulus.
const UNSTIR: u64 = 82_636_599;

/// The values of each field, from the most significant. The format's version stands above them all.
const FIELDS: [RangeInclusive<u32>; 5] =
    [EXPERIMENTS, NUMBERS, 0..=1, Outcome::MEALS, Outcome::HUNDREDTHS];

/// H. M. Damm's quasigroup, whose check digit catches any one wrong digit and any swap of neighbours.
const DAMM: [[u8; 10]; 10] = [
    [0, 3, 1, 7, 5, 9, 8, 6, 4, 2],
    [7, 0, 9, 2, 1, 5, 4, 8, 6, 3],
    [4, 2, 0, 6, 8, 7, 1, 3, 5, 9],
    [1, 7, 5, 0, 9, 8, 3, 4, 2, 6],
    [6, 1, 2, 3, 0, 4, 5, 9, 7, 8],
    [3, 6, 7, 4, 2, 0, 9, 5, 8, 1],
    [5, 8, 6, 9, 7, 2, 0, 1, 3, 4],
    [8, 9, 4, 5, 3, 6, 2, 0, 1, 7],
    [9, 4, 3, 8, 6, 1, 7, 2, 0, 5],
    [2, 5, 8, 1, 4, 3, 6, 7, 9, 0],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code {
    pub place: Place,
    pub bet: Bet,
    pub outcome: Outcome,
}

impl Code {
    /// Spaces and punctuation do not count.
    pub fn read(text: &str) -> Result<Self, String> {
        let digits: String =
            with_plain_digits(text).chars().filter(|letter| letter.is_alphanumeric()).collect();
        let number = digits.parse::<u64>().ok().filter(|_| digits.len() == DIGITS);
        let number = number.ok_or(word("board.not-a-code"))?;
        if check_digit(&digits) != 0 {
            return Err(word("board.mistyped").into());
        }
        let mut rest = number / 10 * UNSTIR % MODULUS;
        let mut values = [0; FIELDS.len()];
        for (value, field) in values.iter_mut().zip(&FIELDS).rev() {
            *value = field.start() + (rest % size(field)) as u32;
            rest /= size(field);
        }
        if rest != u64::from(FORMAT) {
            return Err(word("board.unknown-code").into());
        }
        let [experiment, number, bet, meals, hundredths] = values;
        Ok(Self {
            place: Place { experiment, number },
            bet: Bet::ALL[bet as usize],
            outcome: Outcome { meals, hundredths },
        })
    }

    /// The same, for a board that takes only its own experiment's codes.
    pub fn read_for(own: u32, text: &str) -> Result<Self, String> {
        let code = Self::read(text)?;
        if code.place.experiment != own {
            return Err(say!("board.other-experiment", other = code.place.experiment, own));
        }
        Ok(code)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { place, bet, outcome } = *self;
        let values =
            [place.experiment, place.number, bet as u32, outcome.meals, outcome.hundredths];
        let mut packed = u64::from(FORMAT);
        for (value, field) in values.into_iter().zip(&FIELDS) {
            packed = packed * size(field) + u64::from(value - field.start());
        }
        let digits = format!("{:08}", packed * STIR % MODULUS);
        write!(f, "{} {} {}{}", &digits[..3], &digits[3..6], &digits[6..], check_digit(&digits))
    }
}

fn size(field: &RangeInclusive<u32>) -> u64 {
    u64::from(field.end() - field.start() + 1)
}

/// It is 0 for digits that end in their own check digit.
fn check_digit(digits: &str) -> u8 {
    digits.bytes().fold(0, |check, digit| DAMM[usize::from(check)][usize::from(digit - b'0')])
}
