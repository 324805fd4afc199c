//! The files in `www/words`, against each other and against the code that uses them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use foraging_lab::paper::{Check, Figure, claims, presets};
use foraging_lab::settings::{Allowed, Choice, SETTINGS, Value};
use foraging_lab::study::Results;
use foraging_lab::theory::Formula;
use foraging_lab::words::{ENGLISH, entries};

/// Keys that the code puts together, and that `every_name_has_its_words` looks up.
const COMPOSED: [&str; 8] =
    ["check.", "column.", "part.", "preset.", "setting.", "choice.", "formula.", "figure.title-"];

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

/// Without the retired ones, which end the file.
fn current_keys() -> impl Iterator<Item = &'static str> {
    entries(ENGLISH.split("# Retired").next().unwrap()).map(|(key, _)| key)
}

fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0))
}

fn gaps(text: &str) -> BTreeSet<&str> {
    between(text, "{", "}").map(|gap| gap.split(':').next().unwrap()).collect()
}

/// The keys of the views' names, from the page's list of them, which only a browser can run.
fn view_keys() -> BTreeSet<String> {
    let page = include_str!("../../src/web/views/mod.rs");
    let list = between(page, "static VIEWS", "\n];").next().expect("the page lists its views");
    between(list, "name: \"", "\"").map(|name| format!("view.{name}")).collect()
}

fn claim_keys() -> BTreeSet<String> {
    (1..=claims(&Results::default()).len()).map(|number| format!("claim.{number}")).collect()
}

/// The arguments of a call, from the code after its opening bracket.
fn arguments(code: &str) -> Vec<&str> {
    let mut arguments = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    let mut is_in_string = false;
    let mut letters = code.char_indices();
    while let Some((index, letter)) = letters.next() {
        match letter {
            '\\' => _ = letters.next(),
            '"' => is_in_string = !is_in_string,
            _ if is_in_string => {}
            ',' | ')' if depth == 0 => {
                arguments.push(code[start..index].trim());
                start = index + 1;
                if letter == ')' {
                    break;
                }
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    arguments.retain(|argument| !argument.is_empty());
    arguments
}

/// The key of each `say!` and `phrase!` in this code, and the names that it gives values for.
fn said(code: &str) -> Vec<(&str, BTreeSet<&str>)> {
    let mut calls = Vec::new();
    for (start, opening) in code.match_indices("say!(").chain(code.match_indices("phrase!(")) {
        let arguments = arguments(&code[start + opening.len()..]);
        // The macro's own definition.
        if arguments[0].starts_with('@') {
            continue;
        }
        assert!(arguments[0].starts_with('"'), "{} cannot be checked: write it out", arguments[0]);
        let names = arguments[1..].iter().map(|pair| pair.split('=').next().unwrap().trim());
        calls.push((arguments[0].trim_matches('"'), names.collect()));
    }
    calls
}

fn without_comments(code: &str) -> String {
    code.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
}

#[test]
fn the_calls_of_say_are_read_rightly() {
    let code = r#"say!("a", x, y = f(1, [2, 3]).join(", \")"), z = say!("b", inner = x == 2),)"#;
    assert_eq!(said(code), [("a", ["x", "y", "z"].into()), ("b", ["inner"].into())]);
}

#[test]
fn the_code_fills_exactly_the_gaps_of_a_text_in_every_language() {
    let code = without_comments(&texts_in("src").concat());
    let templates = texts_in("www/views").concat();
    let mut uses = said(&code);
    assert!(uses.len() > 100, "only {} calls of say! were found", uses.len());
    // These are shown as they stand.
    let plain = between(&code, "word(\"", "\"").chain(between(&templates, "{{", "}}"));
    let composed: Vec<String> = view_keys().into_iter().chain(claim_keys()).collect();
    for key in plain.chain(composed.iter().map(String::as_str)) {
        uses.push((key, BTreeSet::new()));
    }
    for file in texts_in("www/words") {
        let words: BTreeMap<_, _> = entries(&file).collect();
        for (key, names) in &uses {
            if let Some(text) = words.get(key) {
                assert_eq!(&gaps(text), names, "{key} = {text}");
            }
        }
    }
}

#[test]
fn a_gap_is_a_name_with_perhaps_a_number_of_decimals_or_two_forms() {
    for file in texts_in("www/words") {
        for (key, text) in entries(&file) {
            assert_eq!(text.matches('{').count(), text.matches('}').count(), "{key}");
            for (_, format) in between(text, "{", "}").filter_map(|gap| gap.split_once(':')) {
                let decimals = format.strip_prefix('.').map(str::parse::<u8>);
                let is_sound = matches!(decimals, Some(Ok(_))) || format.split('|').count() == 2;
                assert!(is_sound, "{key} has the format {format}");
            }
        }
    }
}

#[test]
fn every_view_and_every_claim_has_its_words() {
    let english: BTreeSet<String> = entries(ENGLISH).map(|(key, _)| key.into()).collect();
    assert!(view_keys().contains("view.lab") && claim_keys().contains("claim.12"));
    for key in view_keys().union(&claim_keys()) {
        assert!(english.contains(key), "{key}");
    }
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
        .chain(between(&code, "phrase!(\"", "\""))
        .chain(between(&templates, "{{", "}}"));
    // The site leaves the retired ones out.
    let current: BTreeSet<&str> = current_keys().collect();
    assert_eq!(asked.filter(|key| !current.contains(key)).collect::<Vec<_>>(), [""; 0]);
    let composed = &view_keys() | &claim_keys();
    let is_used = |key: &str| {
        code.contains(&format!("\"{key}\""))
            || composed.contains(key)
            || templates.contains(&format!("{{{{{key}}}}}"))
            || COMPOSED.iter().any(|start| key.starts_with(start))
    };
    assert_eq!(current_keys().filter(|key| !is_used(key)).collect::<Vec<_>>(), [""; 0]);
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
    for (number, claim) in (1..).zip(claims(crate::atlas::atlas())) {
        let checks = Check::of_claim(number, &claim.finding.unwrap().checks);
        assert!(checks.iter().all(|check| !check.condition.is_empty()), "claim {number}");
    }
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
fn every_text_is_also_in_german() {
    let german: BTreeMap<_, _> = entries(include_str!("../../www/words/de.txt")).collect();
    let wanted = current_keys();
    assert_eq!(wanted.filter(|key| !german.contains_key(key)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_released_key_is_still_known() {
    let english: BTreeMap<_, _> = entries(ENGLISH).collect();
    let released = include_str!("../samples/words-v1.txt").lines();
    assert_eq!(released.filter(|key| !english.contains_key(key)).collect::<Vec<_>>(), [""; 0]);
}
