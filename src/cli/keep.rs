//! Keeping a file that is about to be replaced.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::input;
use crate::files::{FileKind, decode_text};

/// The bytes of a name that are used again, which leaves room for the number.
const LONGEST_STEM: usize = 200;
const LONGEST_EXTENSION: usize = 20;

/// Which files are worth keeping.
#[derive(Clone, Copy)]
pub enum Keep {
    /// The command goes on from the file, or mends it.
    Nothing,
    /// Runs and results, which took long to compute. Exports and figures are quickly made again.
    Work,
    /// Whatever is there, since even a damaged run may be rescued.
    Anything,
}

impl Keep {
    pub fn applies_to(self, path: &Path) -> bool {
        match self {
            Self::Nothing => false,
            // What cannot be read might be work.
            Self::Work => holds_work(path).unwrap_or(true),
            Self::Anything => true,
        }
    }
}

/// Whether it is JSON in one of our formats, whole or not.
fn holds_work(path: &Path) -> io::Result<bool> {
    let mut input = input::Input::open(path)?;
    let mut bytes = Vec::new();
    input.append_to(&mut bytes, FileKind::BEGINNING as u64)?;
    if FileKind::of_beginning(&bytes) != FileKind::Run {
        return Ok(false);
    }
    // Another program may have sorted the keys, which puts the format after the curves.
    input.append_to(&mut bytes, FileKind::Run.largest())?;
    Ok(decode_text(&bytes).contains("\"foraging-lab "))
}

/// Gives `run.json` the further name `run.kept-1.json`, or the next such name that is free.
pub fn beside(path: &Path) -> io::Result<PathBuf> {
    first_free(path, |kept| link_or_copy(path, kept))
}

/// Takes such a name with an empty file.
pub fn free_name_beside(path: &Path) -> io::Result<PathBuf> {
    first_free(path, |name| File::create_new(name).map(drop))
}

fn first_free(path: &Path, take: impl Fn(&Path) -> io::Result<()>) -> io::Result<PathBuf> {
    let mut number = 1;
    loop {
        let name = numbered(path, number);
        match take(&name) {
            Ok(()) => return Ok(name),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(error),
        }
    }
}

fn numbered(path: &Path, number: u64) -> PathBuf {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let dot = name.rfind('.').filter(|&dot| dot > 0 && name.len() - dot <= LONGEST_EXTENSION);
    let (stem, extension) = name.split_at(dot.unwrap_or(name.len()));
    let end = (0..=LONGEST_STEM).rfind(|&end| stem.is_char_boundary(end)).unwrap_or(0);
    path.with_file_name(format!("{}.kept-{number}{extension}", &stem[..end]))
}

/// Neither way replaces a file that is there. Some file systems have no hard links.
fn link_or_copy(path: &Path, kept: &Path) -> io::Result<()> {
    match fs::hard_link(path, kept) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => {
            File::create_new(kept)?;
            fs::copy(path, kept).map(drop).inspect_err(|_| _ = fs::remove_file(kept))
        }
        outcome => outcome,
    }
}
