//! A policy argument, whatever it was given as.

use foraging_lab::files::{Opened, PolicySource};
use foraging_lab::model::Policies;
use foraging_lab::settings::Settings;
use numpy::{PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::convert::{Changes, changed, no_seed, refusal};
use crate::run::Run;

#[pyclass(frozen, module = "foraging_lab._engine")]
pub struct Policy {
    source: PolicySource,
    /// What reports call it.
    pub name: String,
    /// For how many agents it is, if it is an array with a table for each of several.
    tables: Option<usize>,
}

#[pymethods]
impl Policy {
    #[staticmethod]
    fn named(name: String) -> PyResult<Self> {
        Ok(Self { source: PolicySource::named(&name).map_err(refusal)?, name, tables: None })
    }

    /// Also gives what the user should know about the file, or an empty text.
    #[staticmethod]
    fn of_file(py: Python<'_>, name: String, bytes: &[u8]) -> PyResult<(Self, String)> {
        let file = py.detach(|| Opened::read(&name, bytes)).map_err(refusal)?;
        let note = file.note.clone();
        let source = PolicySource::of_file(file).map_err(refusal)?;
        Ok((Self { source, name, tables: None }, note))
    }

    #[staticmethod]
    fn of_run(run: &Run) -> Self {
        Self { source: PolicySource::of_run(run.saved.clone()), name: "run".into(), tables: None }
    }

    /// The values are read only once the shape has been found sound.
    #[staticmethod]
    fn of_array(chances: PyReadonlyArrayDyn<'_, f64>) -> PyResult<Self> {
        let shape = chances.shape();
        let values = std::iter::once_with(|| chances.as_array()).flatten().copied();
        let source = PolicySource::of_array(shape, values).map_err(refusal)?;
        let tables = (shape.len() == 3 && shape[0] > 1).then(|| shape[0]);
        Ok(Self { source, name: "array".into(), tables })
    }
}

impl Policy {
    /// Its own settings with the user's over them, and a policy for each of their agents.
    pub fn under(&self, changes: Changes) -> PyResult<(Settings, Policies)> {
        let settings = changed(self.source.default_settings().map_err(no_seed)?, changes)?;
        Ok((settings, self.fitted_to(&settings)?))
    }

    /// An array of another length is more likely a slip than a wish to deal its tables out.
    pub fn fitted_to(&self, settings: &Settings) -> PyResult<Policies> {
        let agents = settings.agents as usize;
        match self.tables.filter(|&tables| tables != agents) {
            Some(tables) => Err(refusal(format!(
                "the policy's shape is for {tables} agents, but there are {agents}; \
                 give a table for each, or one for all"
            ))),
            None => Ok(self.source.clone().fitted_to(settings)),
        }
    }
}
