//! What is kept in the browser. Each run has a key of its own, so tabs never collide.
//!
//! Full storage deletes nothing, since browsers free the room too late to tell whether that would help.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::messages::NamedFile;
use super::phrases::count;
use super::storage::{Change, Refusal, Storage, Store};
use crate::files::write_result;
use crate::paper::quick_settings;
use crate::settings::Settings;
use crate::sorting::sort_by;
use crate::study::RunResult;
use crate::words::say;

/// So many of the latest runs are kept, and so many of the longest besides.
pub const LATEST_KEPT: usize = 6;
pub const LONGEST_KEPT: usize = 4;

/// Version 1 has its run file as a blob, which Safari's private windows refuse. Version 2 has bytes.
/// Version 3 also names and keeps the policy file that a run began with.
const VERSION: u32 = 3;

/// What a list needs to know of a saved run, without reading its file.
#[derive(Clone, Serialize, Deserialize)]
pub struct Note {
    /// Of the stored form of this note and its files.
    pub version: u32,
    pub key: String,
    /// Milliseconds since 1970.
    pub time: f64,
    pub settings: Settings,
    pub episodes_done: u32,
    /// The name of the policy that it began with.
    #[serde(default)]
    pub started_from: Option<String>,
}

/// The files of a saved run.
#[derive(Clone)]
pub struct SavedFiles {
    pub run_file: Vec<u8>,
    /// The policy that it began with, to start from that again.
    pub policy_file: Option<Rc<NamedFile>>,
}

impl Note {
    pub fn new(key: &str, settings: &Settings, episodes_done: u32, time: f64) -> Self {
        let (key, settings) = (key.into(), *settings);
        Self { version: VERSION, key, time, settings, episodes_done, started_from: None }
    }

    /// What tells it from the others. `time` is its own, in the reader's time zone.
    pub fn label(&self, time: &str) -> String {
        let Settings { visual_range, targets, seed, .. } = self.settings;
        let episode = count(self.episodes_done);
        let run = say!("lab.saved-run", time, visual_range, targets, seed, episode);
        match &self.started_from {
            Some(name) => say!("lab.saved-run-from", run, name),
            None => run,
        }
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

/// Saves a run, and gives those that have made room for it, of which the user must be told.
pub async fn save(
    storage: &impl Storage,
    note: &Note,
    files: &SavedFiles,
) -> Result<Vec<Note>, Refusal> {
    let mut others = list(storage).await.ok_or(Refusal::Other)?;
    let last_save = others.extract_if(.., |old| old.key == note.key).last();
    // A duplicated tab trains the same run under the same key, and may be ahead.
    if last_save.as_ref().is_some_and(|old| old.episodes_done > note.episodes_done) {
        return Ok(Vec::new());
    }
    let text = serde_json::to_string(note).expect("a note is plain data");
    let policy_key = policy_key(&note.key);
    let mut changes = vec![
        Change::PutBytes(Store::Runs, &note.key, &files.run_file),
        Change::PutText(Store::RunNotes, &note.key, &text),
    ];
    if let Some(policy) = files.policy_file.as_ref().filter(|_| last_save.is_none()) {
        changes.push(Change::PutBytes(Store::Runs, &policy_key, &policy.bytes));
    }
    storage.write(&changes).await?;
    // The run that starts by itself is not worth a question, which Firefox would ask.
    if note.work() > quick_settings().training_work() {
        storage.ask_to_persist();
    }

    let mut deleted = Vec::new();
    while others.len() >= LATEST_KEPT + LONGEST_KEPT {
        let shortest = take_shortest(&mut others, LATEST_KEPT - 1);
        if delete(storage, &shortest.key).await.is_ok() {
            deleted.push(shortest);
        }
    }
    Ok(deleted)
}

pub async fn load(storage: &impl Storage, key: &str) -> Option<SavedFiles> {
    let run_file = storage.bytes(Store::Runs, key).await?;
    let note = list(storage).await?.into_iter().find(|note| note.key == key);
    let name = note.and_then(|note| note.started_from);
    let policy = name.zip(storage.bytes(Store::Runs, &policy_key(key)).await);
    let policy_file = policy.map(|(name, bytes)| Rc::new(NamedFile { name, bytes }));
    Some(SavedFiles { run_file, policy_file })
}

pub async fn delete(storage: &impl Storage, key: &str) -> Result<(), Refusal> {
    let policy_key = policy_key(key);
    let changes = [
        Change::Delete(Store::Runs, key),
        Change::Delete(Store::Runs, &policy_key),
        Change::Delete(Store::RunNotes, key),
    ];
    storage.write(&changes).await
}

/// Stores a sweep's results until one is refused, and returns that one and the rest.
pub async fn save_results(storage: &impl Storage, mut results: Vec<RunResult>) -> Vec<RunResult> {
    while let Some(result) = results.last() {
        let key = format!("{}-{:016x}", result.engine, result.run.key());
        let line = write_result(result);
        if storage.write(&[Change::PutText(Store::Results, &key, &line)]).await.is_err() {
            break;
        }
        storage.ask_to_persist();
        results.pop();
    }
    results
}

fn policy_key(key: &str) -> String {
    format!("{key} start")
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
