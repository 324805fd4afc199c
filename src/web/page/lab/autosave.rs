//! Runs kept in the browser. Each run has a key of its own, so tabs never collide.

use std::cell::Cell;

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::settings::Settings;
use crate::study::quick_settings;
use crate::web::page::storage::{self, Change, Store};
use crate::web::page::{host, transfer};

/// So many of the latest runs are kept, and so many of the longest besides.
const LATEST_KEPT: usize = 6;
const LONGEST_KEPT: usize = 4;

/// Version 1 has its run file as a blob, which Safari's private windows refuse. Version 2 has bytes.
const VERSION: u32 = 2;

thread_local! {
    /// Set from the moment that runs are given up for room, until a write succeeds.
    static HAS_MADE_ROOM: Cell<bool> = const { Cell::new(false) };
}

/// What a list needs to know of a saved run, without reading its file.
#[derive(Clone, Serialize, Deserialize)]
pub struct Note {
    /// Of the stored form of this note and its run file.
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
            version: VERSION,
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

/// Returns whether the run is saved.
pub async fn save(note: Note, run_file: Uint8Array) -> bool {
    let Some(before) = list().await else { return false };
    // A duplicated tab trains the same run under the same key, and may be ahead.
    if before.iter().any(|old| old.key == note.key && old.episodes_done > note.episodes_done) {
        return true;
    }
    let size = run_file.length().into();
    if !write_making_room(&changes_to_keep(&note, run_file.into()), size, &note.key).await {
        return false;
    }
    // The run that starts by itself is not worth a question, which Firefox would ask.
    if note.work() > quick_settings().training_work() {
        host::ask_to_persist();
    }

    let mut others = list().await.unwrap_or_default();
    others.retain(|old| old.key != note.key);
    while others.len() >= LATEST_KEPT + LONGEST_KEPT {
        let shortest = take_shortest(&mut others, LATEST_KEPT - 1);
        let _ = forget(&shortest.key).await;
    }
    true
}

pub async fn load(key: &str) -> Option<Vec<u8>> {
    match Store::RUNS.get(key).await.ok()?.dyn_into::<Uint8Array>() {
        Ok(bytes) => Some(bytes.to_vec()),
        Err(other) => transfer::read(other.dyn_ref::<Blob>()?).await.ok(),
    }
}

/// Writes about `size` bytes, and returns whether that worked. If storage is full, the shortest
/// runs give way, though never the longest or the one with `own_key`.
///
/// Something else may be filling the disk. So it frees little more than the write needs, puts the
/// runs back if that was in vain, and gives up no more of them until a write has succeeded.
pub async fn write_making_room(changes: &[Change], size: f64, own_key: &str) -> bool {
    let mut outcome = storage::write(changes).await;
    if outcome.as_ref().is_err_and(storage::is_full) && !HAS_MADE_ROOM.replace(true) {
        let mut others = list().await.unwrap_or_default();
        others.retain(|note| note.key != own_key);
        let mut given_up = Vec::new();
        // A database holds the old value and the new for a while.
        let mut wanted = 2.0 * size;
        while outcome.is_err() && wanted > 0.0 && others.len() > 1 {
            let shortest = take_shortest(&mut others, 0);
            let run_file = load(&shortest.key).await.unwrap_or_default();
            if forget(&shortest.key).await.is_err() {
                break;
            }
            wanted -= run_file.len() as f64;
            given_up.push((shortest, run_file));
            outcome = storage::write(changes).await;
        }
        if outcome.is_err() {
            for (note, run_file) in given_up.into_iter().rev() {
                let note = Note { version: VERSION, ..note };
                let run_file = Uint8Array::from(run_file.as_slice());
                let _ = storage::write(&changes_to_keep(&note, run_file.into())).await;
            }
        }
    }
    if outcome.is_ok() {
        HAS_MADE_ROOM.set(false);
    }
    outcome.is_ok()
}

/// Takes out the shortest of the runs from index `first` on, and of equally short ones the oldest.
fn take_shortest(notes: &mut Vec<Note>, first: usize) -> Note {
    let mut shortest = first;
    for index in first..notes.len() {
        if notes[index].work() <= notes[shortest].work() {
            shortest = index;
        }
    }
    notes.remove(shortest)
}

fn changes_to_keep(note: &Note, run_file: JsValue) -> [Change; 2] {
    let text = serde_json::to_string(note).expect("a note is plain data");
    [Store::RUNS.put(&note.key, run_file), Store::RUN_NOTES.put(&note.key, text.into())]
}

async fn forget(key: &str) -> Result<(), JsValue> {
    storage::write(&[Store::RUNS.delete(key), Store::RUN_NOTES.delete(key)]).await
}
