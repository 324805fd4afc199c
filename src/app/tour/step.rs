//! The tour's steps, and the slider that some of them have.

use std::ops::RangeInclusive;

use super::jump::RANGES;
use super::stage::Experiment;
use super::{live, precomputed};
use crate::app::choices::choices;
use crate::settings::{Choice, parse_whole};

choices! {
    pub enum Step {
        Blind = "blind",
        Sight = "sight",
        Reward = "reward",
        Learners = "learners",
        Jump = "jump",
        Clusters = "clusters",
        Competition = "competition",
        Why = "why",
    }
}

impl Step {
    /// By its name, or by its number from 1.
    pub(super) fn read(text: &str) -> Option<Self> {
        let number = parse_whole("step", text, 1, Self::ALL.len() as u32).ok();
        Self::named(text).or(number.map(|number| Self::ALL[number as usize - 1]))
    }

    pub fn previous(self) -> Option<Self> {
        Some(Self::ALL[(self as usize).checked_sub(1)?])
    }

    pub fn next(self) -> Option<Self> {
        Self::ALL.get(self as usize + 1).copied()
    }

    /// Whether it plays populations from the atlas, and so has two readings.
    pub fn is_precomputed(self) -> bool {
        matches!(self, Self::Jump | Self::Clusters | Self::Competition)
    }

    pub(super) fn experiment(self) -> Box<dyn Experiment> {
        match self {
            Self::Blind => Box::new(live::Blind::default()),
            Self::Sight => Box::new(live::Sighted),
            Self::Reward => Box::new(live::Reward::default()),
            Self::Learners => Box::new(live::Learners::default()),
            Self::Jump => Box::new(precomputed::Jump),
            Self::Clusters => Box::new(precomputed::Clusters),
            Self::Competition => Box::new(precomputed::Competition),
            Self::Why => Box::new(live::Why::default()),
        }
    }

    pub(super) fn slider(self) -> Option<Slider> {
        let (key, values, first) = match self {
            Self::Blind => ("chance", 0..=100, 20),
            Self::Sight => ("visual_range", 1..=12, 8),
            Self::Jump | Self::Why => ("visual_range", RANGES, *RANGES.start()),
            _ => return None,
        };
        Some(Slider { key, values, first: first.into() })
    }

    pub(super) fn first_slider(self) -> f64 {
        self.slider().map_or(0.0, |slider| slider.first)
    }
}

pub(super) struct Slider {
    /// Its name in links.
    pub key: &'static str,
    pub values: RangeInclusive<u32>,
    /// Where it is at first.
    pub first: f64,
}
