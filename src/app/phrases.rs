//! Numbers and measurements, put into words.

use super::strategy::Strategy;
use super::trainings::is_gathered;
use crate::measure::Habits;
use crate::settings::{Allowed, SETTINGS, Value};
use crate::words::{say, word};

/// Below this Clark–Evans index, there are always crowds to be seen.
const IN_CROWDS: f64 = 0.7;

/// With narrow spaces between the thousands, from 10 000 on.
pub fn count(number: impl ToString) -> String {
    let mut text = number.to_string();
    if text.len() > 4 {
        (1..=(text.len() - 1) / 3).fold(text.len(), |end, _| {
            text.insert(end - 3, '\u{202f}');
            end - 3
        });
    }
    text
}

/// Like `1 run` or `26 runs`, from the forms `run|runs`.
pub fn plural(number: usize, forms: &str) -> String {
    let (one, many) = forms.split_once('|').unwrap_or((forms, forms));
    format!("{} {}", count(number), if number == 1 { one } else { many })
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..90.0 => say!("time.seconds", number = seconds.max(1.0)),
        ..5400.0 => say!("time.minutes", number = seconds / 60.0),
        ..172_800.0 => say!("time.hours", number = seconds / 3600.0),
        _ => say!("time.days", number = count((seconds / 86_400.0).round())),
    }
}

/// With a capital and a full stop.
pub fn sentence(clause: impl ToString) -> String {
    let clause = clause.to_string();
    let mut letters = clause.chars();
    letters
        .next()
        .map(|first| format!("{}{}.", first.to_ascii_uppercase(), letters.as_str()))
        .unwrap_or_default()
}

/// What the agents do and how they are spread, from their policy and the measured R.
pub fn behaviour(habits: Habits, clark_evans: Option<f64>) -> String {
    let moves = Strategy::of(habits).sentence();
    let Some(index) = clark_evans else { return moves.into() };
    let spread = match index {
        ..IN_CROWDS => word("habit.cluster"),
        _ if is_gathered(index) => word("habit.loose"),
        ..1.04 => word("habit.random"),
        _ => word("habit.apart"),
    };
    format!("{moves} {spread} (R\u{a0}=\u{a0}{index:.2}).")
}

/// The same for the world on screen, whose picture may mark a crowd.
pub fn behaviour_on_screen(
    habits: Habits,
    clark_evans: Option<f64>,
    shows_crowd: bool,
) -> [String; 2] {
    let spread = clark_evans.map(|index| match index {
        _ if !is_gathered(index) => say!("habit.spread-out", index),
        _ if shows_crowd || index < IN_CROWDS => say!("habit.in-crowds", index),
        _ => say!("habit.in-loose-groups", index),
    });
    [Strategy::of(habits).sentence().into(), spread.unwrap_or_default()]
}

/// A text that names settings as links do, like `agents = 25, rules = rl_opts`, with their plain names.
pub fn with_plain_names(text: &str) -> String {
    let mut text = text.to_owned();
    for setting in SETTINGS {
        text = text
            .replace(&format!(" {} = ", setting.name), &format!(" {} = ", setting.label_in_text()));
        if let Allowed::Names(names) = setting.allowed {
            for name in names {
                let label = Value::Name(name).label();
                text = text.replace(&format!(" = {name},"), &format!(" = {label},"));
            }
        }
    }
    text
}

/// An error as a sentence, in which the settings have their plain names.
pub fn explain(error: impl ToString) -> String {
    let error = error.to_string();
    let is_in_name = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let mut text = String::new();
    let mut rest = error.as_str();
    let mut is_quoted = false;
    while !rest.is_empty() {
        let (name, after) = rest.split_at(rest.find(|it| !is_in_name(it)).unwrap_or(rest.len()));
        // A name like "steps" is also a word, unless it begins a clause or has a value.
        let is_meant = name.contains('_')
            || text.is_empty()
            || text.ends_with(": ")
            || after.starts_with(':')
            || after.starts_with(" =");
        // What stands in quotes was typed, and a question suggests what to type.
        let is_verbatim = is_quoted || after.starts_with('?');
        match SETTINGS.iter().find(|setting| setting.name == name) {
            Some(setting) if is_meant && !is_verbatim => text += &setting.label_in_text(),
            _ => text += name,
        }
        let mut letters = after.chars();
        text.extend(letters.next());
        is_quoted ^= text.ends_with(['“', '”', '„']);
        rest = letters.as_str();
    }
    sentence(text)
}
