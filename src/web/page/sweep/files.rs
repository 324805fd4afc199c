//! Results and sweep files, from the browser's storage or the user's disk.

use web_sys::File;

use crate::files::{read_results, read_sweep};
use crate::model::ENGINE_VERSION;
use crate::study::{RunResult, Sweep};
use crate::web::page::storage::Store;
use crate::web::page::{dom, transfer};
use crate::words::{say, word};

/// So many results are read between two chances for the page to draw.
const RESULTS_AT_ONCE: usize = 100;

#[derive(Default)]
pub struct Opened {
    pub results: Vec<RunResult>,
    pub sweep: Option<Sweep>,
    /// What was passed over, and why.
    pub faults: Vec<String>,
}

pub async fn keep(result: &RunResult) -> bool {
    let key = format!("{}-{:016x}", result.engine, result.run.key());
    Store::RESULTS.put(&key, &crate::files::write_result(result).into()).await.is_ok()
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

pub async fn from_files(files: Vec<File>) -> Opened {
    let mut opened = Opened::default();
    // A chosen folder also brings its logs and drafts.
    let is_wanted = |name: &str| {
        files.len() == 1
            || (!name.starts_with('.')
                && [".json", ".jsonl", ".toml"].iter().any(|end| name.ends_with(end)))
    };
    for file in files.iter().filter(|file| is_wanted(&file.name().to_ascii_lowercase())) {
        let name = file.name();
        match transfer::read(file).await {
            Err(cause) => opened.faults.push(format!("{name}: {cause}.")),
            Ok(bytes) if name.to_ascii_lowercase().contains(".toml") => match read_sweep(&bytes) {
                Ok(sweep) => opened.sweep = Some(sweep),
                Err(cause) => opened.faults.push(format!("{name}: {}.", cause.trim_end())),
            },
            Ok(bytes) => opened.read_results(&name, &bytes).await,
        }
    }
    opened
}

impl Opened {
    async fn read_results(&mut self, name: &str, bytes: &[u8]) {
        for entry in read_results(bytes) {
            match entry {
                Ok(result) if result.engine == ENGINE_VERSION => self.results.push(result),
                Ok(result) => self.faults.push(say!(
                    "sweep.other-engine",
                    name,
                    theirs = result.engine,
                    ours = ENGINE_VERSION
                )),
                Err((1, fault)) => self.faults.push(format!("{name} {fault}.")),
                Err((line, fault)) => self.faults.push(say!("sweep.bad-line", name, line, fault)),
            }
            if (self.results.len() + self.faults.len()).is_multiple_of(RESULTS_AT_ONCE) {
                dom::breathe().await;
            }
        }
    }

    /// The first few faults, or nothing.
    pub fn fault_summary(&self) -> String {
        let more = self.faults.len().saturating_sub(3);
        let first = self.faults.iter().take(3).cloned();
        first
            .chain((more > 0).then(|| say!("sweep.more-faults", more)))
            .collect::<Vec<_>>()
            .join(" ")
    }
}
