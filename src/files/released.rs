//! Earlier forms of the readers and writers, which users' code may still call.
#![allow(missing_docs, clippy::missing_errors_doc, reason = "see their successors")]

use super::{FileKind, Opened, Study};
use crate::study::{Sweep, Warnings};

pub fn open(name: &str, bytes: &[u8]) -> Result<Opened, String> {
    Opened::read(name, bytes).map_err(|error| error.to_string())
}

pub fn read_sweep(bytes: &[u8]) -> Result<Sweep, String> {
    read_sweep_with_warnings(bytes, &mut Warnings::default())
}

pub fn read_sweep_with_warnings(bytes: &[u8], warnings: &mut Warnings) -> Result<Sweep, String> {
    Sweep::read(bytes, warnings).map_err(|error| error.to_string())
}

pub fn read_study(bytes: &[u8]) -> Result<Study, String> {
    read_study_with_warnings(bytes, &mut Warnings::default())
}

pub fn read_study_with_warnings(bytes: &[u8], warnings: &mut Warnings) -> Result<Study, String> {
    Study::read(bytes, warnings).map_err(|error| error.to_string())
}

impl FileKind {
    #[doc(hidden)]
    pub fn check_size(self, size: u64) -> Result<(), String> {
        self.admit(size).map_err(|error| error.to_string())
    }
}
