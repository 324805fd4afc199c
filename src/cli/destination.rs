//! The one way in which any command writes a file.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::keep::{self, Keep};
use super::paths::{
    folder_of, follow_links, is_descriptor, is_same_file, is_standard_stream, is_stream,
};
use super::stale::retry_if_stale;
use super::{Failure, input, output};

/// A place that was found fit to write to.
pub struct Destination {
    /// As the user gave it.
    path: PathBuf,
    target: Target,
    keep: Keep,
}

enum Target {
    StandardOutput,
    /// A pipe, a device or a descriptor, which cannot be replaced.
    Stream(File),
    /// A regular file, or none yet, at the end of any links.
    File(PathBuf),
}

impl Destination {
    /// Fails now if writing would fail later, or would overwrite one of the command's inputs.
    pub fn open(path: &Path, inputs: &[PathBuf], keep: Keep) -> Result<Self, Failure> {
        let refuse = |cause| Failure::BadInput(format!("cannot write {}: {cause}", path.display()));
        if let Some(input) = inputs.iter().find(|input| is_same_file(path, input)) {
            return Err(refuse(format!(
                "that would overwrite this command’s own input, {}; choose another name",
                input::name(input)
            )));
        }
        let target = retry_if_stale(|| Target::of(path)).map_err(|error| refuse(cause(&error)))?;
        Ok(Self { path: path.into(), target, keep })
    }

    /// Whether writing again replaces what was written, rather than adding to it.
    pub fn is_file(&self) -> bool {
        matches!(self.target, Target::File(_))
    }

    pub fn is_standard_output(&self) -> bool {
        matches!(self.target, Target::StandardOutput)
    }

    /// After a crash at any moment, a file has either what it had before or all of `bytes`.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        let written = match &mut self.target {
            Target::StandardOutput => return output::print_bytes(bytes),
            Target::Stream(stream) => stream.write_all(bytes),
            Target::File(file) => retry_if_stale(|| replace(file, bytes, &mut self.keep)),
        };
        written.map_err(|error| {
            Failure::System(format!("cannot write {}: {}", self.path.display(), cause(&error)))
        })
    }
}

impl Target {
    fn of(path: &Path) -> io::Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::StandardOutput);
        }
        let end = follow_links(path)?;
        let names_folder = end.to_string_lossy().ends_with(std::path::is_separator);
        if names_folder || metadata_if_any(&end)?.is_some_and(|it| it.is_dir()) {
            return Err(ErrorKind::IsADirectory.into());
        }
        if is_descriptor(&end) && end.ends_with("1") {
            return Ok(Self::StandardOutput);
        }
        if is_stream(path) {
            return File::options().append(true).open(end).map(Self::Stream);
        }
        check_folder(folder_of(&end))?;
        Ok(Self::File(end))
    }
}

/// Fails if no file can be written in this folder.
pub fn check_folder(folder: &Path) -> io::Result<()> {
    draft_in(folder)?.as_file_mut().write_all(b"\n")
}

/// The system's words, without the name of a draft that the user never chose.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" at path ").next().unwrap_or_default().into()
}

fn metadata_if_any(path: &Path) -> io::Result<Option<Metadata>> {
    match path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn replace(path: &Path, bytes: &[u8], keep: &mut Keep) -> io::Result<()> {
    let mut draft = draft_in(folder_of(path))?;
    let old = metadata_if_any(path)?;
    if let Some(old) = &old {
        take_over_access(draft.as_file(), old);
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    if old.is_some_and(|old| old.len() > 0) && keep.applies_to(path) {
        let kept = keep::beside(path)?;
        output::say(&format!("The earlier {} is kept as {}.", path.display(), kept.display()));
    }
    // From now on, what is there is this command's own.
    *keep = Keep::Nothing;
    draft.persist(path).map(drop).map_err(|error| error.error)
}

fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    // An ordinary file, not a private one, since colleagues may share the folder.
    tempfile::Builder::new().prefix(".draft-").make_in(folder, |path| File::create_new(path))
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
