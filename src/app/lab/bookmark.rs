//! Which run this tab shows, kept in the tab's own storage so that a reload can carry on with it.

use serde::{Deserialize, Serialize};

use crate::settings::Settings;

const VERSION: u32 = 1;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Bookmark {
    version: u32,
    /// The run's place among the saved runs. It has none there before its first save.
    pub key: String,
    pub settings: Settings,
    pub is_running: bool,
}

impl Bookmark {
    pub fn new(key: &str, settings: &Settings, is_running: bool) -> Self {
        Self { version: VERSION, key: key.into(), settings: *settings, is_running }
    }

    pub fn from_text(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok().filter(|bookmark: &Self| bookmark.version == VERSION)
    }

    pub fn to_text(&self) -> String {
        serde_json::to_string(self).expect("a bookmark is plain data")
    }
}
