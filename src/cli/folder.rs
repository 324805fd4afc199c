//! A sweep's folder: a `.json` file for each run, and any `.jsonl` packs of many.
//!
//! Each file appears whole, under a name that its run determines. So any number of processes can
//! share a folder without locks, and one that is killed leaves nothing half done.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::{Failure, disk, output};
use crate::files::{ResultError, read_entries, write_entry};
use crate::study::Entry;

/// Makes a folder, unless it is there, and fails now if writing to it would fail later.
pub fn create(folder: &Path) -> Result<(), Failure> {
    std::fs::create_dir_all(folder).map_err(|error| {
        Failure::BadInput(format!("cannot make the folder {}: {error}", folder.display()))
    })?;
    disk::check_writable(&folder.join("results"))
}

pub fn store(folder: &Path, entry: &Entry) -> Result<(), Failure> {
    let path = folder.join(format!("{:016x}.json", entry.key()));
    disk::write_atomically(&path, write_entry(entry).as_bytes())
}

/// Hands `take` every sound entry in these folders or files, and names the others. A training's
/// result comes once, however often it is there.
pub fn read_all(paths: &[PathBuf], mut take: impl FnMut(Entry)) -> Result<(), Failure> {
    let mut seen = HashSet::new();
    for path in paths {
        for file in result_files(path)? {
            for (number, entry) in
                disk::load(&file, |bytes| Ok::<_, String>(read_entries(bytes)))?.enumerate()
            {
                match entry {
                    Ok(Entry::Run(result)) if !seen.insert((result.engine, result.run.key())) => {}
                    Ok(entry) => take(entry),
                    Err((line, fault)) => {
                        let is_pack =
                            number > 0 || file.extension().is_some_and(|end| end == "jsonl");
                        let place =
                            if is_pack { format!("line {line} of ") } else { String::new() };
                        let message = format!("{place}{} {fault}", file.display());
                        if matches!(fault, ResultError::Newer(_)) {
                            return Err(Failure::BadInput(message));
                        }
                        output::say(&format!("warning: {message}; it is not used"));
                    }
                }
            }
        }
    }
    Ok(())
}

fn result_files(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if path.is_file() {
        return Ok(vec![path.into()]);
    }
    let entries =
        path.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> =
        entries.map_err(|error| Failure::BadInput(format!("{}: {error}", path.display())))?;
    files.retain(|file| {
        let is_hidden =
            file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        !is_hidden && file.extension().is_some_and(|end| end == "json" || end == "jsonl")
    });
    files.sort();
    Ok(files)
}
