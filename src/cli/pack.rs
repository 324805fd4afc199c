//! Reading a file of results piece by piece, since a large sweep's pack has gigabytes.

use std::io;
use std::path::Path;

use super::input::{self, Input};
use crate::files::{FileKind, ResultError, read_entries};
use crate::study::{Entry, Warnings};

/// A file with more faults gets one warning for them all.
const FAULTS_NAMED: usize = 3;

/// Why a file was not read to its end.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error(transparent)]
    Unreadable(#[from] io::Error),
    #[error("{0}")]
    TooLarge(String),
    /// The message names the file.
    #[error("{0}")]
    Newer(String),
}

/// Hands `take` every sound entry, and warns of the others.
pub fn read(
    file: &Path,
    take: &mut impl FnMut(Entry),
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let name = input::name(file);
    let is_pack = file.extension().is_some_and(|end| end == "jsonl");
    let mut pieces = Pieces::new(Input::open(file)?);
    let mut first_faults = Vec::new();
    let mut fault_count = 0;
    while let Some(Piece { bytes, lines_before }) = pieces.next()? {
        for entry in read_entries(&bytes) {
            let (line, fault) = match entry {
                Ok(entry) => {
                    take(entry);
                    continue;
                }
                Err((line, fault)) => (lines_before + line, fault),
            };
            let message = || match is_pack || line > 1 {
                true => format!("line {line} of {name} {fault}"),
                false => format!("{name} {fault}"),
            };
            if matches!(fault, ResultError::Newer(_)) {
                return Err(Fault::Newer(message()));
            }
            fault_count += 1;
            if fault_count <= FAULTS_NAMED {
                first_faults.push(message());
            }
        }
    }
    if fault_count > FAULTS_NAMED {
        let first = &first_faults[0];
        warnings.add(format!("{fault_count} lines of {name} are not used; for one, {first}"));
    } else {
        for message in first_faults {
            warnings.add(format!("{message}; it is not used"));
        }
    }
    Ok(())
}

/// A file in pieces that end with a line.
struct Pieces {
    input: Input,
    /// The start of the line that the last piece stopped before.
    rest: Vec<u8>,
    lines: usize,
    is_at_end: bool,
}

struct Piece {
    bytes: Vec<u8>,
    lines_before: usize,
}

impl Pieces {
    fn new(input: Input) -> Self {
        Self { input, rest: Vec::new(), lines: 0, is_at_end: false }
    }

    fn next(&mut self) -> Result<Option<Piece>, Fault> {
        while !self.is_at_end {
            let piece = self.read_piece()?;
            // On their own, blank lines would look like an empty file.
            let is_whole_file = self.is_at_end && piece.lines_before == 0;
            if is_whole_file || piece.bytes.iter().any(|byte| !b"\0 \r\n".contains(byte)) {
                return Ok(Some(piece));
            }
        }
        Ok(None)
    }

    fn read_piece(&mut self) -> Result<Piece, Fault> {
        FileKind::Pack
            .admit(self.input.size_so_far())
            .map_err(|cause| Fault::TooLarge(cause.to_string()))?;
        let mut bytes = std::mem::take(&mut self.rest);
        // Room for the longest line and its end, in an even number of bytes for UTF-16.
        let room = FileKind::Result.largest() + 2 - bytes.len() as u64;
        self.is_at_end = self.input.append_to(&mut bytes, room)?;
        let lines_before = self.lines;
        if !self.is_at_end {
            match end_of_last_line(&bytes) {
                Some(end) => self.rest = bytes.split_off(end),
                None => FileKind::Result.admit(bytes.len() as u64).map_err(|cause| {
                    Fault::TooLarge(format!("line {}: {cause}", lines_before + 1))
                })?,
            }
            self.lines += bytes.iter().filter(|&&byte| byte == b'\n').count();
        }
        Ok(Piece { bytes, lines_before })
    }
}

fn end_of_last_line(bytes: &[u8]) -> Option<usize> {
    let last_of = |end: u8| bytes.iter().rposition(|&byte| byte == end);
    let end = last_of(b'\n').or_else(|| last_of(b'\r'))? + 1;
    // In little-endian UTF-16, a zero completes the letter.
    let is_mid_letter = end % 2 == 1 && bytes.get(end) == Some(&0);
    Some(end + usize::from(is_mid_letter))
}
