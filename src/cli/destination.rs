//! The one way in which any command writes a file.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::keep::{self, Keep};
use super::paths::{
    folder_of, follow_links, is_descriptor, is_same_file, is_standard_stream, is_stream,
};
use super::stale::retry_if_stale;
use super::{Failure, draft, input, output};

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
    File(Place),
}

/// A regular file, or none yet, at the end of any links.
struct Place {
    path: PathBuf,
    /// Whether it steps aside when something else writes there.
    is_claimed: bool,
    /// The file as this command found it, or last left it.
    last_seen: Option<Stamp>,
}

/// Tells one writing of a file from another.
#[derive(PartialEq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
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

    /// For long work: if another command writes this file meanwhile, that stays, and this goes
    /// beside it.
    pub fn claimed(mut self) -> Self {
        if let Target::File(place) = &mut self.target {
            place.is_claimed = true;
        }
        self
    }

    /// Where it writes now.
    pub fn path(&self) -> &Path {
        match &self.target {
            Target::File(place) if !is_same_file(&self.path, &place.path) => &place.path,
            _ => &self.path,
        }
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
            Target::File(place) => retry_if_stale(|| place.replace(bytes, self.keep)),
        };
        if written.is_ok() {
            // From now on, what is there is this command's own.
            self.keep = Keep::Nothing;
        }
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
        draft::check_folder(folder_of(&end))?;
        let last_seen = metadata_if_any(&end)?.as_ref().map(Stamp::of);
        Ok(Self::File(Place { path: end, is_claimed: false, last_seen }))
    }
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

impl Place {
    fn replace(&mut self, bytes: &[u8], keep: Keep) -> io::Result<()> {
        let folder = folder_of(&self.path).to_owned();
        loop {
            let draft = draft::write(&folder, bytes, metadata_if_any(&self.path)?.as_ref())?;
            // Commands that end together must not both find the name free. Not every system can
            // lock a folder, and there they still have only an instant in which to do so.
            let _turn = self.is_claimed.then(|| File::open(&folder).inspect(|it| _ = it.lock()));
            self.make_room(keep)?;
            match draft.persist(&self.path) {
                Ok(file) => {
                    self.last_seen = Some(Stamp::of(&file.metadata()?));
                    return Ok(());
                }
                // A sweep that was just starting has cleared the draft away.
                Err(fault)
                    if fault.error.kind() == ErrorKind::NotFound && !fault.file.path().exists() => {
                }
                Err(fault) => return Err(fault.error),
            }
        }
    }

    /// Sees to it that nobody's work is lost when the file is replaced.
    fn make_room(&mut self, keep: Keep) -> io::Result<()> {
        let Some(old) = metadata_if_any(&self.path)?.filter(|old| old.len() > 0) else {
            return Ok(());
        };
        let name = self.path.display().to_string();
        if self.is_claimed && self.last_seen != Some(Stamp::of(&old)) {
            self.path = keep::free_name_beside(&self.path)?;
            let own = self.path.display();
            output::say(&format!("Something else has written {name}, so this run goes to {own}."));
        } else if keep.applies_to(&self.path) {
            let kept = keep::beside(&self.path)?;
            output::say(&format!("The earlier {name} is kept as {}.", kept.display()));
        }
        Ok(())
    }
}

impl Stamp {
    fn of(file: &Metadata) -> Self {
        Self { length: file.len(), modified: file.modified().ok() }
    }
}
