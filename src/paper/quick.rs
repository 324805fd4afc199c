//! The settings that the presets and the open questions start from.

use crate::settings::Settings;

/// Scarce food and long sight, where gathering is learned in seconds.
pub fn quick_settings() -> Settings {
    Settings {
        targets: 20,
        depletion_time: 2,
        visual_range: 10.0,
        episodes: 1200,
        ..Settings::default()
    }
}
