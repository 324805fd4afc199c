//! Text, however it was saved.

use std::borrow::Cow;

/// Decodes UTF-8, UTF-16 or a Western code page, drops a byte-order mark, and ends lines with `\n`.
///
/// The formats' own words are ASCII, so a code page can only affect comments and titles, and
/// Latin-1 stands in for all of them. A full decoder would add a fifth to the page's size.
pub fn decode_text(bytes: &[u8]) -> String {
    decode(bytes).into_owned()
}

/// [`decode_text`], without a copy of what needs no change.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => from_utf16(bytes, u16::from_le_bytes).into(),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => from_utf16(bytes, u16::from_be_bytes).into(),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) if text.contains('\r') => tidied(text.chars(), bytes.len()).into(),
            Ok(text) => text.trim_start_matches('\u{feff}').into(),
            Err(_) => tidied(bytes.iter().copied().map(char::from), bytes.len()).into(),
        },
    }
}

fn from_utf16(bytes: &[u8], to_unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(to_unit);
    let letters = char::decode_utf16(units).map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER));
    tidied(letters, bytes.len() / 2)
}

/// The letters without a byte-order mark, and with `\n` for every kind of line end.
fn tidied(letters: impl Iterator<Item = char>, capacity: usize) -> String {
    let mut text = String::with_capacity(capacity);
    let mut previous = ' ';
    for letter in letters.skip_while(|&letter| letter == '\u{feff}') {
        match letter {
            '\r' => text.push('\n'),
            '\n' if previous == '\r' => {}
            _ => text.push(letter),
        }
        previous = letter;
    }
    text
}
