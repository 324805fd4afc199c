//! What is done with policies that no longer learn: evaluations, contests and recordings.

use std::num::NonZeroUsize;

use foraging_lab::model::Policies;
use foraging_lab::settings::Settings;
use foraging_lab::study::{
    self, Contest, ContestError, ContestReport, EVALUATION_STEPS, EvaluationReport, FrozenRun,
};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{Changes, refusal, shaped, to_json};
use crate::policy::Policy;
use crate::threads::Work;

/// The JSON of `forage evaluate`.
#[pyfunction]
pub fn evaluate(
    py: Python<'_>,
    policy: &Policy,
    changes: Changes,
    runs: u32,
    jobs: Option<NonZeroUsize>,
    report: Py<PyAny>,
) -> PyResult<String> {
    let (settings, policies) = policy.under(changes)?;
    let steps = f64::from(runs) * f64::from(EVALUATION_STEPS);
    let played = Work { count: runs, steps, jobs, report }.run(py, |index, progress| {
        FrozenRun::play_reporting(&settings, &policies, index, progress)
    })?;
    to_json(&EvaluationReport::new(&settings, &policies, &policy.name, &played))
}

/// The JSON of `forage contest`.
#[pyfunction]
pub fn contest(
    py: Python<'_>,
    sides: [PyRef<'_, Policy>; 2],
    rival_count: u32,
    changes: Changes,
    runs: u32,
    jobs: Option<NonZeroUsize>,
    report: Py<PyAny>,
) -> PyResult<String> {
    let [residents, rivals] = sides;
    let (settings, policies) = residents.under(changes)?;
    let contest = Contest::new(&settings, policies, rivals.fitted_to(&settings)?, rival_count)
        .map_err(|fault| match fault {
            ContestError::EmptySide { .. } => refusal(format!("rival_count: {fault}")),
            _ => refusal(fault),
        })?;
    let steps = f64::from(runs) * f64::from(settings.steps);
    let played = Work { count: runs, steps, jobs, report }
        .run(py, |index, progress| contest.play_reporting(index, progress))?;
    to_json(&ContestReport::new(&contest, &residents.name, &rivals.name, &played))
}

/// A recording that has not begun, so that Python can first see whether it fits in memory.
#[pyclass(frozen, module = "foraging_lab._engine")]
pub struct RecordingPlan {
    plan: study::RecordingPlan,
    settings: Settings,
    policies: Policies,
    runs: u32,
    skip: u32,
    steps: u32,
}

#[pymethods]
impl RecordingPlan {
    #[new]
    fn new(
        policy: &Policy,
        changes: Changes,
        runs: u32,
        skip: u32,
        steps: Option<u32>,
    ) -> PyResult<Self> {
        let (settings, policies) = policy.under(changes)?;
        let steps = steps.unwrap_or(settings.steps);
        let plan = study::RecordingPlan::new(&settings, runs, skip, steps).map_err(refusal)?;
        Ok(Self { plan, settings, policies, runs, skip, steps })
    }

    fn bytes(&self) -> u128 {
        self.plan.bytes()
    }

    fn settings_json(&self) -> PyResult<String> {
        to_json(&self.settings)
    }

    fn record<'py>(&self, py: Python<'py>, report: Py<PyAny>) -> PyResult<Bound<'py, PyDict>> {
        let steps = f64::from(self.runs) * f64::from(self.skip + self.steps);
        let mut made = Work { count: 1, steps, jobs: None, report }
            .run(py, |_, progress| Some(self.plan.record(self.policies.clone(), progress)))?;
        let recording =
            made.swap_remove(0).map_err(|fault| PyMemoryError::new_err(fault.to_string()))?;

        let Settings { agents, targets, .. } = self.settings;
        let by_agent = [self.runs, self.steps, agents].map(|count| count as usize);
        let by_axis = [self.runs, self.steps, agents, 2].map(|count| count as usize);
        let of_food = [self.runs, self.plan.food_steps(), targets, 2].map(|count| count as usize);
        let arrays = PyDict::new(py);
        arrays.set_item("position", shaped(py, recording.position.into_flattened(), &by_axis)?)?;
        arrays.set_item("heading", shaped(py, recording.heading, &by_agent)?)?;
        arrays.set_item("counter", shaped(py, recording.counter, &by_agent)?)?;
        arrays.set_item("sight", shaped(py, recording.sight, &by_agent)?)?;
        arrays.set_item("tagged", shaped(py, recording.tagged, &by_agent)?)?;
        arrays.set_item("paid", shaped(py, recording.paid, &by_agent)?)?;
        arrays.set_item("food", shaped(py, recording.food.into_flattened(), &of_food)?)?;
        Ok(arrays)
    }
}
