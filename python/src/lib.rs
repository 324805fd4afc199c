//! `foraging_lab._engine`: the crate's public API in Python's types. The package around it checks
//! types and gives the names that users see; `_engine.pyi` lists what is here.

mod census;
mod convert;
mod frozen;
mod policy;
mod run;
mod threads;
mod training;
mod world;

use foraging_lab::files::{self, FileKind};
use foraging_lab::model::{COUNTERS, ENGINE_VERSION, FixedPolicy};
use foraging_lab::settings::{Allowed, Choice, SETTINGS};
use pyo3::prelude::*;

/// The atlas's trainings, as `forage table` prints results.
#[pyfunction]
fn atlas_csv(py: Python<'_>) -> String {
    py.detach(|| files::results_table(files::atlas().all()))
}

/// The most bytes that a file with this beginning may have. Refuses a `size` above that.
#[pyfunction]
fn admit_file(beginning: &[u8], size: u64) -> PyResult<u64> {
    let kind = FileKind::of_beginning(beginning);
    kind.admit(size).map_err(convert::refusal)?;
    Ok(kind.largest())
}

#[pymodule]
fn _engine(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let settings = SETTINGS.iter().map(|setting| {
        let names = match setting.allowed {
            Allowed::Names(names) => names,
            _ => &[],
        };
        (setting.name, names)
    });
    module.add("SETTINGS", settings.collect::<Vec<_>>())?;
    module.add("POLICY_NAMES", FixedPolicy::NAMES)?;
    module.add("COUNTERS", COUNTERS)?;
    module.add("FILE_BEGINNING", FileKind::BEGINNING)?;
    module.add("ENGINE_VERSION", ENGINE_VERSION)?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<frozen::RecordingPlan>()?;
    module.add_class::<policy::Policy>()?;
    module.add_class::<run::Run>()?;
    module.add_class::<training::Training>()?;
    module.add_class::<world::World>()?;
    module.add_function(wrap_pyfunction!(admit_file, module)?)?;
    module.add_function(wrap_pyfunction!(atlas_csv, module)?)?;
    module.add_function(wrap_pyfunction!(census::clark_evans, module)?)?;
    module.add_function(wrap_pyfunction!(census::dense_fraction, module)?)?;
    module.add_function(wrap_pyfunction!(frozen::contest, module)?)?;
    module.add_function(wrap_pyfunction!(frozen::evaluate, module)?)
}
