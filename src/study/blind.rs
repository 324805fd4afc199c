//! The blind runs that others are compared with.

use crate::settings::{Depletion, Settings};

/// Blind cooperative agents do not interact, so a few of them stand for any number.
const ENOUGH_BLIND_AGENTS: u32 = 4;

/// The same point without sight. Blind agents see no tags, so the tag time is the default.
pub fn blind_point(settings: &Settings) -> Settings {
    Settings { visual_range: 0.0, tag_time: Settings::default().tag_time, ..*settings }
}

/// The same training with blind learners only. Its final η is the blind level.
pub fn blind_twin(settings: &Settings) -> Settings {
    let agents = match settings.depletion {
        Depletion::Cooperative => settings.agents.min(ENOUGH_BLIND_AGENTS),
        Depletion::Competitive => settings.agents,
    };
    Settings {
        agents,
        visual_range: 0.0,
        learner_fraction: 1.0,
        second_fraction: 0.0,
        near_range: 0.0,
        ramp_length: 0,
        ..*settings
    }
}
