//! Parsing TOML in little memory, with short errors.
//!
//! The parser takes some hundred bytes for each token. So the text is first thinned out, token by
//! token and in place, which keeps the positions of errors as they are.

use toml::Table;
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use crate::settings::excerpt;
use crate::words::{Phrase, phrase};

/// What is left of a sweep file has a few hundred.
const MOST_TOKENS: usize = 50_000;
/// A list of more numbers is handed to the parser as one string.
const LONGEST_PLAIN_LIST: usize = 1000;

/// The file's table. In it, a long list of numbers is a string like `1; 2; 3`.
pub fn parse(text: &str) -> Result<Table, Phrase> {
    // Editors and web pages slip in no-break spaces, which TOML does not take for spaces.
    let text = if text.contains('\u{a0}') { &text.replace('\u{a0}', " ") } else { text };
    let thinned = join_long_lists(&without_comments(text));
    let cut = Source::new(&thinned).lex().nth(MOST_TOKENS).map(|token| token.span().start());
    let Some(cut) = cut else { return thinned.parse().map_err(|error| explain(text, &error)) };
    // A file of another kind shows that long before the cut.
    match thinned[..cut].parse::<Table>() {
        Err(error) if error.span().is_some_and(|span| span.end < cut / 2) => {
            Err(explain(text, &error))
        }
        _ => Err(phrase!("sweep-file.crowded")),
    }
}

fn explain(text: &str, error: &toml::de::Error) -> Phrase {
    let cause = error.message();
    let Some(before) = error.span().and_then(|span| text.get(..span.start)) else {
        return phrase!("sweep-file.not-toml", cause);
    };
    let line = before.matches('\n').count() + 1;
    let line_start = before.rfind('\n').map_or(0, |end| end + 1);
    let column = before[line_start..].chars().count() + 1;
    let shown = excerpt(text[line_start..].lines().next().unwrap_or_default());
    phrase!("sweep-file.not-toml-at", cause, line, column, shown)
}

/// The text with spaces in place of its comments and empty lines.
fn without_comments(text: &str) -> String {
    let mut thinned = String::with_capacity(text.len());
    let mut is_line_empty = true;
    for token in Source::new(text).lex() {
        let piece = &text[token.span().start()..token.span().end()];
        let is_dropped = match token.kind() {
            TokenKind::Comment => true,
            TokenKind::Newline => std::mem::replace(&mut is_line_empty, true),
            TokenKind::Whitespace => false,
            _ => {
                is_line_empty = false;
                false
            }
        };
        if is_dropped {
            thinned.extend(std::iter::repeat_n(' ', piece.len()));
        } else {
            thinned.push_str(piece);
        }
    }
    thinned
}

/// The text with `'1; 2; 3'` in place of each long list like `[1, 2, 3]`.
fn join_long_lists(text: &str) -> String {
    let mut joined = String::with_capacity(text.len());
    let mut opening = None;
    for token in Source::new(text).lex() {
        let at = token.span().start();
        if token.kind() == TokenKind::LeftSquareBracket {
            opening = Some(at);
        } else if token.kind() == TokenKind::RightSquareBracket
            && let Some(opening) = opening.take()
            && is_long_list_of_numbers(&text[opening + 1..at])
        {
            joined.push_str(&text[joined.len()..opening]);
            joined.extend(text[opening..=at].chars().map(|letter| match letter {
                '[' | ']' => '\'',
                ',' => ';',
                '\n' => ' ',
                _ => letter,
            }));
        }
    }
    joined.push_str(&text[joined.len()..]);
    joined
}

fn is_long_list_of_numbers(items: &str) -> bool {
    let mut items = items.trim_end().split_terminator(',');
    items.clone().nth(LONGEST_PLAIN_LIST).is_some()
        && items.all(|item| item.trim().parse::<f64>().is_ok())
}
