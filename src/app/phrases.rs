//! Numbers and measurements, put into words.

use super::strategy::Strategy;
use crate::measure::Habits;
use crate::settings::{Allowed, SETTINGS, Value};
use crate::words::{say, word};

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
        ..0.7 => word("habit.cluster"),
        ..0.95 => word("habit.loose"),
        ..1.04 => word("habit.random"),
        _ => word("habit.apart"),
    };
    format!("{moves} {spread} (R\u{a0}=\u{a0}{index:.2}).")
}

/// The same for the world on screen. One moment's R is noisy, so its steps are coarser.
pub fn behaviour_on_screen(habits: Habits, clark_evans: Option<f64>) -> [String; 2] {
    let spread = clark_evans.map(|index| match index {
        ..0.65 => say!("habit.in-crowds", index),
        ..0.82 => say!("habit.in-loose-groups", index),
        _ => say!("habit.spread-out", index),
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
