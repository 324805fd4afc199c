//! Text, however it was saved.

/// Larger files are refused unread.
pub const LARGEST_FILE: u64 = 256 << 20;

/// Decodes UTF-8, UTF-16 or a Western code page, drops a byte-order mark, and ends lines with `\n`.
///
/// The formats' own words are ASCII, so a code page can only affect comments and titles, and
/// Latin-1 stands in for all of them. A full decoder would add a fifth to the page's size.
pub fn decode_text(bytes: &[u8]) -> String {
    let utf16 = |to_unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(
            &bytes.as_chunks().0.iter().copied().map(to_unit).collect::<Vec<_>>(),
        )
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => bytes.iter().copied().map(char::from).collect(),
        },
    };
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}
