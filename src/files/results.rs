//! Results of sweeps: a JSON object for each run, one to a line, sealed with a checksum.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::decode_text;
use crate::study::{Record, RunResult};

const RESULT: &str = "foraging-lab result";
const STARTS: &str = "foraging-lab starts";
const WALKS: &str = "foraging-lab walks";
const VERSION: u64 = 1;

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
    #[error("has format version {0}, and this program reads up to {VERSION}")]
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

/// Over the compact text with sorted keys, so that reformatting a file does not break it.
fn checksum(json: &Json) -> String {
    format!("{:016x}", xxhash_rust::xxh64::xxh64(json.to_string().as_bytes(), 0))
}

fn seal(format: &'static str, content: &impl Serialize) -> String {
    let mut sealed = Sealed { format, version: VERSION, content, checksum: None };
    sealed.checksum =
        Some(checksum(&serde_json::to_value(&sealed).expect("a result is plain data")));
    serde_json::to_string(&sealed).expect("a result is plain data") + "\n"
}

/// One result as a line of JSON, with its line end.
pub fn write_result(result: &RunResult) -> String {
    seal(RESULT, result)
}

/// The same for a record of any kind.
pub fn write_record(record: &Record) -> String {
    match record {
        Record::Run(result) => write_result(result),
        Record::Starts(starts) => seal(STARTS, starts),
        Record::Walks(walks) => seal(WALKS, walks),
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

/// Each record in a file of one or many, or else its line number and its fault. A damaged line
/// does not affect the others.
pub fn read_records(
    bytes: &[u8],
) -> impl Iterator<Item = Result<Record, (usize, ResultError)>> + use<> {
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

fn read_line(line: &str) -> Result<Record, ResultError> {
    let damaged = |cause: &str| Err(ResultError::Damaged(cause.into()));
    match serde_json::from_str(line) {
        Ok(json) => unseal(json),
        Err(_) if line.trim().is_empty() => damaged("it is empty"),
        Err(error) if error.is_eof() => damaged("it is cut off"),
        Err(_) => damaged("it is not valid JSON"),
    }
}

fn unseal(mut json: Json) -> Result<Record, ResultError> {
    let stated = json.as_object_mut().and_then(|object| object.remove("checksum"));
    let is_intact = stated.as_ref().and_then(Json::as_str) == Some(&checksum(&json));
    let format = [RESULT, STARTS, WALKS].into_iter().find(|format| json["format"] == *format);
    let record = match (format, json["version"].as_u64()) {
        (None, _) if stated.is_none() || is_intact => return Err(ResultError::OtherKind),
        (Some(_), Some(version)) if version > VERSION => return Err(ResultError::Newer(version)),
        _ if !is_intact => return Err(ResultError::Damaged("its checksum does not match".into())),
        (Some(STARTS), _) => Deserialize::deserialize(json).map(Record::Starts),
        (Some(WALKS), _) => Deserialize::deserialize(json).map(Record::Walks),
        _ => Deserialize::deserialize(json).map(Record::Run),
    };
    record.map_err(|error| ResultError::Damaged(error.to_string()))
}
