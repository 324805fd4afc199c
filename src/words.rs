//! The words that people read, looked up by key. They are in `www/words`, a file to a language.

use std::collections::HashMap;
use std::fmt::{Display, Write};
use std::sync::OnceLock;

/// The English file.
pub const ENGLISH: &str = include_str!("../www/words/en.txt");

static WORDS: OnceLock<HashMap<String, String>> = OnceLock::new();

/// The keys and texts in a file of words.
pub fn entries(file: &str) -> impl Iterator<Item = (&str, &str)> {
    file.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" = "))
}

fn read(file: &str) -> HashMap<String, String> {
    entries(file).map(|(key, text)| (key.into(), text.replace("\\n", "\n"))).collect()
}

/// Chooses the words, before the first is used. Of two lines with one key, the later counts.
pub fn install(file: &str) {
    WORDS.get_or_init(|| read(file));
}

/// The text with this key, or nothing. It is English unless other words were installed.
///
/// ```
/// assert_eq!(foraging_lab::words::word("setting.agents"), "Foragers");
/// ```
pub fn word(key: &str) -> &'static str {
    // A page has the words in its HTML, and should not download them twice.
    let words = WORDS.get_or_init(|| {
        read(if cfg!(feature = "web") && cfg!(target_arch = "wasm32") { "" } else { ENGLISH })
    });
    debug_assert!(words.contains_key(key), "no words for {key}");
    words.get(key).map_or("", String::as_str)
}

/// The text with this key, with each `{name}` or `{name:.2}` filled in.
pub(crate) fn fill(key: &str, values: &[(&str, &dyn Display)]) -> String {
    let mut rest = word(key);
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('{')
        && let Some((gap, after)) = after.split_once('}')
    {
        let (name, decimals) = gap.split_once(":.").unwrap_or((gap, ""));
        let _ = match (values.iter().find(|value| value.0 == name), decimals.parse::<u8>()) {
            (Some((_, value)), Ok(decimals)) => {
                write!(text, "{before}{value:.0$}", decimals.into())
            }
            (Some((_, value)), _) => write!(text, "{before}{value}"),
            (None, _) => write!(text, "{before}{{{gap}}}"),
        };
        rest = after;
    }
    text + rest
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
