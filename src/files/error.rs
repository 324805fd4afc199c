//! Why a file was refused.

use serde::{Deserialize, Serialize};

use crate::settings::brief;
use crate::words::Phrase;

/// Why a file was refused. Its message is a clause like “it is cut off”, in the language of the
/// program that shows it, which need not be the one that read the file.
///
/// ```
/// use foraging_lab::files::{FileErrorKind, Opened};
///
/// let error = Opened::read("run.json", b"{\"format\": ").err().unwrap();
/// assert_eq!(error.kind(), FileErrorKind::Damaged);
/// assert_eq!(error.to_string(), "it is cut off");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{}", brief(cause.say()))]
pub struct FileError {
    kind: FileErrorKind,
    cause: Phrase,
}

/// The kinds of [`FileError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FileErrorKind {
    /// It exceeds the limit for its [`FileKind`](super::FileKind).
    TooLarge,
    /// It is empty, cut off or altered.
    Damaged,
    /// It is of another kind than was asked for.
    OtherKind,
    /// It has a format version that this release does not read.
    UnknownVersion,
    /// It holds something that is not allowed.
    Invalid,
}

impl FileError {
    /// Its kind, for a program to act on.
    pub fn kind(&self) -> FileErrorKind {
        self.kind
    }
}

impl FileErrorKind {
    pub(super) fn because(self, cause: Phrase) -> FileError {
        FileError { kind: self, cause }
    }
}
