//! Who trains what. With no server to hand out visual ranges, the class counts off.

use std::ops::RangeInclusive;

use crate::files::Link;
use crate::paper::{quick_settings, quick_sweep};
use crate::settings::Settings;
use crate::settings::with_plain_digits;
use crate::study::{Run, RunResult};
use crate::words::say;

/// The version of codes, of the board's link, and of what is stored.
pub const FORMAT: u32 = 1;
/// An experiment's number tells this class's codes from those of the last.
pub const EXPERIMENTS: RangeInclusive<u32> = 10..=99;
/// What pupils count off: three for each visual range.
pub const NUMBERS: RangeInclusive<u32> = 1..=39;
/// In this order, even a class of four finds the jump.
pub const RANGES_IN_TURN: [u32; 13] = [2, 10, 6, 8, 0, 12, 7, 4, 9, 5, 11, 3, 1];
/// The atlas's trainings stay above 0.9 before the jump, and below 0.75 from it on.
const CROWDS_BELOW: f64 = 0.8;

/// One pupil's, or one pair's, part in an experiment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub experiment: u32,
    pub number: u32,
}

impl Place {
    pub fn read(experiment: &str, number: &str) -> Result<Self, String> {
        let experiment = read_experiment(experiment)?;
        let number = whole_within(number, NUMBERS).ok_or_else(|| {
            say!("board.bad-number", first = NUMBERS.start(), last = NUMBERS.end())
        })?;
        Ok(Self { experiment, number })
    }

    pub fn visual_range(self) -> u32 {
        RANGES_IN_TURN[(self.number as usize - 1) % RANGES_IN_TURN.len()]
    }

    /// It is measured as the atlas's are. The place fixes its seed, so a restart ends the same.
    pub fn run(self) -> Run {
        Run {
            settings: Settings {
                seed: 100 * self.experiment + self.number,
                ..settings_at(self.visual_range())
            },
            sweep_seed: self.experiment,
            repeat: 1,
            evaluation_runs: quick_sweep().evaluation_runs,
        }
    }
}

pub fn settings_at(visual_range: u32) -> Settings {
    Settings { visual_range: visual_range.into(), ..quick_settings() }
}

/// The experiment that a random number picks.
pub fn experiment_from(random: u32) -> u32 {
    EXPERIMENTS.start() + random % EXPERIMENTS.count() as u32
}

pub fn read_experiment(text: &str) -> Result<u32, String> {
    whole_within(text, EXPERIMENTS).ok_or_else(|| {
        say!("board.bad-experiment", first = EXPERIMENTS.start(), last = EXPERIMENTS.end())
    })
}

pub fn whole_within(text: &str, allowed: RangeInclusive<u32>) -> Option<u32> {
    with_plain_digits(text).trim().parse().ok().filter(|number| allowed.contains(number))
}

/// Takes a link's version. One that was written by hand has none.
pub fn has_known_format(link: &mut Link) -> bool {
    link.take("format").is_none_or(|format| whole_within(&format, FORMAT..=FORMAT).is_some())
}

/// What a pupil expects, or what came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bet {
    Apart,
    Crowds,
}

impl Bet {
    pub const ALL: [Self; 2] = [Self::Apart, Self::Crowds];

    pub fn name(self) -> &'static str {
        match self {
            Self::Apart => "apart",
            Self::Crowds => "crowds",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|bet| bet.name() == name)
    }

    /// The one that this R proves right.
    pub fn winner(clark_evans: f64) -> Self {
        if clark_evans < CROWDS_BELOW { Self::Crowds } else { Self::Apart }
    }
}

/// A training's result, in numbers short enough to call across a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// In 1000 steps.
    pub meals: u32,
    /// Of R.
    pub hundredths: u32,
}

impl Outcome {
    /// What a code has room for. The atlas's trainings have 6 to 33 meals, and R from 0.28 to 1.04.
    pub const MEALS: RangeInclusive<u32> = 0..=49;
    pub const HUNDREDTHS: RangeInclusive<u32> = 15..=114;

    pub fn of(result: &RunResult) -> Self {
        let rounded = |value: f64, room: RangeInclusive<u32>| {
            (value.round() as u32).clamp(*room.start(), *room.end())
        };
        let clark_evans = result.clark_evans().map_or(1.0, |index| index.mean);
        Self {
            meals: rounded(1000.0 * result.efficiency, Self::MEALS),
            hundredths: rounded(100.0 * clark_evans, Self::HUNDREDTHS),
        }
    }

    pub fn clark_evans(self) -> f64 {
        f64::from(self.hundredths) / 100.0
    }
}
