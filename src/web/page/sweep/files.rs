//! Results and sweep files, from the browser's storage or the user's disk.

use web_sys::File;

use crate::files::{read_results, read_sweep, read_sweep_with_warnings, write_result};
use crate::model::ENGINE_VERSION;
use crate::study::{RunResult, Sweep, Warnings};
use crate::web::page::lab::autosave;
use crate::web::page::storage::Store;
use crate::web::page::{dom, host, transfer};
use crate::words::{say, word};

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

/// Stores results until one is refused, and returns that one and the rest.
pub async fn keep(mut results: Vec<RunResult>) -> Vec<RunResult> {
    while let Some(result) = results.last() {
        let key = format!("{}-{:016x}", result.engine, result.run.key());
        let line = write_result(result);
        let size = line.len() as f64;
        if !autosave::write_making_room(&[Store::RESULTS.put(&key, line.into())], size, "").await {
            break;
        }
        host::ask_to_persist();
        results.pop();
    }
    results
}

/// `None` if the storage is blocked.
pub async fn from_storage() -> Option<Opened> {
    let mut opened = Opened::default();
    for value in Store::RESULTS.values().await.ok()? {
        opened
            .read_results(word("sweep.kept"), value.as_string().unwrap_or_default().as_bytes())
            .await;
    }
    Some(opened)
}

pub async fn from_files(files: Vec<File>, is_folder: bool) -> Opened {
    let mut opened = Opened::default();
    // A chosen folder also brings its logs and drafts.
    let is_wanted = |name: &str| {
        !is_folder
            || (!name.starts_with('.')
                && [".json", ".jsonl", ".toml"].iter().any(|end| name.ends_with(end)))
    };
    for file in files.iter().filter(|file| is_wanted(&file.name().to_ascii_lowercase())) {
        let name = file.name();
        match transfer::read(file).await {
            Err(cause) => opened.add_fault(format!("{name}: {cause}.")),
            Ok(bytes) if is_sweep_file(&name, &bytes) => {
                match read_sweep_with_warnings(&bytes, &mut opened.warnings) {
                    Ok(sweep) => opened.sweep = Some(sweep),
                    Err(cause) => opened.add_fault(format!("{name}: {}.", cause.trim_end())),
                }
            }
            Ok(bytes) => opened.read_results(&name, &bytes).await,
        }
    }
    opened
}

/// A tablet may change a file's name on its way, so a sound sweep file counts under any name.
fn is_sweep_file(name: &str, bytes: &[u8]) -> bool {
    let is_json = bytes.trim_ascii_start().first().is_none_or(|&first| first == b'{');
    name.to_ascii_lowercase().contains(".toml") || (!is_json && read_sweep(bytes).is_ok())
}

impl Opened {
    async fn read_results(&mut self, name: &str, bytes: &[u8]) {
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
                dom::breathe().await;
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
