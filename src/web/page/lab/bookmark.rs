//! Which run this tab shows, kept in the tab's own storage so that a reload can carry on with it.

use serde::{Deserialize, Serialize};

use super::session::{Session, Source};
use crate::settings::Settings;
use crate::web::page::host;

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
    /// `None` for a precomputed result, which is not saved.
    pub fn of(session: &Session) -> Option<Self> {
        (session.source == Source::Training).then(|| Self {
            version: VERSION,
            key: session.key.clone(),
            settings: session.settings,
            is_running: session.is_running,
        })
    }

    /// What the tab showed before it was reloaded. There is none after a link was followed.
    pub fn read() -> Option<Self> {
        let bookmark: Self = serde_json::from_str(&host::bookmark()?).ok()?;
        (bookmark.version == VERSION).then_some(bookmark)
    }

    pub fn write(bookmark: Option<&Self>) {
        host::set_bookmark(bookmark.and_then(|it| serde_json::to_string(it).ok()).as_deref());
    }
}
