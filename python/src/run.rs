//! A training as of its last finished episode.

use foraging_lab::files::{Content, Opened, PolicySource, write_run};
use foraging_lab::measure::final_mean;
use foraging_lab::model::{COUNTERS, Sight};
use foraging_lab::settings::Choice;
use foraging_lab::study::{SavedRun, Training};
use numpy::{PyArray1, PyArrayDyn};
use pyo3::prelude::*;

use crate::convert::{no_seed, refusal, shaped, to_json};

#[pyclass(frozen, module = "foraging_lab._engine")]
pub struct Run {
    pub saved: SavedRun,
}

impl Run {
    /// Its rules are stored as a file would give them back, so that saving changes nothing.
    pub fn new(saved: SavedRun) -> Self {
        Self { saved: SavedRun { settings: saved.settings.normalised(), ..saved } }
    }
}

#[pymethods]
impl Run {
    /// A file with only a policy gives a run that starts from it. Also gives what the user should
    /// know about the file, or an empty text.
    #[staticmethod]
    fn of_file(py: Python<'_>, name: &str, bytes: &[u8]) -> PyResult<(Self, String)> {
        let file = py.detach(|| Opened::read(name, bytes)).map_err(refusal)?;
        let note = file.note.clone();
        if let Content::Run(run) = file.content {
            return Ok((Self::new(*run), note));
        }
        let source = PolicySource::of_file(file).map_err(refusal)?;
        let settings = source.default_settings().map_err(no_seed)?;
        let training = Training::starting_from(&settings, source.fitted_to(&settings));
        Ok((Self::new(training.named(name).save()), note))
    }

    fn to_file(&self, py: Python<'_>) -> Vec<u8> {
        py.detach(|| write_run(&self.saved))
    }

    /// The run file without each agent's rewards, which are most of it and which no picture needs.
    fn to_small_file(&self) -> Vec<u8> {
        let mut run = self.saved.clone();
        run.history.rewards = None;
        write_run(&run)
    }

    fn to_svg(&self) -> String {
        self.saved.to_svg()
    }

    fn file_name(&self) -> String {
        self.saved.file_name()
    }

    fn settings_json(&self) -> PyResult<String> {
        to_json(&self.saved.settings)
    }

    fn fingerprint(&self) -> String {
        self.saved.policies.fingerprint()
    }

    fn efficiency(&self) -> Option<f64> {
        final_mean(&self.saved.history.curve)
    }

    fn episodes_done(&self) -> usize {
        self.saved.history.curve.len()
    }

    fn curve<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<f64>> {
        PyArray1::from_slice(py, &self.saved.history.curve)
    }

    fn clark_evans_curve<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<f64>> {
        PyArray1::from_slice(py, &self.saved.history.clark_evans_curve)
    }

    fn group_curves<'py>(&self, py: Python<'py>) -> Vec<(&'static str, Bound<'py, PyArray1<f64>>)> {
        let groups = self.saved.settings.distinct_groups().into_iter();
        groups
            .zip(&self.saved.history.group_curves)
            .map(|(group, curve)| (group.name(), PyArray1::from_slice(py, curve)))
            .collect()
    }

    fn policy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArrayDyn<f64>>> {
        let policies = self.saved.policies.as_played(&self.saved.settings);
        let sights = &Sight::ALL[..policies.sights()];
        let mut chances = Vec::new();
        for agent in 0..policies.agents() {
            for k in 0..COUNTERS {
                chances.extend(sights.iter().map(|&v| policies.chance_to_continue(agent, k, v)));
            }
        }
        shaped(py, chances, &[policies.agents(), COUNTERS, sights.len()])
    }
}
