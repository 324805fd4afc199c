//! A file that is written under a hidden name, and takes its own only once it is whole.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use tempfile::NamedTempFile;

const PREFIX: &str = ".draft-";

/// A draft with these bytes, on the disk as surely as its file system can say. It has the access
/// rights of the file that it is to replace.
pub fn write(folder: &Path, bytes: &[u8], old: Option<&Metadata>) -> io::Result<NamedTempFile> {
    // An ordinary file, not a private one, since colleagues may share the folder.
    let mut draft =
        tempfile::Builder::new().prefix(PREFIX).make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        take_over_access(draft.as_file(), old);
    }
    draft.as_file_mut().write_all(bytes)?;
    unless_unsupported(draft.as_file().sync_all())?;
    Ok(draft)
}

/// Fails if no file can be written in this folder.
pub fn check_folder(folder: &Path) -> io::Result<()> {
    write(folder, b"\n", None).map(drop)
}

/// Removes the drafts that killed commands left. One that is still at work writes its own again.
pub fn clear_away(folder: &Path) {
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        if entry.file_name().as_encoded_bytes().starts_with(PREFIX.as_bytes()) {
            // It may be a colleague's, and does no harm.
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Network shares, above all a Mac's, may refuse to sync although they have taken the bytes.
fn unless_unsupported(outcome: io::Result<()>) -> io::Result<()> {
    let is_unsupported = |error: &io::Error| {
        #[cfg(unix)]
        if error.raw_os_error().is_some_and(|code| [libc::ENOTSUP, libc::ENOTTY].contains(&code)) {
            return true;
        }
        matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
    };
    outcome.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Gives a draft the old file's group, owner and mode. Only root may give a file away, and some
/// file systems have no modes, so failing to is no reason to lose the work.
fn take_over_access(draft: &File, old: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(draft, None, Some(old.gid()));
        let _ = fchown(draft, Some(old.uid()), None);
    }
    let _ = draft.set_permissions(old.permissions());
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_sync_that_is_not_supported_is_no_failure() {
        let after = |code| unless_unsupported(Err(io::Error::from_raw_os_error(code))).is_ok();
        let unsupported = [libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY, libc::EINVAL];
        assert_eq!(unsupported.map(after), [true; 4]);
        assert_eq!([libc::EIO, libc::ENOSPC, libc::EDQUOT].map(after), [false; 3]);
    }
}
