//! The words that people read, looked up by key. They are in `www/words`, a file to a language.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::{Display, Write};
use std::sync::{OnceLock, PoisonError, RwLock};

use serde::{Deserialize, Serialize};

/// The English file.
pub const ENGLISH: &str = include_str!("../www/words/en.txt");

/// A page has the words in its HTML, and should not download them twice.
const BUILT_IN: &str =
    if cfg!(all(feature = "web", target_arch = "wasm32")) { "" } else { ENGLISH };

type Words = HashMap<String, String>;

static WORDS: OnceLock<RwLock<&'static Words>> = OnceLock::new();

/// The keys and texts in a file of words.
pub fn entries(file: &str) -> impl Iterator<Item = (&str, &str)> {
    file.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" = "))
}

/// They are never freed, so that a text stays valid after a change of language.
fn read(file: &str) -> &'static Words {
    let all = entries(BUILT_IN).chain(entries(file));
    Box::leak(Box::new(all.map(|(key, text)| (key.into(), text.replace("\\n", "\n"))).collect()))
}

fn chosen(first: &str) -> &'static RwLock<&'static Words> {
    WORDS.get_or_init(|| RwLock::new(read(first)))
}

/// Chooses the words, before the first is used. Of two lines with one key, the later counts.
///
/// ```
/// foraging_lab::words::install("file.empty = die Datei ist leer");
/// let error = foraging_lab::files::Opened::read("policy.csv", b"").err().unwrap();
/// assert_eq!(error.to_string(), "die Datei ist leer");
/// assert_eq!(foraging_lab::words::word("setting.agents"), "Foragers");
/// ```
pub fn install(file: &str) {
    chosen(file);
}

/// Takes other words from here on.
#[cfg(all(feature = "web", target_arch = "wasm32"))]
pub(crate) fn replace(file: &str) {
    *chosen("").write().unwrap_or_else(PoisonError::into_inner) = read(file);
}

/// The text with this key, if there is one.
pub(crate) fn find(key: &str) -> Option<&'static str> {
    let words: &'static Words = *chosen("").read().unwrap_or_else(PoisonError::into_inner);
    words.get(key).map(String::as_str)
}

/// The text with this key, or nothing. It is English unless other words were installed.
pub fn word(key: &str) -> &'static str {
    debug_assert!(find(key).is_some(), "no words for {key}");
    find(key).unwrap_or_default()
}

/// A text as it is shown, with the language's decimal mark in its numbers.
pub(crate) fn with_local_decimals(text: &str) -> Cow<'_, str> {
    match text.contains('.').then(|| word("language.decimal-mark")) {
        None | Some(".") => text.into(),
        Some(mark) => with_decimal_mark(text, mark).into(),
    }
}

/// Only a number that stands alone changes, so links, files' names and what is quoted stay.
fn with_decimal_mark(text: &str, mark: &str) -> String {
    let around = |letter: char| letter.is_whitespace() || "()±−-+×<>≈%°.,;:!?".contains(letter);
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let change = |piece: &str| match piece.trim_matches(around).split_once('.') {
        Some((whole, part)) if is_digits(whole) && is_digits(part) => {
            piece.replacen(&format!("{whole}.{part}"), &format!("{whole}{mark}{part}"), 1)
        }
        _ => piece.into(),
    };
    text.split_inclusive(char::is_whitespace).map(change).collect()
}

/// The text with this key, with each `{name}` or `{name:.2}` filled in. `{name:meal|meals}` gives
/// the first form if that value is 1, and else the second.
pub(crate) fn fill(key: &str, values: &[(&str, &dyn Display)]) -> String {
    let mut rest = word(key);
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('{')
        && let Some((gap, after)) = after.split_once('}')
    {
        rest = after;
        if let Some(form) = form_for(gap, values) {
            text.extend([before, form]);
            continue;
        }
        let (name, decimals) = gap.split_once(":.").unwrap_or((gap, ""));
        let _ = match (values.iter().find(|value| value.0 == name), decimals.parse::<u8>()) {
            (Some((_, value)), Ok(decimals)) => {
                write!(text, "{before}{value:.0$}", decimals.into())
            }
            (Some((_, value)), _) => write!(text, "{before}{value}"),
            (None, _) => write!(text, "{before}{{{gap}}}"),
        };
    }
    text + rest
}

fn form_for<'a>(gap: &'a str, values: &[(&str, &dyn Display)]) -> Option<&'a str> {
    let (name, forms) = gap.split_once(':')?;
    let (one, many) = forms.split_once('|')?;
    let (_, value) = values.iter().find(|value| value.0 == name)?;
    Some(if value.to_string() == "1" { one } else { many })
}

/// Like `format!`, with a key in place of the text: `say!("lab.left", time = duration(9.0))`.
macro_rules! say {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($key:expr $(, $name:ident $(= $value:expr)?)+ $(,)?) => {
        $crate::words::fill($key, &[$((stringify!($name), &say!(@value $name $($value)?))),+])
    };
}
pub(crate) use say;

/// A text that is looked up only when it is said, so that a worker can leave that to the page.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Phrase {
    /// A number, a name, or what is in words already.
    Literal(String),
    /// A key, and what fills each of its gaps.
    Keyed(String, Vec<(String, Phrase)>),
}

impl Phrase {
    pub fn keyed(key: &str, gaps: &[(&str, Self)]) -> Self {
        Self::Keyed(
            key.into(),
            gaps.iter().map(|(name, it)| ((*name).into(), it.clone())).collect(),
        )
    }

    pub fn say(&self) -> String {
        match self {
            Self::Literal(text) => text.clone(),
            Self::Keyed(key, gaps) => {
                let texts: Vec<String> = gaps.iter().map(|(_, phrase)| phrase.say()).collect();
                let names = gaps.iter().map(|(name, _)| name.as_str());
                fill(key, &names.zip(texts.iter().map(|it| it as _)).collect::<Vec<_>>())
            }
        }
    }
}

impl<T: Display> From<T> for Phrase {
    fn from(value: T) -> Self {
        Self::Literal(value.to_string())
    }
}

/// Like `say!`, but it makes a [`Phrase`]. A gap may be filled with another.
macro_rules! phrase {
    ($key:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::words::Phrase::keyed(
            $key,
            &[$((stringify!($name), $crate::words::say!(@value $name $($value)?).into())),*],
        )
    };
}
pub(crate) use phrase;

#[cfg(test)]
mod tests {
    use super::with_decimal_mark;

    #[test]
    fn only_numbers_that_stand_alone_get_the_decimal_mark() {
        let numbers = "(R\u{a0}=\u{a0}0.36). 1.5 ± 0.2, −0.25\n2.7%";
        assert_eq!(with_decimal_mark(numbers, ","), "(R\u{a0}=\u{a0}0,36). 1,5 ± 0,2, −0,25\n2,7%");
        let others = "#glow=0.1&vary=a run-1.5.csv 6..8:0.5 „7.5“ 127.0.0.1 Abb. 4.";
        assert_eq!(with_decimal_mark(others, ","), others);
    }
}
