//! Results of sweeps: a JSON object for each run, one to a line, sealed with a checksum.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::{FileKind, decode_text};
use crate::settings::{Choice, brief};
use crate::study::{Entry, Protocol, RunResult, Starts};
use crate::words::{say, word};

const RESULT: &str = "foraging-lab result";
const STARTS: &str = "foraging-lab starts";
const WALKS: &str = "foraging-lab walks";
const CONTESTS: &str = "foraging-lab contests";
const FORMATS: [&str; 4] = [RESULT, STARTS, WALKS, CONTESTS];
/// The newest version of a starts line. The other formats have only version 1.
const STARTS_VERSION: u64 = 2;

/// Parsed JSON takes many times the memory of its text, so a line may have no more commas than a
/// million starts bring, and few of anything larger than a number.
const MOST_COMMAS: usize = 1_010_000;
const MOST_BRACKETS_AND_QUOTES: usize = 10_000;

/// Why a stored result cannot be used.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum ResultError {
    /// It is empty, cut off or altered.
    #[error("{}", say!("result.damaged", cause = .0))]
    Damaged(String),
    /// It is sound JSON of another kind.
    #[error("{}", word("result.other-kind"))]
    OtherKind,
    /// A later release wrote it.
    #[error("{}", say!("result.newer", version = .0))]
    Newer(u64),
}

fn damaged(cause: impl ToString) -> ResultError {
    ResultError::Damaged(brief(cause))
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

/// The same for an entry of any kind, in the oldest format version that can hold it.
pub fn write_entry(entry: &Entry) -> String {
    match entry {
        Entry::Run(result) => write_result(result),
        Entry::Starts(Protocol::TrainedOnce, starts) => seal(STARTS, 1, starts),
        Entry::Starts(protocol, starts) => {
            seal(STARTS, STARTS_VERSION, &StartsWithProtocol { trained: protocol.name(), starts })
        }
        Entry::Walks(walks) => seal(WALKS, 1, walks),
        Entry::Contests(series) => seal(CONTESTS, 1, series),
    }
}

/// [`read_entries`], passing over those that are not a training's result.
pub fn read_results(
    bytes: &[u8],
) -> impl Iterator<Item = Result<RunResult, (usize, ResultError)>> + use<> {
    read_entries(bytes).filter_map(|entry| match entry {
        Ok(Entry::Run(result)) => Some(Ok(*result)),
        other => other.err().map(Err),
    })
}

/// Each entry in a file of one or many, or else its line number and its fault. A damaged line
/// does not affect the others. A file that is too large for a [`FileKind::Pack`] is one fault.
pub fn read_entries(
    bytes: &[u8],
) -> impl Iterator<Item = Result<Entry, (usize, ResultError)>> + use<> {
    let too_large = FileKind::Pack.admit(bytes.len() as u64).err();
    let lines = too_large.is_none().then(|| read_lines(decode_text(bytes)));
    let too_large = too_large.map(|cause| Err((1, damaged(cause))));
    too_large.into_iter().chain(lines.into_iter().flatten())
}

/// It owns the text, and reads a line only when it is asked for one.
fn read_lines(text: String) -> impl Iterator<Item = Result<Entry, (usize, ResultError)>> {
    // A single result may have been spread over many lines by an editor.
    let is_spread = text.trim_start().lines().next().is_none_or(|line| line.trim() == "{");
    // A table, or any other text without JSON, is one fault and not one for each line.
    let is_other_text = !text.contains('{') && text.trim().contains('\n');
    let is_one = is_spread || is_other_text;
    let mut start = 0;
    let mut number = 0;
    std::iter::from_fn(move || {
        loop {
            let rest = text.get(start..)?;
            let line = if is_one { rest } else { rest.split('\n').next()? };
            start += line.len() + 1;
            number += 1;
            if is_other_text {
                return Some(Err((number, ResultError::OtherKind)));
            }
            if is_one || !line.trim().is_empty() {
                return Some(read_line(line).map_err(|fault| (number, fault)));
            }
        }
    })
}

fn read_line(line: &str) -> Result<Entry, ResultError> {
    FileKind::Result.admit(line.len() as u64).map_err(damaged)?;
    let count = |marks: &[u8]| line.bytes().filter(|byte| marks.contains(byte)).count();
    // The length alone clears all usual lines.
    if line.len() > MOST_BRACKETS_AND_QUOTES
        && (count(b",") > MOST_COMMAS || count(b"[{\"") > MOST_BRACKETS_AND_QUOTES)
    {
        return Err(fault_of_crowded(line));
    }
    unseal(parse(line)?)
}

fn parse<'a, T: Deserialize<'a>>(line: &'a str) -> Result<T, ResultError> {
    serde_json::from_str(line).map_err(|error| match error.is_eof() {
        true if line.trim().is_empty() => damaged(word("file.empty")),
        true => damaged(word("file.cut-off")),
        false => damaged(word("result.not-json")),
    })
}

/// What is wrong with a line that has too many values to hold in memory.
fn fault_of_crowded(line: &str) -> ResultError {
    #[derive(Deserialize)]
    struct Label {
        format: String,
        version: u64,
    }

    if let Err(fault) = parse::<IgnoredAny>(line) {
        return fault;
    }
    match parse(line) {
        Ok(Label { format, version }) if FORMATS.contains(&&*format) => {
            if version > newest_version(&format) {
                ResultError::Newer(version)
            } else {
                damaged(word("result.crowded"))
            }
        }
        _ => ResultError::OtherKind,
    }
}

fn newest_version(format: &str) -> u64 {
    if format == STARTS { STARTS_VERSION } else { 1 }
}

fn unseal(mut json: Json) -> Result<Entry, ResultError> {
    let stated = json.as_object_mut().and_then(|object| object.remove("checksum"));
    let is_intact = stated.as_ref().and_then(Json::as_str) == Some(&checksum(&json));
    let format = FORMATS.into_iter().find(|format| json["format"] == *format);
    let entry = match (format, json["version"].as_u64()) {
        (None, _) if stated.is_none() || is_intact => return Err(ResultError::OtherKind),
        (Some(format), Some(version)) if version > newest_version(format) => {
            return Err(ResultError::Newer(version));
        }
        _ if !is_intact => return Err(damaged(word("result.checksum"))),
        (Some(STARTS), Some(STARTS_VERSION)) => {
            let protocol = json["trained"].as_str().and_then(Protocol::named);
            let protocol = protocol.ok_or_else(|| damaged(word("result.no-protocol")))?;
            Deserialize::deserialize(json).map(|starts| Entry::Starts(protocol, starts))
        }
        (Some(STARTS), _) => Deserialize::deserialize(json)
            .map(|starts| Entry::Starts(Protocol::TrainedOnce, starts)),
        (Some(WALKS), _) => Deserialize::deserialize(json).map(Entry::Walks),
        (Some(CONTESTS), _) => Deserialize::deserialize(json).map(Entry::Contests),
        _ => Deserialize::deserialize(json).map(Entry::Run),
    };
    entry.map_err(damaged)
}
