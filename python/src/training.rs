//! A training in progress. Python drives it in slices, and hears of Ctrl-C between them.

use std::time::Instant;

use foraging_lab::study::{self, ResumeError};
use pyo3::prelude::*;

use crate::convert::{Changes, changed, new_settings, refusal};
use crate::policy::Policy;
use crate::run::Run;
use crate::threads::BETWEEN_REPORTS;

/// The clock is read after about this many agent-steps.
const SLICE: u32 = 250_000;

#[pyclass(module = "foraging_lab._engine")]
pub struct Training(study::Training);

#[pymethods]
impl Training {
    #[staticmethod]
    fn untrained(changes: Changes) -> PyResult<Self> {
        Ok(Self(study::Training::new(&new_settings(changes)?)))
    }

    #[staticmethod]
    fn starting_from(policy: &Policy, changes: Changes) -> PyResult<Self> {
        let (settings, policies) = policy.under(changes)?;
        // A run file may be shared, so it records no folders.
        let name = policy.name.rsplit(std::path::is_separator).next().unwrap_or_default();
        Ok(Self(study::Training::starting_from(&settings, policies).named(name)))
    }

    #[staticmethod]
    fn resuming(run: &Run, changes: Changes) -> PyResult<Self> {
        let settings = changed(run.saved.settings, changes)?;
        let training = study::Training::resume_with(run.saved.clone(), &settings);
        training.map(Self).map_err(|fault| {
            let advice = match fault {
                ResumeError::Changed { .. } => ", and only episodes can change; use start_from",
                ResumeError::TooFewEpisodes(_) => ", and episodes is the new total",
                _ => "",
            };
            refusal(format!("cannot resume the run: {fault}{advice}"))
        })
    }

    /// Trains for a moment, without the GIL.
    fn advance(&mut self, py: Python<'_>) {
        let training = &mut self.0;
        py.detach(|| {
            let start = Instant::now();
            while !training.is_finished() && start.elapsed() < BETWEEN_REPORTS {
                training.advance(SLICE / training.settings().agents);
            }
        });
    }

    fn share_done(&self) -> f64 {
        self.0.progress() / f64::from(self.0.settings().episodes)
    }

    fn is_finished(&self) -> bool {
        self.0.is_finished()
    }

    fn save(&self) -> Run {
        Run::new(self.0.save())
    }
}
