//! Results and sweep files, from the browser's storage or the user's disk.

use crate::files::{read_results, read_sweep, read_sweep_with_warnings};
use crate::model::ENGINE_VERSION;
use crate::study::{RunResult, Sweep, Warnings};
use crate::words::say;

/// So many results are read between two chances for the page to draw.
const RESULTS_AT_ONCE: usize = 100;
/// Further faults are only counted.
const FAULTS_NAMED: usize = 3;

#[derive(Default)]
pub struct Opened {
    pub results: Vec<RunResult>,
    pub sweep: Option<Sweep>,
    pub warnings: Warnings,
    /// The first things that were passed over, and why.
    faults: Vec<String>,
    fault_count: usize,
}

/// A tablet may change a file's name on its way, so a sound sweep file counts under any name.
fn is_sweep_file(name: &str, bytes: &[u8]) -> bool {
    let is_json = bytes.trim_ascii_start().first().is_none_or(|&first| first == b'{');
    name.to_ascii_lowercase().contains(".toml") || (!is_json && read_sweep(bytes).is_ok())
}

impl Opened {
    /// A chosen folder also brings its logs and drafts, which are passed over.
    pub fn is_wanted_in_folder(name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        !name.starts_with('.') && [".json", ".jsonl", ".toml"].iter().any(|end| name.ends_with(end))
    }

    /// Reads a sweep file, or else results.
    pub async fn read_file(&mut self, name: &str, bytes: &[u8], pause: impl AsyncFn()) {
        if !is_sweep_file(name, bytes) {
            return self.read_results(name, bytes, pause).await;
        }
        match read_sweep_with_warnings(bytes, &mut self.warnings) {
            Ok(sweep) => self.sweep = Some(sweep),
            Err(cause) => self.add_fault(format!("{name}: {}.", cause.trim_end())),
        }
    }

    /// Now and then it awaits `pause`, in which the page can draw.
    pub async fn read_results(&mut self, name: &str, bytes: &[u8], pause: impl AsyncFn()) {
        for entry in read_results(bytes) {
            match entry {
                Ok(result) if result.engine == ENGINE_VERSION => self.results.push(result),
                Ok(result) => self.add_fault(say!(
                    "sweep.other-engine",
                    name,
                    theirs = result.engine,
                    ours = ENGINE_VERSION
                )),
                Err((1, fault)) => self.add_fault(format!("{name} {fault}.")),
                Err((line, fault)) => self.add_fault(say!("sweep.bad-line", name, line, fault)),
            }
            if (self.results.len() + self.fault_count).is_multiple_of(RESULTS_AT_ONCE) {
                pause().await;
            }
        }
    }

    pub fn add_fault(&mut self, fault: String) {
        self.fault_count += 1;
        if self.faults.len() < FAULTS_NAMED {
            self.faults.push(fault);
        }
    }

    pub fn has_faults(&self) -> bool {
        self.fault_count > 0
    }

    /// The first few faults, or nothing.
    pub fn fault_summary(&self) -> String {
        let mut sentences = self.faults.clone();
        let more = self.fault_count - self.faults.len();
        if more > 0 {
            sentences.push(say!("sweep.more-faults", more));
        }
        sentences.join(" ")
    }
}
