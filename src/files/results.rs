//! Results of sweeps: a JSON object for each run, one to a line, sealed with a checksum.

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::decode_text;
use crate::study::RunResult;

const FORMAT: &str = "foraging-lab result";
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
struct Sealed<'a> {
    format: &'static str,
    version: u64,
    #[serde(flatten)]
    result: &'a RunResult,
    #[serde(skip_serializing_if = "Option::is_none")]
    checksum: Option<String>,
}

/// Over the compact text with sorted keys, so that reformatting a file does not break it.
fn checksum(json: &Json) -> String {
    format!("{:016x}", xxhash_rust::xxh64::xxh64(json.to_string().as_bytes(), 0))
}

/// One result as a line of JSON, with its line end.
pub fn write_result(result: &RunResult) -> String {
    let mut sealed = Sealed { format: FORMAT, version: VERSION, result, checksum: None };
    sealed.checksum =
        Some(checksum(&serde_json::to_value(&sealed).expect("a result is plain data")));
    serde_json::to_string(&sealed).expect("a result is plain data") + "\n"
}

/// Each result in a file of one or many, or else its line number and its fault. A damaged line
/// does not affect the others.
pub fn read_results(
    bytes: &[u8],
) -> impl Iterator<Item = Result<RunResult, (usize, ResultError)>> + use<> {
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

fn read_line(line: &str) -> Result<RunResult, ResultError> {
    let damaged = |cause: &str| Err(ResultError::Damaged(cause.into()));
    match serde_json::from_str(line) {
        Ok(json) => unseal(json),
        Err(_) if line.trim().is_empty() => damaged("it is empty"),
        Err(error) if error.is_eof() => damaged("it is cut off"),
        Err(_) => damaged("it is not valid JSON"),
    }
}

fn unseal(mut json: Json) -> Result<RunResult, ResultError> {
    let stated = json.as_object_mut().and_then(|object| object.remove("checksum"));
    let is_intact = stated.as_ref().and_then(Json::as_str) == Some(&checksum(&json));
    match (json["format"] == FORMAT, json["version"].as_u64()) {
        (false, _) if stated.is_none() => Err(ResultError::OtherKind),
        (true, Some(version)) if version > VERSION => Err(ResultError::Newer(version)),
        _ if !is_intact => Err(ResultError::Damaged("its checksum does not match".into())),
        _ => RunResult::deserialize(json).map_err(|error| ResultError::Damaged(error.to_string())),
    }
}
