//! Frozen evaluation: how a population behaves when it no longer learns.

use serde::{Deserialize, Serialize};

use crate::measure::{Census, Estimate};
use crate::model::{Policies, Purpose, World, world_rng};
use crate::settings::Settings;

/// The steps in one run of a frozen evaluation.
pub const EVALUATION_STEPS: u32 = 15_000;
/// The paper's figures use this many runs.
pub const DEFAULT_EVALUATION_RUNS: u32 = 100;
/// Only this many steps, the last, are measured.
pub const MEASURED_STEPS: u32 = 5_000;
const STEPS_BETWEEN_SAMPLES: u32 = 100;

/// The results of a frozen evaluation, each with its standard error over the runs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evaluation {
    /// η, paid collections per agent per step.
    pub efficiency: Estimate,
    /// R, which is undefined for one agent.
    pub clark_evans: Option<Estimate>,
    /// m.
    pub dense_fraction: Estimate,
}

/// The means over the measured steps of one run.
#[derive(Clone, Debug, PartialEq)]
pub struct FrozenRun {
    efficiency: f64,
    /// η of each of [`Settings::distinct_groups`].
    pub group_efficiencies: Vec<f64>,
    clark_evans: Option<f64>,
    dense_fraction: f64,
}

impl FrozenRun {
    /// Plays run number `index`, in a new world that the settings' seed and `index` determine.
    ///
    /// # Panics
    ///
    /// Unless there is one policy for each agent.
    pub fn play(settings: &Settings, policies: &Policies, index: u32) -> Self {
        Self::play_observing(settings, policies, index, &mut |_| ())
    }

    /// The same, showing `observe` the world at each moment at which R is sampled.
    fn play_observing(
        settings: &Settings,
        policies: &Policies,
        index: u32,
        observe: &mut dyn FnMut(&World),
    ) -> Self {
        let mut world = World::new(settings);
        world.scatter(&mut world_rng(settings.seed, Purpose::Evaluation, index));
        world.play(policies, EVALUATION_STEPS - MEASURED_STEPS);
        let groups = settings.distinct_groups();
        let unmeasured: Vec<u64> = groups.iter().map(|group| world.earnings_of(group)).collect();
        let samples = MEASURED_STEPS / STEPS_BETWEEN_SAMPLES;
        let (mut paid, mut clark_evans, mut dense_fraction) = (0, Some(0.0), 0.0);
        for _ in 0..samples {
            paid += world.play(policies, STEPS_BETWEEN_SAMPLES);
            observe(&world);
            let census = Census::new(world.torus(), world.positions());
            clark_evans = clark_evans.zip(census.clark_evans()).map(|(sum, index)| sum + index);
            dense_fraction += census.dense_fraction();
        }
        let group_efficiencies = groups.iter().zip(unmeasured).map(|(group, before)| {
            (world.earnings_of(group) - before) as f64
                / (group.agents.len() as f64 * f64::from(MEASURED_STEPS))
        });
        Self {
            group_efficiencies: group_efficiencies.collect(),
            efficiency: paid as f64 / f64::from(settings.agents * MEASURED_STEPS),
            clark_evans: clark_evans.map(|sum| sum / f64::from(samples)),
            dense_fraction: dense_fraction / f64::from(samples),
        }
    }
}

impl Evaluation {
    /// Plays runs 0 to `runs` − 1, one after another. `None` if `runs` is 0.
    ///
    /// # Panics
    ///
    /// Unless there is one policy for each agent.
    ///
    /// ```
    /// use foraging_lab::model::{FixedPolicy, Policies};
    /// use foraging_lab::{settings::Settings, study::Evaluation};
    ///
    /// let policies = Policies::shared(50, &FixedPolicy::Follow.table());
    /// let evaluation = Evaluation::run(&Settings::default(), &policies, 3).unwrap();
    /// assert!(evaluation.clark_evans.unwrap().mean < 0.6);
    /// ```
    pub fn run(settings: &Settings, policies: &Policies, runs: u32) -> Option<Self> {
        Self::of(
            &(0..runs).map(|index| FrozenRun::play(settings, policies, index)).collect::<Vec<_>>(),
        )
    }

    /// [`Self::run`], and also the mean of a measurement with its error over the runs. It is taken
    /// when R is: every 100 of the last 5 000 steps.
    ///
    /// # Panics
    ///
    /// Unless there is one policy for each agent.
    pub fn run_measuring(
        settings: &Settings,
        policies: &Policies,
        runs: u32,
        mut measure: impl FnMut(&World) -> f64,
    ) -> Option<(Self, Estimate)> {
        let (mut played, mut means) = (Vec::new(), Vec::new());
        for index in 0..runs {
            let mut samples = Vec::new();
            let mut observe = |world: &World| samples.push(measure(world));
            played.push(FrozenRun::play_observing(settings, policies, index, &mut observe));
            means.push(samples.iter().sum::<f64>() / samples.len() as f64);
        }
        Self::of(&played).zip(Estimate::of(&means))
    }

    /// Combines runs. `None` if there are none.
    pub fn of(runs: &[FrozenRun]) -> Option<Self> {
        let over_runs = |value: fn(&FrozenRun) -> Option<f64>| {
            Estimate::of(&runs.iter().filter_map(value).collect::<Vec<_>>())
        };
        Some(Self {
            efficiency: over_runs(|run| Some(run.efficiency))?,
            clark_evans: over_runs(|run| run.clark_evans),
            dense_fraction: over_runs(|run| Some(run.dense_fraction))?,
        })
    }
}
