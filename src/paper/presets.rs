//! Named settings that tell the story.

use super::{Question, Reading, quick_settings};
use crate::settings::{Choice, Depletion, Settings};
use crate::words::word;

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

/// Every preset: the paper's model, and then one for each open question.
pub fn presets() -> Vec<Preset> {
    let quick = quick_settings();
    let papers = [
        ("quick", quick),
        ("as_run", Reading::AsRun.settings()),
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
