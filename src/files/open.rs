//! Opening a file by what it holds, whatever it is called.

use super::policy_table::read_policy_table;
use super::run_file::read_run;
use super::{decode_text, npy, rl_opts};
use crate::model::{ENGINE_VERSION, Policies};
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

/// Opens a run file, a policy table, or a file of `rl_opts`. The error names the cause.
///
/// ```
/// use foraging_lab::files::{Content, open};
///
/// let opened = open("mine.csv", b"counter;none;unrewarded;rewarded\n1;0;0,5;100%\n").unwrap();
/// assert!(matches!(opened.content, Content::Policies(_)));
/// ```
pub fn open(name: &str, bytes: &[u8]) -> Result<Opened, String> {
    if bytes.starts_with(npy::MAGIC) {
        return rl_opts::read(name, bytes);
    } else if bytes.starts_with(b"PK\x03\x04") {
        return Err(
            "it is a workbook or an archive; save the table as CSV, or the array with numpy.save"
                .into(),
        );
    }
    let text = decode_text(bytes);
    match text.trim_start().chars().next() {
        None => Err("it is empty".into()),
        Some('{') => {
            let (run, engine) = read_run(&text)?;
            let note = (engine != ENGINE_VERSION).then(|| {
                format!("It is from engine version {engine}, so it goes on differently here.")
            });
            Ok(Opened {
                settings: Some(run.settings),
                content: Content::Run(Box::new(run)),
                note: note.unwrap_or_default(),
            })
        }
        Some(_) => {
            let policies = Policies::shared(1, &read_policy_table(&text)?);
            Ok(Opened { settings: None, content: Content::Policies(policies), note: String::new() })
        }
    }
}
