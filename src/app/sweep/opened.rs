//! Results and sweep files, from the browser's storage or the user's disk.

use crate::app::requests::PlannedSweep;
use crate::files::{Link, ResultError, read_results};
use crate::model::ENGINE_VERSION;
use crate::study::{RunResult, Sweep};
use crate::words::say;

/// So many results are read between two chances for the page to draw.
const RESULTS_AT_ONCE: usize = 100;
/// Further faults are only counted.
const FAULTS_NAMED: usize = 3;

#[derive(Default)]
pub struct Opened {
    pub results: Vec<RunResult>,
    pub sweep: Option<Sweep>,
    pub warnings: Vec<String>,
    /// The first things that were passed over, and why.
    faults: Vec<String>,
    fault_count: usize,
}

fn is_named_toml(name: &str) -> bool {
    name.to_ascii_lowercase().contains(".toml")
}

impl Opened {
    /// A chosen folder also brings its logs and drafts, which are passed over.
    pub fn is_wanted_in_folder(name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        !name.starts_with('.') && [".json", ".jsonl", ".toml"].iter().any(|end| name.ends_with(end))
    }

    /// A tablet may change a file's name on its way, so anything that is no JSON may be a sweep file.
    pub fn may_be_sweep_file(name: &str, bytes: &[u8]) -> bool {
        is_named_toml(name) || bytes.trim_ascii_start().first().is_some_and(|&first| first != b'{')
    }

    /// Takes a worker's answer about such a file, and returns whether it was meant as a sweep file.
    pub fn take_plan(&mut self, name: &str, answer: Result<PlannedSweep, String>) -> bool {
        let sweep = answer.and_then(|planned| {
            self.warnings.extend(planned.warnings);
            let mut link = Link::parse(&planned.link);
            link.take("view");
            link.take("engine");
            link.sweep().map_err(|fault| fault.to_string())
        });
        match sweep {
            Ok(sweep) => self.sweep = Some(sweep),
            Err(cause) if is_named_toml(name) => {
                self.add_fault(format!("{name}: {}.", cause.trim_end()))
            }
            Err(_) => return false,
        }
        true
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
                Err((1, ResultError::OtherKind)) if name.to_ascii_lowercase().ends_with(".csv") => {
                    self.add_fault(say!("sweep.table-is-summary", name));
                }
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
