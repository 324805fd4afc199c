//! What comes of opening a file.

use crate::model::Policies;
use crate::settings::Settings;
use crate::study::SavedRun;

/// A file that was understood.
pub struct Opened {
    /// The settings that it states or implies. A policy table has none.
    pub settings: Option<Settings>,
    /// What it holds.
    pub content: Content,
    /// What the user should know, such as what was assumed. It may be empty.
    pub note: String,
}

/// What a file holds.
pub enum Content {
    /// A training that can be continued.
    Run(Box<SavedRun>),
    /// The policies of one agent or more.
    Policies(Policies),
    /// η of each episode.
    Curve(Vec<f64>),
}
