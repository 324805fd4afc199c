//! Where figures and claims take their results from.

use std::path::PathBuf;

use super::{Failure, folder, output};
use crate::files::atlas;
use crate::model::ENGINE_VERSION;
use crate::study::Results;

#[derive(clap::Args)]
pub struct Source {
    /// Use the results in this sweep folder, not the built-in atlas; may be repeated
    #[arg(long, value_name = "DIR")]
    from: Vec<PathBuf>,
}

impl Source {
    pub fn is_atlas(&self) -> bool {
        self.from.is_empty()
    }

    /// The files that the results are read from.
    pub fn files(&self) -> Result<Vec<PathBuf>, Failure> {
        let mut files = Vec::new();
        for path in &self.from {
            files.extend(folder::result_files(path)?);
        }
        Ok(files)
    }

    pub fn results(&self) -> Result<Results, Failure> {
        if self.is_atlas() {
            return Ok(atlas());
        }
        let mut results = Results::default();
        let mut has_other_engine = false;
        folder::read_all(&self.from, |entry| {
            has_other_engine |= entry.engine().is_some_and(|engine| engine != ENGINE_VERSION);
            results.add_entry(entry);
        })?;
        if has_other_engine {
            output::say(&format!(
                "warning: some results are from an engine version other than {ENGINE_VERSION}"
            ));
        }
        Ok(results)
    }
}
