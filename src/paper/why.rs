//! The trainings of our two studies of why learners gather where they do. `docs/why.md` says what
//! they are expected to show.

use super::Reading;
use crate::settings::Settings;
use crate::study::Sweep;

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
