//! Standard output, messages and progress bars.

use std::io::{ErrorKind, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use super::Failure;
use crate::plot::sight_labels;
use crate::settings::Settings;
use crate::study::{GroupReport, MeanPolicy, Warnings};

/// Writes a result. A reader that has left, like `head`, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    print_bytes(text.as_bytes())
}

pub fn print_bytes(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = std::io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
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

/// Says how much of a long job an earlier start has done.
pub fn say_what_is_left(noun: &str, total: usize, left: usize) {
    say(&format!("{total} {noun}: {} already done, {left} to do", total - left));
}

pub fn warn(warnings: &Warnings) {
    for line in warnings.lines() {
        say(&format!("warning: {line}"));
    }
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

impl MeanPolicy {
    /// The first ten counter values, as a table for people.
    pub fn to_text(&self) -> String {
        let head: String = (1..=10).map(|c| format!("{c:5}")).collect();
        let labels = sight_labels(self.0.len());
        let width = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0);
        let rows = labels.iter().zip(&self.0).map(|(label, row)| {
            let cells: String = row[..10].iter().map(|chance| format!(" {chance:.2}")).collect();
            format!("  {label:width$}{cells}\n")
        });
        format!("{:width$}  {head}\n{}", "π(↑) at c =", rows.collect::<String>())
    }
}

impl<E> GroupReport<E> {
    pub fn heading(&self) -> String {
        format!("Group {}, {} of the agents", self.name, self.agents)
    }
}
