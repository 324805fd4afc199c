//! Users' text within messages, which must stay readable however long that text is.

/// A value or a name to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    shortened(text, 60)
}

/// A whole message, which another library may have filled with a file's content.
pub(crate) fn brief(message: impl ToString) -> String {
    shortened(&message.to_string(), 400)
}

/// The text on one line, with its middle left out if it has more than `most` letters.
fn shortened(text: &str, most: usize) -> String {
    let printable = |letter: char| match letter {
        '\t' | '\n' | '\r' => ' ',
        _ if letter.is_control() => char::REPLACEMENT_CHARACTER,
        _ => letter,
    };
    if text.chars().nth(most).is_none() {
        return text.chars().map(printable).collect();
    }
    let start = text.chars().take(most / 2);
    let end: Vec<char> = text.chars().rev().take(most / 2).collect();
    start.chain(['…']).chain(end.into_iter().rev()).map(printable).collect()
}
