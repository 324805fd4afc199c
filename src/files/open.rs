//! Opening a file by what it holds, whatever it is called.

use super::FileErrorKind::{Damaged, OtherKind};
use super::policy_table::read_policy_table;
use super::run_file::read_run;
use super::text::decode;
use super::{Content, FileError, FileKind, Opened, rl_opts};
use crate::model::{ENGINE_VERSION, Policies};
use crate::words::{phrase, say};

impl Opened {
    /// Opens a run file, a policy table, or a file of `rl_opts`, whose name may give its settings.
    ///
    /// ```
    /// use foraging_lab::files::{Content, Opened};
    ///
    /// let table = b"counter;none;unrewarded;rewarded\n1;0;0,5;100%\n";
    /// let opened = Opened::read("mine.csv", table).unwrap();
    /// assert!(matches!(opened.content, Content::Policies(_)));
    /// ```
    ///
    /// # Errors
    ///
    /// If the file is too large for its [`FileKind`], damaged, or of another kind.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, FileError> {
        if bytes.starts_with(b"PK\x03\x04") {
            return Err(OtherKind.because(phrase!("file.archive")));
        }
        let kind = FileKind::of_beginning(bytes);
        kind.admit(bytes.len() as u64)?;
        match kind {
            FileKind::NumPy => rl_opts::read(name, bytes),
            FileKind::Run => open_run(&decode(bytes)),
            _ => open_table(&decode(bytes)),
        }
    }
}

fn open_run(text: &str) -> Result<Opened, FileError> {
    let (run, engine) = read_run(text)?;
    let note = (engine != ENGINE_VERSION).then(|| say!("note.other-engine", engine));
    Ok(Opened {
        settings: Some(run.settings),
        content: Content::Run(Box::new(run)),
        note: note.unwrap_or_default(),
    })
}

fn open_table(text: &str) -> Result<Opened, FileError> {
    if text.trim().is_empty() {
        return Err(Damaged.because(phrase!("file.empty")));
    }
    let policies = Policies::shared(1, &read_policy_table(text)?);
    Ok(Opened { settings: None, content: Content::Policies(policies), note: String::new() })
}
