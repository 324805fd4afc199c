//! Standard output, messages and progress bars.

use std::io::{ErrorKind, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use super::Failure;
use crate::measure::PolicySummary;
use crate::model::Policies;
use crate::settings::Settings;

/// Writes a result. A reader that has left, like `head`, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::System(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(report: &impl Serialize) -> Result<(), Failure> {
    print(&(serde_json::to_string(report).expect("a report is plain data") + "\n"))
}

/// Writes a message. Unlike `eprintln!`, it survives a log file on a full disk.
pub fn say(message: &str) {
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// A bar with the time left, which shows only on a terminal.
pub fn progress_bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {msg}  {eta} left");
    ProgressBar::new(length)
        .with_style(style.expect("a valid template"))
        .with_finish(ProgressFinish::AndClear)
}

/// The flags that repeat a run.
pub fn as_flags(settings: &Settings) -> String {
    let changes = Settings { seed: 0, ..*settings }.changes();
    let flags =
        changes.iter().map(|(name, value)| format!("--{} {value} ", name.replace('_', "-")));
    format!("{}--seed {}", flags.collect::<String>(), settings.seed)
}

/// The agents' mean π(↑) for c = 1…50, to the resolution of a draw.
#[derive(Serialize)]
pub struct MeanPolicy {
    pub none: Vec<f64>,
    pub unrewarded: Vec<f64>,
    pub rewarded: Vec<f64>,
}

impl MeanPolicy {
    pub fn of(policies: &Policies) -> Self {
        let rows = PolicySummary::of(policies).mean;
        let [none, unrewarded, rewarded] =
            rows.map(|row| row.map(|x| (x * 1e6).round() / 1e6).to_vec());
        Self { none, unrewarded, rewarded }
    }

    /// The first ten counter values, as a table for people.
    pub fn to_text(&self) -> String {
        let cells = |row: &[f64]| {
            row[..10].iter().map(|chance| format!(" {chance:.2}")).collect::<String>()
        };
        format!(
            "π(↑) at c =      {}\n  nobody in view {}\n  untagged agent {}\n  tagged agent   {}\n",
            (1..=10).map(|c| format!("{c:5}")).collect::<String>(),
            cells(&self.none),
            cells(&self.unrewarded),
            cells(&self.rewarded),
        )
    }
}
