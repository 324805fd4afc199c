//! The trainings of our two studies of why learners gather where they do.

use crate::paper::Reading;
use crate::paper::claims::is_inverted;
use crate::settings::Settings;
use crate::study::{Results, Sweep};

const TRAININGS: u32 = 3;

/// Learners that start from scratch, and learners that a ramp has taken to a crowd and back.
pub fn there_and_back_sweep() -> Sweep {
    let settings = Settings { episodes: 20_000, ramp_range: 14.0, ..Reading::AsRun.settings() };
    let axes =
        [("visual_range", "3..9:0.5"), ("depletion_time", "2 4 8"), ("ramp_length", "0 5000")];
    Sweep::recipe(settings, TRAININGS, &axes)
}

/// The onset for learners that credit a meal to more of their earlier steps, or to fewer.
pub fn glow_sweep() -> Sweep {
    let settings = Settings { episodes: 30_000, ..Reading::AsRun.settings() };
    let axes = [("visual_range", "5..8:0.5"), ("glow", "0.025 0.05 0.1 0.2")];
    Sweep::recipe(settings, TRAININGS, &axes)
}

/// Points of one of these studies that differ only in their visual range, which rises.
pub(crate) struct LearnerRow(pub Vec<Settings>);

impl LearnerRow {
    /// From scratch, and coming back from a crowd.
    pub fn there_and_back(depletion_time: u32) -> Vec<Self> {
        let rows = there_and_back_sweep().rows().into_iter();
        rows.filter(|row| row[0].depletion_time == depletion_time).map(Self).collect()
    }

    /// By rising glow.
    pub fn by_glow() -> Vec<Self> {
        glow_sweep().rows().into_iter().map(Self).collect()
    }

    /// The smallest range from which all its learners follow: infinite if the last do not. Points
    /// without a training are passed over, and `None` means that an end has none.
    pub fn onset(&self, results: &Results) -> Option<f64> {
        for end in [self.0.first()?, self.0.last()?] {
            results.at(end).policy()?;
        }
        let mut onset = f64::INFINITY;
        let mut do_all_follow = true;
        for point in self.0.iter().rev() {
            let Some(policy) = results.at(point).policy() else { continue };
            do_all_follow &= is_inverted(&policy);
            if do_all_follow {
                onset = point.visual_range;
            }
        }
        Some(onset)
    }

    /// Its onset as text, which says so where the grid cannot hold it.
    pub fn describe_onset(&self, results: &Results) -> Option<String> {
        let (first, last) = (self.0.first()?.visual_range, self.0.last()?.visual_range);
        Some(match self.onset(results)? {
            onset if onset > last => format!(">{last}"),
            onset if onset == first => format!("≤{first}"),
            onset => onset.to_string(),
        })
    }

    /// The trainings that these rows have, and those that are planned.
    pub fn trainings(rows: &[Self], results: &Results) -> [usize; 2] {
        let points = || rows.iter().flat_map(|row| &row.0);
        let done = points().map(|point| results.at(point).results.len()).sum();
        [done, points().count() * TRAININGS as usize]
    }
}
