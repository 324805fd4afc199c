//! Settings in the name of a NumPy file, as in `h_matrix_shared_False_tau_4_tauR_9_vr_8.npy`.

use crate::settings::{Allowed, Choice, Depletion, SETTINGS, Setting, Settings, Value, excerpt};
use crate::words::{Phrase, phrase, say};

/// The authors' short names, and ours.
const SHORT_NAMES: [(&str, &str); 4] = [
    ("shared", "depletion"),
    ("tau", "depletion_time"),
    ("taur", "tag_time"),
    ("vr", "visual_range"),
];

/// File systems take no name of more than 255 bytes.
const LONGEST_NAME: usize = 254;
/// A name that is too long first loses these, which do not affect how a policy is played.
const LEFT_OUT_FIRST: [&str; 4] = ["episodes", "damping", "glow", "ramp_length"];
/// Without these, the numbers in the file would be misread or the name's ranges refused.
const NEVER_LEFT_OUT: [&str; 3] = ["box", "steps", "near_range"];

/// What a file's name says.
#[derive(Default)]
pub struct Reading {
    /// Each setting's name, and its value as text.
    pub pairs: Vec<(&'static str, String)>,
    /// Sentences about what the name does not give.
    pub remarks: Vec<String>,
}

/// Finds pairs like `tau_4` anywhere in a name, which must be in lower case.
pub fn read(name: &str) -> Result<Reading, Phrase> {
    let words = words(name);
    let mut reading = Reading::default();
    let mut rest = &words[..];
    while !rest.is_empty() {
        if let ["and", count, "more", ..] = rest
            && let Ok(count) = count.parse::<u8>()
        {
            reading.remarks.push(say!("note.cut-short", count));
        }
        let Some((setting, after_key)) = key_at(rest) else {
            rest = &rest[1..];
            continue;
        };
        let key = rest[..rest.len() - after_key.len()].join("_");
        rest = after_key;
        let Some(text) = value_at(setting, &key, rest) else {
            reading.remarks.push(say!("note.no-value", key));
            continue;
        };
        match reading.pairs.iter().find(|(name, _)| *name == setting.name) {
            None => reading.pairs.push((setting.name, text)),
            Some((_, earlier)) if setting.parse(earlier) == setting.parse(&text) => {}
            Some((name, earlier)) => {
                let [first, second] = [earlier, &text].map(|text| excerpt(text));
                return Err(phrase!("npy.named-twice", name, first, second));
            }
        }
    }
    Ok(reading)
}

/// The words and numbers in a name, whatever parts them.
fn words(name: &str) -> Vec<&str> {
    let bytes = name.as_bytes();
    let is_in_word = |at: usize| {
        let is_digit_next = bytes.get(at + 1).is_some_and(u8::is_ascii_digit);
        match &bytes[..=at] {
            // A decimal mark, the sign of an exponent, or a minus.
            [.., b'0'..=b'9', b'.' | b','] | [.., b'0'..=b'9', b'e', b'-' | b'+'] => is_digit_next,
            [.., b'_' | b'=', b'.' | b'-'] => is_digit_next,
            _ => bytes[at].is_ascii_alphanumeric() || !bytes[at].is_ascii(),
        }
    };
    let mut words = Vec::new();
    let mut start = 0;
    for end in (0..bytes.len()).filter(|&at| !is_in_word(at)).chain([bytes.len()]) {
        let word = &name[start..end];
        // The authors' short names may touch their number, as in vr6.
        let (letters, number) = word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
        if SHORT_NAMES.iter().any(|(short, _)| *short == letters) {
            words.extend([letters, number]);
        } else if !word.is_empty() {
            words.push(word);
        }
        start = end + 1;
    }
    words
}

/// The words after `name`, if they begin with it.
fn after<'a>(mut words: &'a [&'a str], name: &str) -> Option<&'a [&'a str]> {
    for part in name.split('_') {
        words.split_off_first().filter(|&&word| word == part)?;
    }
    Some(words)
}

/// The setting with whose name these words begin, and the words after that name.
fn key_at<'a>(words: &'a [&'a str]) -> Option<(&'static Setting, &'a [&'a str])> {
    let ours = SETTINGS.iter().map(|setting| (setting.name, setting.name));
    let keys = SHORT_NAMES.into_iter().chain([("tau_r", "tag_time")]).chain(ours);
    // The longest, since depletion_time begins with depletion.
    let (name, rest) = keys
        .filter_map(|(key, name)| Some((name, after(words, key)?)))
        .min_by_key(|(_, rest)| rest.len())?;
    Some((Setting::named(name).ok()?, rest))
}

/// The value with which these words begin. A number is checked later, with the other settings.
fn value_at(setting: &Setting, key: &str, words: &[&str]) -> Option<String> {
    let first = *words.first()?;
    let Allowed::Names(names) = setting.allowed else {
        return first.starts_with(|c: char| !c.is_alphabetic()).then(|| first.into());
    };
    let name = match (key, first) {
        ("shared", "true" | "yes" | "1") => Depletion::Competitive.name(),
        ("shared", "false" | "no" | "0") => Depletion::Cooperative.name(),
        (_, "true" | "false") if names == bool::NAMES => (first == "true").name(),
        _ => names.iter().find(|name| after(words, name).is_some())?,
    };
    Some(name.into())
}

/// The authors' kind of name, followed by whatever else differs from their settings. With it come
/// the settings for which it has no room.
pub fn write(kind: &str, settings: &Settings) -> (String, Vec<(&'static str, Value)>) {
    let mut others = settings.changes();
    others.retain(|(name, _)| {
        !["rules", "seed"].contains(name) && SHORT_NAMES.iter().all(|(_, ours)| ours != name)
    });
    let mut left_out = Vec::new();
    let mut name = spell(kind, settings, &others, 0);
    let from_the_last = SETTINGS.iter().rev().map(|setting| setting.switch().name);
    for switch in LEFT_OUT_FIRST.into_iter().chain(from_the_last) {
        if name.len() <= LONGEST_NAME {
            break;
        } else if NEVER_LEFT_OUT.contains(&switch) {
            continue;
        }
        // A setting goes with its switch, since its default may not fit the box.
        left_out.extend(others.extract_if(.., |(name, _)| {
            Setting::named(name).is_ok_and(|setting| setting.switch().name == switch)
        }));
        name = spell(kind, settings, &others, left_out.len());
    }
    (name, left_out)
}

fn spell(kind: &str, settings: &Settings, others: &[(&str, Value)], left_out: usize) -> String {
    let Settings { depletion, depletion_time, tag_time, rule_set, seed, .. } = settings;
    let shared = if *depletion == Depletion::Competitive { "True" } else { "False" };
    let range = compact(Value::Number(settings.visual_range));
    let mut name =
        format!("{kind}_shared_{shared}_tau_{depletion_time}_tauR_{tag_time}_vr_{range}");
    for &(setting, value) in others {
        name += &format!("_{setting}_{}", compact(value));
    }
    if left_out > 0 {
        name += &format!("_and_{left_out}_more");
    }
    format!("{name}_rules_{}_seed_{seed}.npy", rule_set.name())
}

/// A tiny number gets an exponent, in place of up to 300 zeros.
fn compact(value: Value) -> String {
    match value {
        Value::Number(number) if number.to_string().len() > 24 => format!("{number:e}"),
        _ => value.to_string(),
    }
}
