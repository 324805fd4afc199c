//! The settings that the presets and the open questions start from.

use crate::settings::Settings;
use crate::study::Sweep;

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

/// The quick preset at every visual range: the jump, in a minute or two on two cores. The atlas has it.
pub fn quick_sweep() -> Sweep {
    let grid = Sweep::recipe(quick_settings(), 2, &[("visual_range", "0..12")]);
    Sweep { seed: 1, evaluation_runs: 20, ..grid }
}
