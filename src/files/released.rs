//! Earlier forms of the readers and writers, which users' code may still call. New code does not.

use super::{FileKind, Opened, ResultError, Study, read_entries, write_entry};
use crate::study::{Entry, Record, Sweep, Warnings};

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

pub fn write_record(record: &Record) -> String {
    write_entry(&record.clone().into())
}

pub fn read_records(
    bytes: &[u8],
) -> impl Iterator<Item = Result<Record, (usize, ResultError)>> + use<> {
    read_entries(bytes).filter_map(|entry| entry.map(Entry::into_record).transpose())
}

#[doc(hidden)]
impl FileKind {
    pub fn check_size(self, size: u64) -> Result<(), String> {
        self.admit(size).map_err(|error| error.to_string())
    }
}
