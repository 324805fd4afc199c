//! Settings, errors and arrays, between the crate's types and Python's.

use std::fmt::Display;

use foraging_lab::settings::{Settings, fresh_seed};
use numpy::{Element, PyArray1, PyArrayDyn, PyArrayMethods};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

/// The settings that the user named, each with its value as text.
pub type Changes = Vec<(String, String)>;

pub fn refusal(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

pub fn no_seed(cause: impl Display) -> PyErr {
    PyOSError::new_err(format!("cannot draw a seed: {cause}"))
}

pub fn changed(base: Settings, changes: Changes) -> PyResult<Settings> {
    base.with(changes).map_err(|faults| {
        refusal(faults.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))
    })
}

/// The defaults with these changes, and a fresh seed unless they have one.
pub fn new_settings(changes: Changes) -> PyResult<Settings> {
    changed(Settings { seed: fresh_seed().map_err(no_seed)?, ..Settings::default() }, changes)
}

pub fn to_json(value: &impl serde::Serialize) -> PyResult<String> {
    serde_json::to_string(value).map_err(refusal)
}

/// An array that takes over these values, without copying them.
pub fn shaped<'py, T: Element>(
    py: Python<'py>,
    values: Vec<T>,
    shape: &[usize],
) -> PyResult<Bound<'py, PyArrayDyn<T>>> {
    PyArray1::from_vec(py, values).reshape(shape)
}
