//! The world of the game in which a person steers one forager.

use crate::settings::Settings;
use crate::study::Sweep;

/// Its two trainings, blind and sighted. The atlas has them.
///
/// The world is small, with two large pieces of food and short tags. A round has only some dozen
/// steps, and in the paper's world luck would decide it.
pub fn game_sweep() -> Sweep {
    let settings = Settings {
        agents: 20,
        targets: 2,
        box_size: 24.0,
        target_radius: 1.5,
        depletion_time: 2,
        tag_time: 3,
        episodes: 1000,
        ..Settings::default()
    };
    Sweep {
        seed: 1,
        evaluation_runs: 20,
        ..Sweep::recipe(settings, 1, &[("visual_range", "0 12")])
    }
}
