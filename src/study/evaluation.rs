//! Frozen evaluation: how a population behaves when it no longer learns.

use serde::{Deserialize, Serialize};

use super::{Progress, Quantity};
use crate::measure::{Census, Estimate};
use crate::model::{Policies, Purpose, World, world_rng};
use crate::settings::{Choice, Settings};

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
    /// The mean of each quantity that was defined at every sample.
    sampled: Vec<(Quantity, f64)>,
}

/// World number `index` of an evaluation, a contest or a recording, before its first step.
pub(super) fn evaluation_world(settings: &Settings, index: u32) -> World {
    let mut world = World::new(settings);
    world.scatter(&mut world_rng(settings.seed, Purpose::Evaluation, index));
    world
}

impl FrozenRun {
    /// Plays run number `index`, in a new world that the settings' seed and `index` determine.
    ///
    /// # Panics
    ///
    /// Unless each setting is within its allowed range, and each agent has a policy.
    pub fn play(settings: &Settings, policies: &Policies, index: u32) -> Self {
        Self::play_observing(settings, policies, index, &mut |_| ())
    }

    /// The same, reporting to `progress`. `None` if that is stopped before the run ends.
    ///
    /// # Panics
    ///
    /// As for [`Self::play`].
    pub fn play_reporting(
        settings: &Settings,
        policies: &Policies,
        index: u32,
        progress: &Progress,
    ) -> Option<Self> {
        Self::play_in_full(settings, policies, index, progress, &mut |_| ())
    }

    /// [`Self::play`], showing `observe` the world at each moment at which R is sampled.
    fn play_observing(
        settings: &Settings,
        policies: &Policies,
        index: u32,
        observe: &mut dyn FnMut(&World),
    ) -> Self {
        Self::play_in_full(settings, policies, index, &Progress::default(), observe)
            .expect("nobody can stop it")
    }

    fn play_in_full(
        settings: &Settings,
        policies: &Policies,
        index: u32,
        progress: &Progress,
        observe: &mut dyn FnMut(&World),
    ) -> Option<Self> {
        let mut world = evaluation_world(settings, index);
        progress.play(&mut world, policies, EVALUATION_STEPS - MEASURED_STEPS)?;
        let groups = settings.distinct_groups();
        let unmeasured: Vec<u64> = groups.iter().map(|group| world.earnings_of(group)).collect();
        let samples = MEASURED_STEPS / STEPS_BETWEEN_SAMPLES;
        let mut paid = 0;
        let mut sums: Vec<_> =
            Quantity::ALL.iter().map(|&quantity| (quantity, Some(0.0))).collect();
        for _ in 0..samples {
            paid += progress.play(&mut world, policies, STEPS_BETWEEN_SAMPLES)?;
            observe(&world);
            let census = Census::new(world.torus(), world.positions());
            for (quantity, sum) in &mut sums {
                *sum = sum.zip(quantity.sample(&world, &census)).map(|(sum, value)| sum + value);
            }
        }
        let group_efficiencies = groups.iter().zip(unmeasured).map(|(group, before)| {
            (world.earnings_of(group) - before) as f64
                / (group.agents.len() as f64 * f64::from(MEASURED_STEPS))
        });
        let mean = |(quantity, sum): (_, Option<f64>)| Some((quantity, sum? / f64::from(samples)));
        Some(Self {
            group_efficiencies: group_efficiencies.collect(),
            efficiency: paid as f64 / f64::from(settings.agents * MEASURED_STEPS),
            sampled: sums.into_iter().filter_map(mean).collect(),
        })
    }

    fn get(&self, quantity: Quantity) -> Option<f64> {
        match quantity {
            Quantity::Efficiency => Some(self.efficiency),
            _ => self.sampled.iter().find(|pair| pair.0 == quantity).map(|pair| pair.1),
        }
    }
}

impl Evaluation {
    /// Plays runs 0 to `runs` − 1, one after another. `None` if `runs` is 0.
    ///
    /// # Panics
    ///
    /// Unless each setting is within its allowed range, and each agent has a policy.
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
    /// Unless each setting is within its allowed range, and each agent has a policy.
    pub fn run_measuring(
        settings: &Settings,
        policies: &Policies,
        runs: u32,
        mut measure: impl FnMut(&World) -> f64,
    ) -> Option<(Self, Estimate)> {
        let mut played = Vec::new();
        let mut means = Vec::new();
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
        Self::from_fn(|quantity| {
            Estimate::of(&runs.iter().filter_map(|run| run.get(quantity)).collect::<Vec<_>>())
        })
    }

    /// `None` if a quantity that is always defined is missing.
    pub(super) fn from_fn(estimate: impl Fn(Quantity) -> Option<Estimate>) -> Option<Self> {
        Some(Self {
            efficiency: estimate(Quantity::Efficiency)?,
            clark_evans: estimate(Quantity::ClarkEvans),
            dense_fraction: estimate(Quantity::DenseFraction)?,
        })
    }

    /// One of its quantities, where that is defined.
    pub fn get(&self, quantity: Quantity) -> Option<Estimate> {
        match quantity {
            Quantity::Efficiency => Some(self.efficiency),
            Quantity::ClarkEvans => self.clark_evans,
            Quantity::DenseFraction => Some(self.dense_fraction),
        }
    }
}
