//! How large a file of each kind may be. Every reader checks this before it parses anything.

use super::FileErrorKind::TooLarge;
use super::text::decode;
use super::{FileError, npy};
use crate::words::phrase;

const MB: u64 = 1 << 20;

/// No larger file is held in memory, whatever its kind.
pub const LARGEST_FILE: u64 = 256 * MB;

/// A kind of file that is read.
///
/// ```
/// use foraging_lab::files::FileKind;
///
/// let kind = FileKind::of_beginning(b"counter,none,unrewarded,rewarded\n");
/// assert_eq!(kind, FileKind::PolicyTable);
/// assert!(kind.admit(kind.largest() + 1).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A run file.
    Run,
    /// An `h_matrix` or `rewards` file.
    NumPy,
    /// A policy table.
    PolicyTable,
    /// A sweep file.
    Sweep,
    /// One result: a file of a sweep's folder, or a line of a pack.
    Result,
    /// A pack of results. The command reads it piece by piece.
    Pack,
}

impl FileKind {
    /// How many of a file's first bytes [`Self::of_beginning`] looks at.
    pub const BEGINNING: usize = 4096;

    /// What [`super::Opened::read`] takes a file for: a run file, a NumPy file or a policy table.
    pub fn of_beginning(bytes: &[u8]) -> Self {
        let beginning = &bytes[..bytes.len().min(Self::BEGINNING)];
        // The cut may split a letter, and the mark would then be read as three letters.
        let beginning = beginning.strip_prefix("\u{feff}".as_bytes()).unwrap_or(beginning);
        if beginning.starts_with(npy::MAGIC) {
            Self::NumPy
        } else if decode(beginning).trim_start().starts_with('{') {
            Self::Run
        } else {
            Self::PolicyTable
        }
    }

    /// The most bytes that a file of this kind may have.
    pub fn largest(self) -> u64 {
        match self {
            // 10⁴ agents in four groups after 10⁶ episodes take up to 170 MB.
            Self::Run | Self::NumPy => LARGEST_FILE,
            // A spreadsheet may add a million empty rows.
            Self::PolicyTable => 16 * MB,
            // Enough to list a million values at full precision.
            Self::Sweep => 24 * MB,
            // A million starts take up to 6 MB, and twice that in UTF-16.
            Self::Result => 16 * MB,
            // A million results of four groups take 5 GB.
            Self::Pack => 16_384 * MB,
        }
    }

    /// Checks a size in bytes against [`Self::largest`].
    ///
    /// # Errors
    ///
    /// If it is larger. The message states the limit.
    pub fn admit(self, size: u64) -> Result<(), FileError> {
        if size <= self.largest() {
            return Ok(());
        }
        let limit = self.largest() / MB;
        let kind = match self {
            Self::Run => phrase!("file.kind-run"),
            Self::NumPy => phrase!("file.kind-npy"),
            Self::PolicyTable => phrase!("file.kind-table"),
            Self::Sweep => phrase!("file.kind-sweep"),
            Self::Result => phrase!("file.kind-result"),
            Self::Pack => phrase!("file.kind-pack"),
        };
        // Whatever is not recognised counts as a table, so this may be a damaged file of any kind.
        Err(TooLarge.because(if self == Self::PolicyTable && size > LARGEST_FILE {
            phrase!("file.too-large-for-any", any = LARGEST_FILE / MB, kind, limit)
        } else {
            phrase!("file.too-large", limit, kind)
        }))
    }
}
