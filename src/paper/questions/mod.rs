//! The questions that the paper leaves open, each with a preset and a sweep.

mod answers;

use super::quick_settings;
use crate::settings::{Choice, RuleSet, Settings};
use crate::study::Sweep;

const TRAININGS: u32 = 3;
/// Two and a half times the quick preset's.
const EPISODES: u32 = 3000;

/// An open question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// What share of learners does gathering need?
    Learners,
    /// Do the short-sighted profit from the far-sighted?
    Kinds,
    /// What if food is patchy?
    Patches,
    /// What if food moves?
    Drift,
    /// Does it help to tell a near tagged agent from a far one?
    Near,
    /// Does a gathered population stay gathered where it would never have started?
    History,
}

impl Choice for Question {
    const ALL: &'static [Self] =
        &[Self::Learners, Self::Kinds, Self::Patches, Self::Drift, Self::Near, Self::History];
    const NAMES: &'static [&'static str] =
        &["learners", "kinds", "patches", "drift", "near", "history"];
}

impl Question {
    /// Settings with which to try it in the lab.
    pub fn preset(self) -> Settings {
        let quick = quick_settings();
        match self {
            Self::Learners => Settings { learner_fraction: 0.6, ..quick },
            Self::Kinds => Settings { second_fraction: 0.2, second_range: 4.0, ..quick },
            Self::Patches => Settings { patches: 5, ..quick },
            Self::Drift => Settings { target_speed: 0.2, ..quick },
            Self::Near => Settings { near_range: 4.0, ..quick },
            Self::History => {
                Settings { visual_range: 6.0, ramp_length: 2500, ..Settings::default() }
            }
        }
    }

    /// The trainings that answer it. History is asked in the paper's world, and the others in the
    /// quick preset's, where gathering is learned soonest.
    pub fn grid(self, rule_set: RuleSet) -> Sweep {
        let axes = match self {
            Self::Learners => [
                ("learner_fraction", "0.1 0.2..1:0.2"),
                ("fixed_policy", "uniform ballistic follow"),
            ],
            Self::Kinds => [("second_fraction", "0..1:0.2"), ("second_range", "2 4")],
            Self::Patches => [("visual_range", "0 2 4 6 10"), ("patches", "0 2 5")],
            Self::Drift => [("target_speed", "0 0.05 0.1 0.2 0.5 1"), ("visual_range", "0 10")],
            Self::Near => [("visual_range", "4 6 8 10 14"), ("near_range", "0 2 4")],
            Self::History => [("visual_range", "3..8"), ("ramp_length", "0 2500")],
        };
        let world = match self {
            Self::History => Settings::default(),
            _ => Settings { episodes: EPISODES, ..quick_settings() },
        };
        Sweep::recipe(Settings { rule_set, ..world }, TRAININGS, &axes)
    }

    /// The point of its grid that has its preset's settings.
    pub fn example(self) -> Settings {
        Settings { episodes: self.grid(RuleSet::Paper).settings.episodes, ..self.preset() }
    }

    /// The groups whose η its figure shows apart, by their [`crate::settings::Group::NAMES`].
    pub fn groups(self) -> &'static [&'static str] {
        match self {
            Self::Learners => &["learners", "fixed"],
            Self::Kinds => &["learners", "second_learners"],
            _ => &[],
        }
    }
}
