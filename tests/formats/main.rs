//! Settings, links and files: what people type and save, and what is refused.

mod atlas;
mod authors;
mod contests;
mod errors;
mod form;
mod imports;
mod lesson;
mod limits;
mod links;
mod numpy;
mod plots;
mod publishing;
mod ranges;
mod readings;
mod results;
mod runs;
mod settings;
mod sweeps;
mod tables;
mod words;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2608), failure_persistence: None, ..Config::default() }
}

/// The same text as Windows programs save it.
fn saved_on_windows(text: &str) -> [Vec<u8>; 4] {
    let text = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{text}");
    [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|letter| u8::try_from(letter).unwrap_or(b'?')).collect(),
    ]
}
