//! What a link asks of the lab, and the link to what the lab shows.

use super::effect::Effect;
use super::session::Source;
use super::state::Lab;
use crate::files::Link;
use crate::paper::{presets, quick_settings};
use crate::settings::{SETTINGS, SettingError, Settings};
use crate::words::word;

const PRESET: &str = "preset";
const TRAINED: &str = "trained";

pub(super) struct Wish {
    pub settings: Settings,
    pub source: Source,
    pub errors: Vec<SettingError>,
}

impl Lab {
    /// The keys that its link may have.
    pub fn keys() -> Vec<&'static str> {
        SETTINGS.iter().map(|setting| setting.name).chain([PRESET, TRAINED]).collect()
    }

    pub fn link(&self) -> Link {
        let link = Link::to_lab(&self.settings());
        // Only training leads to a result that the atlas lacks.
        let is_in_atlas = self.source() == Source::Stored && !self.is_own_result;
        if is_in_atlas { link.and(TRAINED, 1) } else { link }
    }

    /// Follows what a link says, and gives its faults. A link with faults starts nothing.
    pub fn open(&mut self, link: &Link) -> Vec<SettingError> {
        let names_nothing = link.names().all(|name| name == TRAINED);
        let base = if names_nothing { quick_settings() } else { Settings::default() };
        let (Wish { settings, source, errors }, _) = self.read_link(link.clone(), base);
        let is_sound = errors.is_empty();
        if let Some(mut bookmark) = self.bookmark.take()
            && self.session.is_none()
            && is_sound
            && source == Source::Training
            && (link.is_empty() || bookmark.settings.normalised() == settings.normalised())
        {
            bookmark.is_running &= self.may_start();
            self.carry_on(&bookmark);
        }
        // It overtakes a file that is still being read.
        self.opening.take_if(|_| !link.is_empty());
        let keeps_current = self.session.as_ref().is_some_and(|session| {
            let is_the_same =
                session.source == source && session.has_settings(&settings) && !session.is_authors;
            link.is_empty() || !is_sound || is_the_same
        });
        let set_aside = self.set_aside.iter().position(|session| session.has_settings(&settings));
        match (source, set_aside) {
            _ if keeps_current => {}
            (Source::Stored, _) if is_sound => self.play_trained(settings),
            (_, Some(index)) => self.bring_back(index),
            (_, None) => self.train(settings, is_sound && self.may_start()),
        }
        self.effects.push(Effect::ShowSettings);
        errors
    }

    /// Also gives the pairs that name settings. What is not named comes from its preset, or else `base`.
    pub(super) fn read_link(&self, mut link: Link, mut base: Settings) -> (Wish, Link) {
        let mut errors = Vec::new();
        let mut refuse = |name, allowed: String, given: String| {
            errors.push(SettingError::NotAllowed { name, allowed, given });
        };
        if let Some(name) = link.take(PRESET) {
            let all = presets();
            let wanted = name.to_ascii_lowercase().replace('-', "_");
            match all.iter().find(|preset| preset.name == wanted) {
                Some(preset) => base = preset.settings,
                None => {
                    let names: Vec<&str> = all.iter().map(|preset| preset.name).collect();
                    refuse(PRESET, names.join(", "), name);
                }
            }
        }
        let source = match link.take(TRAINED).map(|text| text.to_ascii_lowercase()).as_deref() {
            None | Some("0" | "no" | "false") => Source::Training,
            Some("" | "1" | "yes" | "true" | TRAINED) => Source::Stored,
            Some(other) => {
                refuse(TRAINED, format!("0 {} 1", word("allowed.or")), other.into());
                Source::Training
            }
        };
        let (settings, faults) = link.settings(Settings { seed: self.device.random(), ..base });
        errors.extend(faults);
        (Wish { settings, source, errors }, link)
    }
}
