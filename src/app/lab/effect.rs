//! What the lab needs to know of the browser, and what it asks of it.

use crate::app::saved_runs::Note;
use crate::files::{CsvStyle, Export};
use crate::settings::Settings;

#[derive(Clone, Copy)]
pub struct Device {
    pub is_embedded: bool,
    /// Whether the blind twin can train without slowing the run or the page.
    pub has_spare_core: bool,
    pub random: fn() -> u32,
    /// Milliseconds since 1970.
    pub date: fn() -> f64,
}

/// What a run file has been asked for.
#[derive(Clone, Copy)]
pub enum FileUse {
    Export(Export, CsvStyle),
    Inspect,
}

pub enum Effect {
    /// Fills the form anew, without the entries that it has refused.
    ShowSettings,
    /// Updates the form's other fields.
    FollowSettings,
    /// Shows a new world of the current run in the arena.
    Watch,
    /// Skips ahead in the arena, to where the foragers have found each other.
    Settle,
    /// The same, unless the arena is playing and so gets there by itself.
    SettleIfStill,
    /// Puts the current run's link in the history.
    RecordAddress,
    Problem(String),
    Remark(String),
    /// For screen readers alone.
    Announce(String),
    Save(Note, Vec<u8>),
    /// Reads the run with this key from storage, for the session with this id.
    Load(u32, String),
    /// A run file that was asked for, with its run's settings and its name.
    UseRunFile(FileUse, Box<Settings>, String, Vec<u8>),
    /// The last file has been opened or refused.
    OpenNextFile,
}
