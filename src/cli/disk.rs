//! Reading files with care, and writing them whole or not at all.

use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::Failure;
use crate::files::LARGEST_FILE;

/// The file's bytes, unless there are too many.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let (file, mut bytes) = (std::fs::File::open(path)?, Vec::new());
    // A pipe or a device has no length to ask for, so the reading is limited too.
    if file.metadata()?.len() > LARGEST_FILE
        || file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_FILE
    {
        return Err(io::Error::other("it is larger than 256 MB"));
    }
    Ok(bytes)
}

/// Reads and parses a file that the user named.
pub fn load<T, E: ToString>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, E>,
) -> Result<T, Failure> {
    let parsed = read(path)
        .map_err(|error| error.to_string())
        .and_then(|bytes| parse(&bytes).map_err(|error| error.to_string()));
    parsed.map_err(|cause| Failure::BadInput(format!("{}: {}", path.display(), cause.trim_end())))
}

/// After a crash at any moment, `path` has either what it had before or all of `bytes`.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = || {
        let mut draft = draft_beside(path)?;
        draft.as_file_mut().write_all(bytes)?;
        draft.as_file().sync_all()?;
        draft.persist(path).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| Failure::System(format!("cannot write {}: {error}", path.display())))
}

/// Fails now if writing to `path` would fail later.
pub fn check_writable(path: &Path) -> Result<(), Failure> {
    let probe = || {
        if path.is_dir() {
            return Err(ErrorKind::IsADirectory.into());
        }
        draft_beside(path)?.as_file_mut().write_all(b"\n")
    };
    probe().map_err(|error| {
        Failure::BadInput(format!("cannot write {}: {}", path.display(), error.kind()))
    })
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // An ordinary file, not a private one, since colleagues may share the folder.
    tempfile::Builder::new()
        .prefix(".draft-")
        .make_in(folder, |path| std::fs::File::create_new(path))
}
