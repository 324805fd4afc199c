//! The files in `www/words`, against each other and against the code that uses them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use foraging_lab::settings::{Allowed, Choice, SETTINGS, Value};
use foraging_lab::study::{Figure, presets};
use foraging_lab::theory::Formula;
use foraging_lab::words::{ENGLISH, entries};

/// Keys that the code puts together, and that `every_name_has_its_words` looks up.
const COMPOSED: [&str; 7] =
    ["preset.", "setting.", "choice.", "formula.", "figure.title-", "claim.", "view."];
const MUST_BE_GERMAN: [&str; 15] = [
    "group.",
    "settings.",
    "lab.",
    "tour.",
    "inspector.",
    "challenge.",
    "arena.",
    "shell.",
    "setting.",
    "choice.",
    "preset.",
    "habit.",
    "allowed.",
    "sight.",
    "view.",
];

fn texts_in(folder: &str) -> Vec<String> {
    let paths = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join(folder)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                texts_in(path.to_str().unwrap())
            } else {
                vec![fs::read_to_string(path).unwrap()]
            }
        })
        .collect()
}

fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0))
}

fn gaps(text: &str) -> BTreeSet<&str> {
    between(text, "{", "}").map(|gap| gap.split(':').next().unwrap()).collect()
}

#[test]
fn every_key_that_is_used_has_words_and_every_word_is_used() {
    let english: BTreeMap<_, _> = entries(ENGLISH).collect();
    assert_eq!(english.len(), entries(ENGLISH).count(), "a key is there twice");
    let code: String =
        ["src", "www/scripts"].map(texts_in).concat().concat().split_whitespace().collect();
    let templates = texts_in("www/views").concat();
    let asked = between(&code, "word(\"", "\"")
        .chain(between(&code, "say!(\"", "\""))
        .chain(between(&templates, "{{", "}}"));
    assert_eq!(asked.filter(|key| !english.contains_key(key)).collect::<Vec<_>>(), [""; 0]);
    let is_used = |key: &str| {
        code.contains(&format!("\"{key}\""))
            || templates.contains(&format!("{{{{{key}}}}}"))
            || key
                .strip_prefix("problem.")
                .is_some_and(|name| code.contains(&format!("showProblem(\"{name}\")")))
            || COMPOSED.iter().any(|start| key.starts_with(start))
    };
    assert_eq!(english.into_keys().filter(|key| !is_used(key)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_name_has_its_words() {
    for setting in SETTINGS {
        assert!(!setting.label().is_empty() && !setting.help().is_empty());
        if let Allowed::Names(names) = setting.allowed {
            assert!(names.iter().all(|name| !Value::Name(name).label().is_empty()));
        }
    }
    assert!(presets().iter().all(|preset| !preset.label.is_empty()));
    assert!(Figure::ALL.iter().all(|figure| !figure.title().is_empty()));
    assert!(Formula::ALL.iter().all(|formula| !formula.label().is_empty()));
}

#[test]
fn a_translation_has_known_keys_and_the_same_gaps() {
    let english: BTreeMap<_, _> = entries(ENGLISH).collect();
    for file in texts_in("www/words") {
        assert!(
            !file.contains("</script") && !file.contains("<!--"),
            "it must fit within a script element"
        );
        let lines = file.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
        assert_eq!(lines.count(), entries(&file).count(), "a line has no key");
        for (key, text) in entries(&file) {
            assert_eq!(Some(gaps(text)), english.get(key).map(|text| gaps(text)), "{key}");
        }
    }
}

#[test]
fn the_lab_and_the_tour_are_wholly_german() {
    let german: BTreeMap<_, _> = entries(include_str!("../../www/words/de.txt")).collect();
    let wanted = entries(ENGLISH)
        .map(|(key, _)| key)
        .filter(|key| MUST_BE_GERMAN.iter().any(|start| key.starts_with(start)));
    assert_eq!(wanted.filter(|key| !german.contains_key(key)).collect::<Vec<_>>(), [""; 0]);
}
