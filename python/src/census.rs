//! The measures of clustering, for positions from anywhere.

use foraging_lab::measure::Census;
use foraging_lab::model::Torus;
use foraging_lab::settings::Settings;
use numpy::{PyReadonlyArray3, PyUntypedArrayMethods};
use pyo3::prelude::*;

use crate::convert::refusal;

/// R at each moment, or NaN for one agent.
#[pyfunction]
pub fn clark_evans(position: PyReadonlyArray3<'_, f64>, side: f64) -> PyResult<Vec<f64>> {
    measure(&position, side, |census| census.clark_evans().unwrap_or(f64::NAN))
}

/// m at each moment.
#[pyfunction]
pub fn dense_fraction(position: PyReadonlyArray3<'_, f64>, side: f64) -> PyResult<Vec<f64>> {
    measure(&position, side, Census::dense_fraction)
}

/// `position` is by moment, agent and axis.
fn measure(
    position: &PyReadonlyArray3<'_, f64>,
    side: f64,
    of: fn(&Census) -> f64,
) -> PyResult<Vec<f64>> {
    let agents = position.shape()[1];
    let settings = Settings {
        agents: u32::try_from(agents).unwrap_or(u32::MAX),
        box_size: side,
        visual_range: 0.0,
        ..Settings::default()
    };
    let torus = Torus::new(settings.checked().map_err(refusal)?.box_size);
    let places: Vec<[f64; 2]> = position.as_slice()?.as_chunks().0.into();
    let census = |moment: &[[f64; 2]]| {
        of(&Census::new(torus, moment.iter().map(|&[x, y]| torus.point(x % side, y % side))))
    };
    Ok(position.py().detach(|| places.chunks(agents).map(census).collect()))
}
