//! What the user can ask of the lab, and what the lab asks of the browser.

use crate::app::messages::NamedFile;
use crate::app::requests::StartInspection;
use crate::app::saved_runs::{Note, SavedFiles};
use crate::files::{CsvStyle, Export};
use crate::settings::Choice;

#[derive(Debug, PartialEq)]
pub enum Action {
    /// The main button, which pauses, resumes, lengthens or begins the training.
    Run,
    Restart,
    TryAnotherSeed,
    BackToNow,
    TogglePin,
    /// Brings back the run that was set aside at this place.
    BringBack(usize),
    /// Pins the run that was last set aside.
    CompareWithLast,
    AcceptOffer,
    /// Opens the saved run with this key.
    Restore(String),
    Delete(String),
    Inspect,
    SavePicture,
    RecordVideo,
    Export(Export),
}

impl Action {
    /// From a button's `data-action`.
    pub fn read(text: &str) -> Option<Self> {
        Some(match text.split_once(' ').unwrap_or((text, "")) {
            ("run", _) => Self::Run,
            ("restart", _) => Self::Restart,
            ("new-seed", _) => Self::TryAnotherSeed,
            ("now", _) => Self::BackToNow,
            ("pin", _) => Self::TogglePin,
            ("back", place) => Self::BringBack(place.parse().ok()?),
            ("compare", _) => Self::CompareWithLast,
            ("offer", _) => Self::AcceptOffer,
            ("restore", key) => Self::Restore(key.into()),
            ("delete", key) => Self::Delete(key.into()),
            ("inspect", _) => Self::Inspect,
            ("picture", _) => Self::SavePicture,
            ("video", _) => Self::RecordVideo,
            (name, _) => Self::Export(Export::named(name)?),
        })
    }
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
    /// Goes on with the world on show, whose foragers have taken on another visual range.
    KeepWatching,
    /// Skips ahead in the arena, to where the foragers have found each other.
    SkipAhead,
    /// The same, unless the arena is playing and so gets there by itself.
    SkipAheadIfPaused,
    /// Puts the current run's link in the history.
    RecordAddress,
    /// Puts it in the address, in place of the link that asked for it.
    CorrectAddress,
    Problem(String),
    Remark(String),
    /// For screen readers alone.
    Announce(String),
    Save(Box<Note>, SavedFiles),
    /// Reads the run with this key from storage, for the session with this id.
    Load(u32, String),
    Download(NamedFile),
    Inspect(Box<StartInspection>),
    /// The last file has been opened or refused.
    OpenNextFile,
}
