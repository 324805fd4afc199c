//! A world that Python steps.

use foraging_lab::model::{Action, Point};
use foraging_lab::study::Environment;
use numpy::{PyArray1, PyArrayDyn, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::convert::{Changes, new_settings, refusal, shaped, to_json};

type List<'py, T> = Bound<'py, PyArray1<T>>;

#[pyclass(module = "foraging_lab._engine")]
pub struct World(Environment);

#[pymethods]
impl World {
    #[new]
    fn new(changes: Changes) -> PyResult<Self> {
        Environment::new(&new_settings(changes)?).map(Self).map_err(refusal)
    }

    fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    fn __deepcopy__(&self, _memo: &Bound<'_, PyAny>) -> Self {
        self.copy()
    }

    fn reseed(&mut self, seed: u32) {
        self.0.reseed(seed);
    }

    fn set_food(&mut self, places: PyReadonlyArray2<'_, f64>) -> PyResult<()> {
        self.0.set_food(places.as_slice()?.as_chunks().0).map_err(refusal)
    }

    fn reset(&mut self) {
        self.0.reset();
    }

    /// Each agent's c and v.
    fn observe<'py>(&mut self, py: Python<'py>) -> (List<'py, i64>, List<'py, i64>) {
        let states = self.0.observe();
        (
            PyArray1::from_iter(py, states.iter().map(|state| state.k as i64 + 1)),
            PyArray1::from_iter(py, states.iter().map(|state| state.sight as i64)),
        )
    }

    /// `turns` has a byte for each agent. Bytes are quicker to take than an array, and NumPy's
    /// bools need not be the 0 or 1 that Rust's must be.
    fn step<'py>(
        &mut self,
        py: Python<'py>,
        turns: &[u8],
    ) -> PyResult<(List<'py, i64>, List<'py, i64>, List<'py, bool>)> {
        let action = |&turns: &u8| if turns == 0 { Action::Continue } else { Action::Turn };
        self.0.step(&turns.iter().map(action).collect::<Vec<_>>()).map_err(refusal)?;
        let (counter, sight) = self.observe(py);
        Ok((counter, sight, PyArray1::from_iter(py, self.0.world().agents().map(|it| it.paid))))
    }

    fn position<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArrayDyn<f64>>> {
        self.coordinates(py, self.0.world().positions())
    }

    fn food<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArrayDyn<f64>>> {
        self.coordinates(py, self.0.world().targets().iter().copied())
    }

    fn heading<'py>(&self, py: Python<'py>) -> List<'py, f64> {
        PyArray1::from_iter(py, self.0.world().agents().map(|agent| agent.heading()))
    }

    fn tagged<'py>(&self, py: Python<'py>) -> List<'py, bool> {
        PyArray1::from_iter(py, self.0.world().agents().map(|agent| agent.tagged))
    }

    fn available<'py>(&self, py: Python<'py>, agent: usize) -> PyResult<List<'py, bool>> {
        let world = self.0.world();
        if agent >= world.agents().len() {
            return Err(refusal(format!("there is no agent {agent}")));
        }
        let targets = 0..world.targets().len();
        Ok(PyArray1::from_iter(py, targets.map(|target| world.is_available(target, agent))))
    }

    fn steps_taken(&self) -> u32 {
        self.0.world().steps_taken()
    }

    fn learners(&self) -> usize {
        self.0.settings().learners()
    }

    fn sights(&self) -> usize {
        self.0.settings().sights()
    }

    fn settings_json(&self) -> PyResult<String> {
        to_json(self.0.settings())
    }
}

impl World {
    fn coordinates<'py>(
        &self,
        py: Python<'py>,
        points: impl ExactSizeIterator<Item = Point>,
    ) -> PyResult<Bound<'py, PyArrayDyn<f64>>> {
        let torus = self.0.world().torus();
        let shape = [points.len(), 2];
        shaped(py, points.flat_map(|point| torus.coordinates(point)).collect(), &shape)
    }
}
