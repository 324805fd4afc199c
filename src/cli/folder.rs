//! A sweep's folder: a `.json` file for each run, and any `.jsonl` packs of many.
//!
//! Each file appears whole, under a name that its run determines. So any number of processes can
//! share a folder without locks, and one that is killed leaves nothing half done.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::destination::{self, Destination};
use super::keep::Keep;
use super::paths::is_standard_stream;
use super::stale::retry_if_stale;
use super::{Failure, draft, input, output, pack};
use crate::files::write_entry;
use crate::study::{Entry, Warnings};

/// The folder that a sweep writes to.
pub struct Folder {
    pub path: PathBuf,
    sweep_file: PathBuf,
}

impl Folder {
    pub fn new(path: &Path, sweep_file: &Path) -> Result<Self, Failure> {
        if is_standard_stream(path) {
            return Err(Failure::BadInput(
                "--out must be a folder, so it cannot be standard output; \
                 forage table and forage pack print what is in one"
                    .into(),
            ));
        }
        Ok(Self { path: path.into(), sweep_file: sweep_file.into() })
    }

    /// The folder with this name in it.
    pub fn inner(&self, name: &str) -> Self {
        Self { path: self.path.join(name), sweep_file: self.sweep_file.clone() }
    }

    /// Makes it, unless it is there, and fails now if writing to it would fail later.
    pub fn create(&self) -> Result<(), Failure> {
        let refuse = |action: &str, error| {
            let cause = destination::cause(&error);
            Failure::BadInput(format!("cannot {action} {}: {cause}", self.path.display()))
        };
        retry_if_stale(|| std::fs::create_dir_all(&self.path))
            .map_err(|error| refuse("make the folder", error))?;
        draft::clear_away(&self.path);
        retry_if_stale(|| draft::check_folder(&self.path))
            .map_err(|error| refuse("write to", error))
    }

    pub fn file(&self, key: u64) -> PathBuf {
        self.path.join(format!("{key:016x}.json"))
    }

    /// What had this key before was damaged, or was less of the same.
    pub fn write(&self, key: u64, bytes: &[u8]) -> Result<(), Failure> {
        let inputs = std::slice::from_ref(&self.sweep_file);
        Destination::open(&self.file(key), inputs, Keep::Nothing)?.write(bytes)
    }

    pub fn store(&self, entry: &Entry) -> Result<(), Failure> {
        self.write(entry.key(), write_entry(entry).as_bytes())
    }
}

/// Hands `take` every sound entry in these folders or files, and warns of the others. A training's
/// result comes once, however often it is there.
pub fn read_all(paths: &[PathBuf], mut take: impl FnMut(Entry)) -> Result<(), Failure> {
    let mut seen = HashSet::new();
    let mut take_once = |entry| match entry {
        Entry::Run(result) if !seen.insert((result.engine, result.run.key())) => {}
        entry => take(entry),
    };
    let mut warnings = Warnings::default();
    for path in paths {
        for file in result_files(path)? {
            match pack::read(&file, &mut take_once, &mut warnings) {
                Ok(()) => {}
                // A folder may hold other things, such as logs.
                Err(pack::Fault::TooLarge(cause)) if file != *path => {
                    warnings.add(format!("{}: {cause}; it is not read further", file.display()));
                }
                Err(pack::Fault::Newer(message)) => return Err(Failure::BadInput(message)),
                Err(fault) => return Err(input::refusal(&file, fault)),
            }
        }
    }
    output::warn(&warnings);
    Ok(())
}

/// The files of results in a folder. Anything else stands for itself.
pub fn result_files(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if is_standard_stream(path) {
        return Ok(vec![path.into()]);
    }
    let list = || {
        if !path.metadata()?.is_dir() {
            return Ok(vec![path.into()]);
        }
        let mut files = Vec::new();
        for entry in path.read_dir()? {
            files.push(entry?.path());
        }
        files.retain(|file| is_result_file(file));
        files.sort();
        Ok(files)
    };
    retry_if_stale(list).map_err(|error| input::refusal(path, error))
}

fn is_result_file(file: &Path) -> bool {
    let is_hidden = file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    !is_hidden && file.extension().is_some_and(|end| end == "json" || end == "jsonl")
}
