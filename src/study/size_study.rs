//! The finite-size studies of Fig. 8: populations of several sizes at fixed densities are trained,
//! frozen, and started many times at each of many visual ranges.

use serde::{Deserialize, Serialize};

use super::{Axis, EVALUATION_STEPS, Run, Sweep, SweepError};
use crate::measure::{Census, round_to};
use crate::model::{ENGINE_VERSION, Policies, Purpose, World, world_rng};
use crate::settings::{Choice, Settings, Value};

/// Which populations a finite-size study starts at a visual range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Protocol {
    /// The same ones at every range. It measures how one policy responds to its range.
    TrainedOnce,
    /// Those that were trained at that range. It measures where learning changes strategy.
    TrainedAtEachRange,
}

impl Choice for Protocol {
    const ALL: &'static [Self] = &[Self::TrainedOnce, Self::TrainedAtEachRange];
    const NAMES: &'static [&'static str] = &["once", "at_each_range"];
}

impl Protocol {
    /// The steps of one start: those of a frozen evaluation, or else those of an episode.
    pub fn steps(self, settings: &Settings) -> u32 {
        match self {
            Self::TrainedOnce => EVALUATION_STEPS,
            Self::TrainedAtEachRange => settings.steps,
        }
    }
}

/// The plan of such a study.
#[derive(Clone, Debug, PartialEq)]
pub struct SizeStudy {
    /// How the populations are trained. Its settings give the densities. It has no axes, unless
    /// [`Self::trained_at_each_range`] has given it that of the visual range.
    pub training: Sweep,
    /// The numbers of agents.
    pub sizes: Vec<u32>,
    /// Each visual range, with the starts of a training there.
    pub starts: Vec<(f64, u32)>,
}

/// The starts of one training at one visual range: a study's unit of work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scan {
    /// The training.
    pub run: Run,
    /// How far its agents see in these starts.
    pub visual_range: f64,
    /// How many there are to be.
    pub starts: u32,
}

/// What came of a [`Scan`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Starts {
    /// The [`ENGINE_VERSION`] that computed it.
    pub engine: u32,
    /// The training.
    #[serde(flatten)]
    pub run: Run,
    /// How far its agents saw in these starts.
    pub visual_range: f64,
    /// For each start in turn, the agents in the dense phase after its last step.
    pub dense_agents: Vec<u32>,
}

impl SizeStudy {
    /// The same study, with populations of its own for each visual range.
    pub fn trained_at_each_range(mut self) -> Self {
        let mut ranges = Axis::at("visual_range", &self.training.settings);
        ranges.values = self.starts.iter().map(|&(range, _)| Value::Number(range)).collect();
        self.training.axes = vec![ranges];
        self
    }

    /// Which populations it starts at a visual range.
    pub fn protocol(&self) -> Protocol {
        match self.training.axes.is_empty() {
            true => Protocol::TrainedOnce,
            false => Protocol::TrainedAtEachRange,
        }
    }

    /// The same study, if all its settings are allowed at every size.
    ///
    /// # Errors
    ///
    /// The first setting that is not allowed, or that there are too many scans.
    pub fn checked(self) -> Result<Self, SweepError> {
        self.training.settings.check_each()?;
        for &(visual_range, _) in &self.starts {
            Settings { visual_range, ..self.training.settings }.check_each()?;
        }
        let farthest = self.starts.iter().map(|&(range, _)| range).fold(0.0, f64::max);
        for &agents in &self.sizes {
            let scaled = self.settings_for(agents);
            let visual_range = match self.protocol() {
                Protocol::TrainedOnce => scaled.visual_range.max(farthest),
                Protocol::TrainedAtEachRange => farthest,
            };
            let values = Settings { visual_range, ..scaled }
                .values()
                .map(|(name, value)| (name, value.to_string()))
                .collect::<Vec<_>>();
            if let Err(mut faults) = scaled.with(values) {
                return Err(SweepError::Point {
                    point: format!("agents = {agents}"),
                    cause: faults.remove(0),
                });
            }
        }
        let scans =
            f64::from(self.training.repeats) * self.sizes.len() as f64 * self.starts.len() as f64;
        if scans > super::MOST_RUNS as f64 { Err(SweepError::TooManyRuns(scans)) } else { Ok(self) }
    }

    pub(crate) fn settings_for(&self, agents: u32) -> Settings {
        let base = self.training.settings;
        let factor = f64::from(agents) / f64::from(base.agents);
        let targets = (f64::from(base.targets) * factor).round() as u32;
        Settings { agents, targets, box_size: round_to(6, base.box_size * factor.sqrt()), ..base }
    }

    /// Every training, repeat by repeat.
    pub fn runs(&self) -> impl Iterator<Item = Run> {
        let scans_of_each = match self.protocol() {
            Protocol::TrainedOnce => self.starts.len().max(1),
            Protocol::TrainedAtEachRange => 1,
        };
        self.scans().step_by(scans_of_each).map(|scan| scan.run)
    }

    /// Every scan, training by training.
    pub fn scans(&self) -> impl Iterator<Item = Scan> {
        let populations = (1..=self.training.repeats)
            .flat_map(move |repeat| self.sizes.iter().map(move |&agents| (agents, repeat)));
        populations.flat_map(move |(agents, repeat)| {
            self.starts.iter().map(move |&(visual_range, starts)| {
                let mut settings = self.settings_for(agents);
                if self.protocol() == Protocol::TrainedAtEachRange {
                    settings.visual_range = visual_range;
                }
                Scan { run: self.training.run(settings, repeat), visual_range, starts }
            })
        })
    }

    /// The scans in `count` parts of about equal work. They stay in order, since each part must
    /// have the trainings of its own scans.
    ///
    /// # Panics
    ///
    /// If `count` is 0.
    pub fn shards(&self, count: usize) -> impl Iterator<Item = (usize, Scan)> {
        let total = self.scans().map(|scan| scan.work()).sum::<f64>();
        let mut before = 0.0;
        self.scans().map(move |scan| {
            let shard = (before / total * count as f64) as usize;
            before += scan.work();
            (shard.min(count - 1), scan)
        })
    }
}

impl Scan {
    /// Identifies it, however many starts it has.
    pub fn key(&self) -> u64 {
        xxhash_rust::xxh64::xxh64(&self.visual_range.to_le_bytes(), self.run.key())
    }

    /// The settings that its starts have.
    pub fn settings(&self) -> Settings {
        Settings { visual_range: self.visual_range, ..self.run.settings }
    }

    /// Its agent-steps, without the training.
    pub fn work_under(&self, protocol: Protocol) -> f64 {
        let settings = &self.run.settings;
        f64::from(settings.agents) * f64::from(protocol.steps(settings)) * f64::from(self.starts)
    }

    /// Plays the starts that `earlier` lacks, with the training's policies. Each is the world that
    /// a frozen evaluation would have.
    ///
    /// # Panics
    ///
    /// Unless each setting is within its allowed range, and each agent has a policy.
    pub fn play_under(&self, protocol: Protocol, policies: &Policies, earlier: &[u32]) -> Starts {
        let mut world = World::new(&self.settings());
        let later = (earlier.len() as u32..self.starts).map(|index| {
            world.scatter(&mut world_rng(self.run.settings.seed, Purpose::Evaluation, index));
            world.play(policies, protocol.steps(&self.run.settings));
            Census::new(world.torus(), world.positions()).are_dense().map(u32::from).sum::<u32>()
        });
        let dense_agents = earlier.iter().copied().chain(later).collect();
        Starts {
            engine: ENGINE_VERSION,
            run: self.run,
            visual_range: self.visual_range,
            dense_agents,
        }
    }
}

impl Starts {
    /// The scan that it completes.
    pub fn scan(&self) -> Scan {
        Scan {
            run: self.run,
            visual_range: self.visual_range,
            starts: self.dense_agents.len() as u32,
        }
    }

    /// m of each start.
    pub fn dense_fractions(&self) -> impl Iterator<Item = f64> {
        self.dense_agents
            .iter()
            .map(|&dense| f64::from(dense) / f64::from(self.run.settings.agents))
    }

    /// ⟨m⟩.
    pub fn mean_dense_fraction(&self) -> f64 {
        self.dense_fractions().sum::<f64>() / self.dense_agents.len().max(1) as f64
    }

    /// The share of the starts that end with m > 0.
    pub fn gathered_share(&self) -> f64 {
        let gathered = self.dense_agents.iter().filter(|&&dense| dense > 0).count();
        gathered as f64 / self.dense_agents.len().max(1) as f64
    }
}
