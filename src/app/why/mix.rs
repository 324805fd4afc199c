//! How many of the foragers follow, and how far all of them see.

use crate::app::phrases::{explain, sentence};
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::{Allowed, SettingError, Settings, parse_number, parse_whole};

pub const FORAGERS: u32 = 50;
pub const RANGE: &str = "visual_range";
pub const FOLLOWERS: &str = "followers";
const RANGES: [f64; 2] = [0.0, 12.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mix {
    pub visual_range: f64,
    pub followers: u32,
}

impl Default for Mix {
    /// Between the two thresholds, where it matters what the others do.
    fn default() -> Self {
        Self { visual_range: 5.0, followers: 25 }
    }
}

impl Mix {
    /// The world in which they are measured.
    pub fn settings(self) -> Settings {
        Settings { visual_range: self.visual_range, seed: 1, ..Reading::AsRun.settings() }
    }

    /// The same world for the arena, which draws a second kind in a shape and colour of its own.
    pub fn drawn(self) -> Settings {
        let second_fraction = f64::from(self.followers) / f64::from(FORAGERS);
        Settings { second_fraction, second_range: self.visual_range, ..self.settings() }
    }

    /// Takes the value of a slider or of a link's pair.
    pub fn set(&mut self, name: &'static str, text: &str) -> Result<(), String> {
        let [low, high] = RANGES;
        if name == FOLLOWERS {
            self.followers = parse_whole(name, text, 0, FORAGERS).map_err(sentence)?;
        } else if let Some(range) = parse_number(text).filter(|it| (low..=high).contains(it)) {
            self.visual_range = range;
        } else {
            let allowed = Allowed::Between(low, high).to_string();
            let fault = SettingError::NotAllowed { name, allowed, given: text.into() };
            return Err(explain(fault));
        }
        Ok(())
    }

    /// Takes the sound values out of a link. What it leaves out is as at first.
    pub fn take(link: &mut Link, faults: &mut Vec<String>) -> Self {
        let mut mix = Self::default();
        for name in [RANGE, FOLLOWERS] {
            faults.extend(link.take(name).and_then(|text| mix.set(name, &text).err()));
        }
        mix
    }

    pub fn add_to(self, link: Link) -> Link {
        link.and(RANGE, self.visual_range).and(FOLLOWERS, self.followers)
    }
}
