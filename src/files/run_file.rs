//! The run file: JSON with all that it takes to continue a training exactly.

use std::fmt;
use std::marker::PhantomData;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::FileError;
use super::FileErrorKind::{Damaged, OtherKind, UnknownVersion};
use crate::model::{COUNTERS, ENGINE_VERSION, Policies};
use crate::settings::{Group, MOST_EPISODES, Settings, brief};
use crate::study::{History, SavedRun};
use crate::words::{Phrase, phrase};

const FORMAT: &str = "foraging-lab run";
const VERSION: u64 = 1;

/// Read first, so that another kind or version is named as such and not as damaged.
#[derive(Deserialize)]
struct Label {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Serialize, Deserialize)]
struct RunFile {
    format: String,
    version: u64,
    engine: u32,
    settings: Settings,
    started_from: Option<String>,
    fingerprint: String,
    #[serde(deserialize_with = "read_curve")]
    curve: Vec<f64>,
    #[serde(default, deserialize_with = "read_curves", skip_serializing_if = "Vec::is_empty")]
    group_curves: Vec<Vec<f64>>,
    #[serde(deserialize_with = "read_curve")]
    clark_evans_curve: Vec<f64>,
    h_scale: f64,
    h_excess: String,
    rewards: Option<String>,
}

/// Reads a list of at most so many items, so that a damaged file cannot fill the memory.
struct ShortList<T>(usize, PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ShortList<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<T>, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element()? {
            if list.len() == self.0 {
                return Err(de::Error::custom(format!("it has more than {} items", self.0)));
            }
            list.push(item);
        }
        Ok(list)
    }
}

fn read_curve<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
    deserializer.deserialize_seq(ShortList(MOST_EPISODES as usize, PhantomData))
}

fn read_curves<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<f64>>, D::Error> {
    #[derive(Deserialize)]
    #[serde(transparent)]
    struct Curve(#[serde(deserialize_with = "read_curve")] Vec<f64>);

    let curves = deserializer.deserialize_seq(ShortList(Group::NAMES.len(), PhantomData))?;
    Ok(curves.into_iter().map(|Curve(curve)| curve).collect())
}

fn encode(words: impl Iterator<Item = u32>) -> String {
    BASE64_STANDARD.encode(words.flat_map(u32::to_le_bytes).collect::<Vec<u8>>())
}

fn damaged(cause: impl Into<Phrase>) -> FileError {
    Damaged.because(phrase!("file.damaged", cause))
}

fn decode(key: &str, text: &str, count: usize) -> Result<Vec<u32>, FileError> {
    let bytes =
        BASE64_STANDARD.decode(text).ok().filter(|bytes| bytes.len() as u64 == 4 * count as u64);
    let bytes = bytes.ok_or_else(|| damaged(phrase!("run-file.count", key, count)))?;
    Ok(bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect())
}

/// The run file's bytes.
///
/// # Panics
///
/// Only if JSON cannot hold the run, which is plain data.
pub fn write_run(run: &SavedRun) -> Vec<u8> {
    let (h_scale, excess) = run.policies.to_parts();
    let file = RunFile {
        format: FORMAT.into(),
        version: VERSION,
        engine: ENGINE_VERSION,
        settings: run.settings,
        started_from: run.history.started_from.clone(),
        fingerprint: run.policies.fingerprint(),
        curve: run.history.curve.clone(),
        group_curves: run.history.group_curves.clone(),
        clark_evans_curve: run.history.clark_evans_curve.clone(),
        h_scale,
        h_excess: encode(excess.map(f32::to_bits)),
        rewards: run.history.rewards.as_ref().map(|rewards| encode(rewards.iter().copied())),
    };
    serde_json::to_vec(&file).expect("a run is plain data")
}

/// The run, and the engine version that wrote it.
pub(super) fn read_run(text: &str) -> Result<(SavedRun, u32), FileError> {
    let explain = |error: serde_json::Error| match error.is_eof() {
        true => Damaged.because(phrase!("file.cut-off")),
        false => damaged(brief(error)),
    };
    let label: Label = serde_json::from_str(text).map_err(explain)?;
    match (label.format.as_deref(), label.version) {
        (Some(FORMAT), Some(version)) if version > VERSION => {
            return Err(UnknownVersion.because(phrase!("run-file.newer", version, ours = VERSION)));
        }
        (Some(FORMAT), _) => {}
        (Some("foraging-lab result" | "foraging-lab starts"), _) => {
            return Err(OtherKind.because(phrase!("run-file.result")));
        }
        _ => return Err(OtherKind.because(phrase!("run-file.other-json"))),
    }
    let mut json = serde_json::Deserializer::from_str(text);
    let file: RunFile =
        serde_path_to_error::deserialize(&mut json).map_err(|error| damaged(brief(error)))?;
    let agents = file.settings.agents as usize;
    let episodes = file.curve.len();
    let excess: Vec<f32> =
        decode("h_excess", &file.h_excess, agents * 2 * COUNTERS * file.settings.sights())?
            .into_iter()
            .map(f32::from_bits)
            .collect();
    let policies = Policies::from_parts(&file.settings, file.h_scale, &excess)
        .filter(|policies| policies.fingerprint() == file.fingerprint);
    let policies = policies.ok_or_else(|| damaged(phrase!("run-file.fingerprint")))?;
    let curves_fit = episodes <= file.settings.episodes as usize
        && file.clark_evans_curve.len() == if agents > 1 { episodes } else { 0 }
        && file.group_curves.len() == file.settings.distinct_groups().len()
        && file.group_curves.iter().all(|curve| curve.len() == episodes)
        && file
            .group_curves
            .iter()
            .flatten()
            .chain(&file.curve)
            .all(|eta| (0.0..=1.0).contains(eta))
        && file.clark_evans_curve.iter().all(|index| (0.0..=3.0).contains(index));
    if !curves_fit {
        return Err(damaged(phrase!("run-file.curves")));
    }
    let rewards = file
        .rewards
        .map(|text| decode("rewards", &text, agents.saturating_mul(episodes)))
        .transpose()?;
    let history = History {
        started_from: file.started_from,
        curve: file.curve,
        group_curves: file.group_curves,
        clark_evans_curve: file.clark_evans_curve,
        rewards,
    };
    Ok((SavedRun { settings: file.settings, policies, history }, file.engine))
}
