//! What is kept in the browser, and what gives way. Each run has a key of its own, so tabs never collide.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use super::storage::{Change, Refusal, Storage, Store};
use crate::files::write_result;
use crate::paper::quick_settings;
use crate::settings::Settings;
use crate::sorting::sort_by;
use crate::study::RunResult;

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
    pub fn new(key: &str, settings: &Settings, episodes_done: u32, time: f64) -> Self {
        Self { version: VERSION, key: key.into(), time, settings: *settings, episodes_done }
    }

    fn to_text(&self) -> String {
        serde_json::to_string(self).expect("a note is plain data")
    }

    fn work(&self) -> f64 {
        Settings { episodes: self.episodes_done, ..self.settings }.training_work()
    }
}

/// The latest first. `None` if storage is blocked.
pub async fn list(storage: &impl Storage) -> Option<Vec<Note>> {
    let texts = storage.texts(Store::RunNotes).await?;
    let mut notes: Vec<Note> =
        texts.iter().filter_map(|text| serde_json::from_str(text).ok()).collect();
    sort_by(&mut notes, |a, b| b.time.total_cmp(&a.time));
    Some(notes)
}

/// Returns whether the run is saved.
pub async fn save(storage: &impl Storage, note: &Note, run_file: &[u8]) -> bool {
    let Some(before) = list(storage).await else { return false };
    // A duplicated tab trains the same run under the same key, and may be ahead.
    if before.iter().any(|old| old.key == note.key && old.episodes_done > note.episodes_done) {
        return true;
    }
    let text = note.to_text();
    let changes = changes_to_keep(&note.key, &text, run_file);
    if !write_making_room(storage, &changes, run_file.len(), &note.key).await {
        return false;
    }
    // The run that starts by itself is not worth a question, which Firefox would ask.
    if note.work() > quick_settings().training_work() {
        storage.ask_to_persist();
    }

    let mut others = list(storage).await.unwrap_or_default();
    others.retain(|old| old.key != note.key);
    while others.len() >= LATEST_KEPT + LONGEST_KEPT {
        let shortest = take_shortest(&mut others, LATEST_KEPT - 1);
        let _ = forget(storage, &shortest.key).await;
    }
    true
}

pub async fn load(storage: &impl Storage, key: &str) -> Option<Vec<u8>> {
    storage.bytes(Store::Runs, key).await
}

/// Stores a sweep's results until one is refused, and returns that one and the rest.
pub async fn save_results(storage: &impl Storage, mut results: Vec<RunResult>) -> Vec<RunResult> {
    while let Some(result) = results.last() {
        let key = format!("{}-{:016x}", result.engine, result.run.key());
        let line = write_result(result);
        let changes = [Change::PutText(Store::Results, &key, &line)];
        if !write_making_room(storage, &changes, line.len(), "").await {
            break;
        }
        storage.ask_to_persist();
        results.pop();
    }
    results
}

/// Writes about `size` bytes, and returns whether that worked. If storage is full, the shortest
/// runs give way, though never the longest or the one with `own_key`.
///
/// Something else may be filling the disk. So it frees little more than the write needs, puts the
/// runs back if that was in vain, and gives up no more of them until a write has succeeded.
async fn write_making_room(
    storage: &impl Storage,
    changes: &[Change<'_>],
    size: usize,
    own_key: &str,
) -> bool {
    let mut outcome = storage.write(changes).await;
    if outcome == Err(Refusal::Full) && !HAS_MADE_ROOM.replace(true) {
        let mut others = list(storage).await.unwrap_or_default();
        others.retain(|note| note.key != own_key);
        let mut given_up = Vec::new();
        // A database holds the old value and the new for a while.
        let mut wanted = 2 * size;
        while outcome.is_err() && wanted > 0 && others.len() > 1 {
            let shortest = take_shortest(&mut others, 0);
            let run_file = load(storage, &shortest.key).await.unwrap_or_default();
            if forget(storage, &shortest.key).await.is_err() {
                break;
            }
            wanted = wanted.saturating_sub(run_file.len());
            given_up.push((shortest, run_file));
            outcome = storage.write(changes).await;
        }
        if outcome.is_err() {
            for (note, run_file) in given_up.iter().rev() {
                let text = Note { version: VERSION, ..note.clone() }.to_text();
                let _ = storage.write(&changes_to_keep(&note.key, &text, run_file)).await;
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

fn changes_to_keep<'a>(key: &'a str, note: &'a str, run_file: &'a [u8]) -> [Change<'a>; 2] {
    [Change::PutBytes(Store::Runs, key, run_file), Change::PutText(Store::RunNotes, key, note)]
}

async fn forget(storage: &impl Storage, key: &str) -> Result<(), Refusal> {
    storage.write(&[Change::Delete(Store::Runs, key), Change::Delete(Store::RunNotes, key)]).await
}
