//! Named settings that tell the story, and the blind run that any run is compared with.

use super::Question;
use crate::settings::{Choice, Depletion, Settings};
use crate::words::word;

/// Blind cooperative agents do not interact, so a few of them stand for any number.
const ENOUGH_BLIND_AGENTS: u32 = 4;

/// Settings with a name.
pub struct Preset {
    /// Its name in the form.
    pub name: &'static str,
    /// Its name for people.
    pub label: &'static str,
    /// Its settings, apart from the seed.
    pub settings: Settings,
    /// Whether it tries one of the paper's open questions.
    pub is_beyond_the_paper: bool,
}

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

/// Every preset: the paper's model, and then one for each open question.
pub fn presets() -> Vec<Preset> {
    let quick = quick_settings();
    let papers = [
        ("quick", quick),
        ("paper", Settings::default()),
        ("blind", Settings { visual_range: 0.0, ..quick }),
        ("short_sighted", Settings { visual_range: 3.0, ..quick }),
        ("competitive", Settings { depletion: Depletion::Competitive, ..quick }),
    ];
    let beyond = Question::ALL.iter().map(|question| (question.name(), question.preset()));
    let preset = |(index, (name, settings))| Preset {
        name,
        label: word(&format!("preset.{name}")),
        settings,
        is_beyond_the_paper: index >= papers.len(),
    };
    papers.into_iter().chain(beyond).enumerate().map(preset).collect()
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
