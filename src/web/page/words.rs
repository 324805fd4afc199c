//! Numbers and measurements, put into words.

use crate::measure::{Habits, Tendency};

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

/// Like `1 run` or `26 runs`.
pub fn plural(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..90.0 => format!("{:.0} s", seconds.max(1.0)),
        ..5400.0 => format!("{:.0} min", seconds / 60.0),
        ..172_800.0 => format!("{:.1} h", seconds / 3600.0),
        _ => format!("{} days", count((seconds / 86_400.0).round())),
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
    use Tendency::{Continues, Turns, Undecided};
    let moves = match (habits.alone, habits.on_seeing_a_tag) {
        (Turns, Continues) => "They turn until they see a tagged agent, then run at it.",
        (Turns, _) => "They mostly turn, and stay where they are.",
        (Undecided, Continues) => {
            "They run at a tagged agent when they see one, and otherwise wander."
        }
        (Undecided, _) => "They wander, turning about as often as not.",
        (Continues, Continues) => {
            "They search in long straight runs, and keep going when they see a tagged agent."
        }
        (Continues, _) => "They search alone in long straight runs.",
    };
    let Some(index) = clark_evans else { return moves.into() };
    let spread = match index {
        ..0.7 => "They cluster",
        ..0.95 => "They are loosely gathered",
        ..1.04 => "They are scattered at random",
        _ => "They keep apart",
    };
    format!("{moves} {spread} (R\u{a0}=\u{a0}{index:.2}).")
}
