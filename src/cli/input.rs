//! Reading files, pipes and standard input, no further than their limits.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::Failure;
use super::paths::is_standard_stream;
use super::stale::retry_if_stale;
use crate::files::FileKind;

/// Something that is open for reading.
pub struct Input {
    path: PathBuf,
    /// `None` for standard input.
    file: Option<File>,
    /// A pipe or a device has none to ask for.
    size: Option<u64>,
    position: u64,
}

impl Input {
    pub fn open(path: &Path) -> io::Result<Self> {
        let mut input = Self { path: path.into(), file: None, size: None, position: 0 };
        if !is_standard_stream(path) {
            retry_if_stale(|| {
                let file = File::open(path)?;
                input.size = Some(file.metadata()?).filter(|it| it.is_file()).map(|it| it.len());
                input.file = Some(file);
                Ok(())
            })?;
        }
        Ok(input)
    }

    /// How many bytes it is known by now to have.
    pub fn size_so_far(&self) -> u64 {
        self.size.unwrap_or(0).max(self.position)
    }

    /// Adds up to `count` bytes to these, and says whether that left nothing to read.
    pub fn append_to(&mut self, bytes: &mut Vec<u8>, count: u64) -> io::Result<bool> {
        if let Some(size) = self.size {
            bytes.reserve_exact(size.saturating_sub(self.position).min(count) as usize);
        }
        Ok((self.take(count).read_to_end(bytes)? as u64) < count)
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match &mut self.file {
            None => io::stdin().read(buffer)?,
            Some(file) => match file.read(buffer) {
                // A stale handle stays so, and only the path leads to the file again.
                Err(error) if error.kind() == io::ErrorKind::StaleNetworkFileHandle => {
                    retry_if_stale(|| {
                        *file = File::open(&self.path)?;
                        file.seek(SeekFrom::Start(self.position))?;
                        file.read(buffer)
                    })?
                }
                outcome => outcome?,
            },
        };
        self.position += count as u64;
        Ok(count)
    }
}

/// All the bytes, unless they are too many for the kind that `kind_of` sees in the first ones.
fn read(path: &Path, kind_of: fn(&[u8]) -> FileKind) -> io::Result<Vec<u8>> {
    let mut input = Input::open(path)?;
    let mut bytes = Vec::new();
    let is_at_end = input.append_to(&mut bytes, FileKind::BEGINNING as u64)?;
    let kind = kind_of(&bytes);
    kind.admit(input.size_so_far()).map_err(io::Error::other)?;
    if !is_at_end {
        input.append_to(&mut bytes, kind.largest())?;
        kind.admit(input.size_so_far()).map_err(io::Error::other)?;
    }
    Ok(bytes)
}

/// Reads and parses a file that the user named.
pub fn load<T, E: Display>(
    path: &Path,
    kind_of: fn(&[u8]) -> FileKind,
    parse: impl FnOnce(&[u8]) -> Result<T, E>,
) -> Result<T, Failure> {
    let bytes = read(path, kind_of).map_err(|error| refusal(path, error))?;
    parse(&bytes).map_err(|cause| refusal(path, cause))
}

/// What messages call this input.
pub fn name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

pub fn refusal(path: &Path, cause: impl Display) -> Failure {
    Failure::BadInput(format!("{}: {cause}", name(path)))
}
