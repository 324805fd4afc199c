//! `forage atlas-index`, by which the site's build splits the atlas without running this command.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::{Failure, input, output};
use crate::files::{FileKind, read_entries};
use crate::paper::Part;

#[derive(clap::Args)]
pub struct AtlasIndex {
    /// A file that `forage pack` wrote
    pack: PathBuf,
}

impl AtlasIndex {
    pub fn run(self) -> Result<(), Failure> {
        output::print(&input::load(&self.pack, |_| FileKind::Pack, index)?)
    }
}

/// A line for each part: its file's name, and the numbers of its lines in the pack.
fn index(pack: &[u8]) -> Result<String, String> {
    let mut lines: BTreeMap<Part, String> =
        Part::all().into_iter().map(|part| (part.clone(), part.file_name())).collect();
    for (number, entry) in (1..).zip(read_entries(pack)) {
        let entry = entry.map_err(|(line, fault)| format!("line {line} {fault}"))?;
        *lines.entry(Part::of_entry(&entry)).or_default() += &format!(" {number}");
    }
    Ok(lines.into_values().map(|line| line + "\n").collect())
}
