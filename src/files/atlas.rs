//! The atlas, as it is built into native programs. The page fetches it in parts instead.

use super::read_entries;
use crate::study::Results;

/// The precomputed results behind the figures.
pub fn atlas() -> Results {
    read_entries(include_bytes!("../../www/atlas/results.jsonl")).flatten().collect()
}
