//! Opening a file by what it holds, whatever it is called.

use super::policy_table::read_policy_table;
use super::run_file::read_run;
use super::text::decode;
use super::{Content, FileKind, Opened, rl_opts};
use crate::model::{ENGINE_VERSION, Policies};
use crate::settings::brief;

/// Opens a run file, a policy table, or a file of `rl_opts`.
///
/// ```
/// use foraging_lab::files::{Content, open};
///
/// let opened = open("mine.csv", b"counter;none;unrewarded;rewarded\n1;0;0,5;100%\n").unwrap();
/// assert!(matches!(opened.content, Content::Policies(_)));
/// ```
///
/// # Errors
///
/// If the file is too large for its [`FileKind`], damaged, or of another kind. The message names
/// the cause.
pub fn open(name: &str, bytes: &[u8]) -> Result<Opened, String> {
    if bytes.starts_with(b"PK\x03\x04") {
        return Err(
            "it is a workbook or an archive; save the table as CSV, or the array with numpy.save"
                .into(),
        );
    }
    let kind = FileKind::of_beginning(bytes);
    kind.check_size(bytes.len() as u64)?;
    let opened = match kind {
        FileKind::NumPy => rl_opts::read(name, bytes),
        FileKind::Run => open_run(&decode(bytes)),
        _ => open_table(&decode(bytes)),
    };
    opened.map_err(brief)
}

fn open_run(text: &str) -> Result<Opened, String> {
    let (run, engine) = read_run(text)?;
    let note = (engine != ENGINE_VERSION)
        .then(|| format!("It is from engine version {engine}, so it goes on differently here."));
    Ok(Opened {
        settings: Some(run.settings),
        content: Content::Run(Box::new(run)),
        note: note.unwrap_or_default(),
    })
}

fn open_table(text: &str) -> Result<Opened, String> {
    if text.trim().is_empty() {
        return Err("it is empty".into());
    }
    let policies = Policies::shared(1, &read_policy_table(text)?);
    Ok(Opened { settings: None, content: Content::Policies(policies), note: String::new() })
}
