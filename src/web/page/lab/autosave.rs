//! Runs kept in the browser. Each session saves under a key of its own, so tabs never collide.

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsCast;
use web_sys::Blob;

use crate::settings::Settings;
use crate::web::page::storage::Store;
use crate::web::page::transfer;

/// So many of the latest runs are kept, and so many of the longest besides.
const LATEST_KEPT: usize = 6;
const LONGEST_KEPT: usize = 4;

/// What a list needs to know of a saved run, without reading its file.
#[derive(Clone, Serialize, Deserialize)]
pub struct Note {
    /// Of this note's own format.
    pub version: u32,
    pub key: String,
    /// Milliseconds since 1970.
    pub time: f64,
    pub settings: Settings,
    pub episodes_done: u32,
}

impl Note {
    pub fn new(key: &str, settings: &Settings, episodes_done: u32) -> Self {
        Self {
            version: 1,
            key: key.into(),
            time: js_sys::Date::now(),
            settings: *settings,
            episodes_done,
        }
    }

    fn work(&self) -> f64 {
        Settings { episodes: self.episodes_done, ..self.settings }.training_work()
    }
}

/// The latest first. `None` if storage is blocked.
pub async fn list() -> Option<Vec<Note>> {
    let values = Store::RUN_NOTES.values().await.ok()?;
    let mut notes: Vec<Note> =
        values.iter().filter_map(|value| serde_json::from_str(&value.as_string()?).ok()).collect();
    notes.sort_unstable_by(|a, b| b.time.total_cmp(&a.time));
    Some(notes)
}

/// Returns the runs that are kept afterwards, or `None` if this one could not be saved.
pub async fn save(note: Note, run_file: Blob) -> Option<Vec<Note>> {
    Store::RUNS.put(&note.key, &run_file).await.ok()?;
    Store::RUN_NOTES.put(&note.key, &serde_json::to_string(&note).ok()?.into()).await.ok()?;
    let mut notes = list().await?;
    while notes.len() > LATEST_KEPT + LONGEST_KEPT {
        let shortest = (LATEST_KEPT..notes.len())
            .min_by(|&a, &b| notes[a].work().total_cmp(&notes[b].work()))?;
        let key = notes.remove(shortest).key;
        Store::RUN_NOTES.delete(&key).await.ok()?;
        Store::RUNS.delete(&key).await.ok()?;
    }
    Some(notes)
}

pub async fn load(key: &str) -> Option<Vec<u8>> {
    let run_file: Blob = Store::RUNS.get(key).await.ok()?.dyn_into().ok()?;
    transfer::read(&run_file).await.ok()
}
