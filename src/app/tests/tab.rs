//! The lab as a browser's tab runs it.

use std::collections::BTreeMap;

use super::device::TestDevice;
use crate::app::lab::{Bookmark, Effect, Lab, Session};
use crate::app::saved_runs::SavedFiles;
use crate::files::Link;
use crate::settings::Settings;

/// As the page hands it on.
pub fn handed_on(mut link: Link) -> Link {
    link.take("view");
    link.take("engine");
    link
}

pub fn link_to(settings: &Settings) -> Link {
    handed_on(Link::to_lab(settings))
}

/// A lab with real workers, and with a map for storage.
pub struct Tab {
    pub lab: Lab,
    pub device: &'static TestDevice,
    pub storage: BTreeMap<String, SavedFiles>,
    /// Those that do not concern storage.
    pub effects: Vec<Effect>,
}

impl Tab {
    pub fn new(bookmark: Option<Bookmark>) -> Self {
        let device = TestDevice::new();
        let lab = Lab::new(device, bookmark);
        Self { lab, device, storage: BTreeMap::new(), effects: Vec::new() }
    }

    pub fn with(settings: &Settings) -> Self {
        let mut tab = Self::new(None);
        assert!(tab.lab.open(&link_to(settings)).is_empty());
        tab
    }

    pub fn session(&self) -> &Session {
        self.lab.session.as_ref().unwrap()
    }

    /// Gives every worker its messages and a slice, and returns whether anything happened.
    pub fn tick(&mut self) -> bool {
        let mut is_busy = self.device.work();
        is_busy |= self.lab.update() || !self.lab.effects.is_empty();
        for effect in std::mem::take(&mut self.lab.effects) {
            match effect {
                Effect::Save(note, files) => _ = self.storage.insert(note.key, files),
                Effect::Load(id, key) => {
                    let files = self.storage.get(&key).cloned();
                    self.lab.session_mut(id).unwrap().take_saved_run(files);
                }
                other => self.effects.push(other),
            }
        }
        is_busy
    }

    pub fn finish(&mut self) -> &Session {
        while self.tick() {}
        self.session()
    }

    /// Trains for a slice, and pauses.
    pub fn begin(&mut self) -> u32 {
        self.tick();
        self.lab.run();
        self.finish().report.episodes_done
    }

    pub fn problems(&self) -> Vec<&str> {
        let problems = self.effects.iter().filter_map(|effect| match effect {
            Effect::Problem(text) => Some(text.as_str()),
            _ => None,
        });
        problems.collect()
    }
}
