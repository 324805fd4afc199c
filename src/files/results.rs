//! Results of sweeps: a JSON object for each run, one to a line, sealed with a checksum.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::decode_text;
use crate::settings::Choice;
use crate::study::{Entry, Protocol, Record, RunResult, Starts};

const RESULT: &str = "foraging-lab result";
const STARTS: &str = "foraging-lab starts";
const WALKS: &str = "foraging-lab walks";
/// The newest version of a starts line. Results and walks have only version 1.
const STARTS_VERSION: u64 = 2;

/// Why a stored result cannot be used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ResultError {
    /// It is empty, cut off or altered.
    #[error("is damaged: {0}")]
    Damaged(String),
    /// It is sound JSON of another kind.
    #[error("is not a result of a sweep")]
    OtherKind,
    /// A later release wrote it.
    #[error("has format version {0}, which only a later release of this program reads")]
    Newer(u64),
}

#[derive(Serialize)]
struct Sealed<'a, T> {
    format: &'static str,
    version: u64,
    #[serde(flatten)]
    content: &'a T,
    #[serde(skip_serializing_if = "Option::is_none")]
    checksum: Option<String>,
}

/// Version 2 of a starts line, which says how its population was trained.
#[derive(Serialize)]
struct StartsWithProtocol<'a> {
    trained: &'static str,
    #[serde(flatten)]
    starts: &'a Starts,
}

/// Over the compact text with sorted keys, so that reformatting a file does not break it.
fn checksum(json: &Json) -> String {
    format!("{:016x}", xxhash_rust::xxh64::xxh64(json.to_string().as_bytes(), 0))
}

fn seal(format: &'static str, version: u64, content: &impl Serialize) -> String {
    let mut sealed = Sealed { format, version, content, checksum: None };
    sealed.checksum =
        Some(checksum(&serde_json::to_value(&sealed).expect("a result is plain data")));
    serde_json::to_string(&sealed).expect("a result is plain data") + "\n"
}

/// One result as a line of JSON, with its line end.
pub fn write_result(result: &RunResult) -> String {
    seal(RESULT, 1, result)
}

/// The same for a record of any kind.
pub fn write_record(record: &Record) -> String {
    write_entry(&record.clone().into())
}

/// The same for an entry of any kind, in the oldest format version that can hold it.
pub fn write_entry(entry: &Entry) -> String {
    match entry {
        Entry::Run(result) => write_result(result),
        Entry::Starts(Protocol::TrainedOnce, starts) => seal(STARTS, 1, starts),
        Entry::Starts(protocol, starts) => {
            seal(STARTS, STARTS_VERSION, &StartsWithProtocol { trained: protocol.name(), starts })
        }
        Entry::Walks(walks) => seal(WALKS, 1, walks),
    }
}

/// [`read_records`], passing over those that are not a training's result.
pub fn read_results(
    bytes: &[u8],
) -> impl Iterator<Item = Result<RunResult, (usize, ResultError)>> + use<> {
    read_records(bytes).filter_map(|entry| match entry {
        Ok(Record::Run(result)) => Some(Ok(*result)),
        other => other.err().map(Err),
    })
}

/// [`read_entries`], passing over those that are not a [`Record`].
pub fn read_records(
    bytes: &[u8],
) -> impl Iterator<Item = Result<Record, (usize, ResultError)>> + use<> {
    read_entries(bytes).filter_map(|entry| entry.map(Entry::into_record).transpose())
}

/// Each entry in a file of one or many, or else its line number and its fault. A damaged line
/// does not affect the others.
pub fn read_entries(
    bytes: &[u8],
) -> impl Iterator<Item = Result<Entry, (usize, ResultError)>> + use<> {
    let text = decode_text(bytes);
    // A single result may have been spread over many lines by an editor.
    let is_one = text.trim().is_empty()
        || text.lines().find(|line| !line.trim().is_empty()).is_some_and(|line| line.trim() == "{");
    let entries: Vec<(usize, String)> = match is_one {
        true => vec![(1, text)],
        false => (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.trim().is_empty())
            .map(|(number, line)| (number, line.into()))
            .collect(),
    };
    entries.into_iter().map(|(number, line)| read_line(&line).map_err(|fault| (number, fault)))
}

fn read_line(line: &str) -> Result<Entry, ResultError> {
    let damaged = |cause: &str| Err(ResultError::Damaged(cause.into()));
    match serde_json::from_str(line) {
        Ok(json) => unseal(json),
        Err(_) if line.trim().is_empty() => damaged("it is empty"),
        Err(error) if error.is_eof() => damaged("it is cut off"),
        Err(_) => damaged("it is not valid JSON"),
    }
}

fn unseal(mut json: Json) -> Result<Entry, ResultError> {
    let stated = json.as_object_mut().and_then(|object| object.remove("checksum"));
    let is_intact = stated.as_ref().and_then(Json::as_str) == Some(&checksum(&json));
    let format = [RESULT, STARTS, WALKS].into_iter().find(|format| json["format"] == *format);
    let newest = if format == Some(STARTS) { STARTS_VERSION } else { 1 };
    let entry = match (format, json["version"].as_u64()) {
        (None, _) if stated.is_none() || is_intact => return Err(ResultError::OtherKind),
        (Some(_), Some(version)) if version > newest => return Err(ResultError::Newer(version)),
        _ if !is_intact => return Err(ResultError::Damaged("its checksum does not match".into())),
        (Some(STARTS), Some(STARTS_VERSION)) => {
            let protocol = json["trained"].as_str().and_then(Protocol::named).ok_or_else(|| {
                ResultError::Damaged("it does not say how its population was trained".into())
            })?;
            Deserialize::deserialize(json).map(|starts| Entry::Starts(protocol, starts))
        }
        (Some(STARTS), _) => Deserialize::deserialize(json)
            .map(|starts| Entry::Starts(Protocol::TrainedOnce, starts)),
        (Some(WALKS), _) => Deserialize::deserialize(json).map(Entry::Walks),
        _ => Deserialize::deserialize(json).map(Entry::Run),
    };
    entry.map_err(|error| ResultError::Damaged(error.to_string()))
}
