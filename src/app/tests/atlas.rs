//! The precomputed results, for the tests that need trained foragers.

use std::sync::LazyLock;

use crate::files::read_entries;
use crate::study::Results;

pub static ATLAS: LazyLock<Results> = LazyLock::new(|| {
    read_entries(include_bytes!("../../../www/atlas/results.jsonl")).map(Result::unwrap).collect()
});
