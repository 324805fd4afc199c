//! Results gathered by grid point, and the quantities that are plotted from them.

use std::collections::HashMap;

use super::{
    Axis, ContestSeries, Entry, Pairing, Protocol, Quantity, Run, RunResult, Scan, Starts, Sweep,
    point_key,
};
use crate::measure::{Estimate, PolicySummary};
use crate::settings::{SETTINGS, Settings};
use crate::sorting::sort_by_key;
use crate::theory::Walks;

impl Quantity {
    /// Its value in one result, with the error over that result's evaluation runs.
    pub fn of(self, result: &RunResult) -> Option<Estimate> {
        match self {
            Self::Efficiency => Some(Estimate { mean: result.efficiency, sem: None }),
            _ => result.evaluation?.get(self),
        }
    }
}

/// The trainings at one grid point.
#[derive(Clone, Debug)]
pub struct Sample<'a> {
    /// The point's settings. Each result has its own seed.
    pub settings: Settings,
    /// In order of repeat.
    pub results: Vec<&'a RunResult>,
}

impl Sample<'_> {
    /// The mean over the trainings, with its standard error over them.
    pub fn estimate(&self, quantity: Quantity) -> Option<Estimate> {
        let values = self.results.iter().filter_map(|result| Some(quantity.of(result)?.mean));
        Estimate::of(&values.collect::<Vec<_>>())
    }

    /// η of the frozen evaluations, with its error over the trainings, or else over the one's runs.
    pub fn frozen_efficiency(&self) -> Option<Estimate> {
        let all: Vec<Estimate> =
            self.results.iter().filter_map(|it| Some(it.evaluation?.efficiency)).collect();
        match all[..] {
            [only] => Some(only),
            _ => Estimate::of(&all.iter().map(|each| each.mean).collect::<Vec<_>>()),
        }
    }

    /// The policy over all trainings and agents.
    pub fn policy(&self) -> Option<PolicySummary> {
        PolicySummary::pooled(
            &self.results.iter().map(|result| result.policy.summary()).collect::<Vec<_>>(),
        )
    }
}

/// Results, found by their settings in constant time.
#[derive(Clone, Debug, Default)]
pub struct Results {
    by_run: HashMap<u64, usize>,
    by_point: HashMap<u64, Vec<usize>>,
    all: Vec<RunResult>,
    starts: HashMap<(Protocol, u64), Starts>,
    walks: HashMap<u64, Walks>,
    contests: HashMap<u64, ContestSeries>,
}

impl Results {
    /// Adds a result, unless its run is already there.
    pub fn insert(&mut self, result: RunResult) {
        if *self.by_run.entry(result.run.key()).or_insert(self.all.len()) == self.all.len() {
            self.by_point.entry(point_key(&result.run.settings)).or_default().push(self.all.len());
            self.all.push(result);
        }
    }

    /// Adds an entry of any kind. Of two for the same point, it keeps the one with more samples.
    pub fn add_entry(&mut self, entry: Entry) {
        match entry {
            Entry::Run(result) => self.insert(*result),
            Entry::Starts(protocol, new) => {
                let key = (protocol, new.scan().key());
                if self.starts.get(&key).is_none_or(|old| old.scan().starts < new.scan().starts) {
                    self.starts.insert(key, *new);
                }
            }
            Entry::Contests(new) => {
                let runs = |it: &ContestSeries| -> u64 {
                    it.contests.iter().map(|contest| u64::from(contest.runs)).sum()
                };
                if self.contests_of(&new.pairing).is_none_or(|old| runs(old) < runs(&new)) {
                    self.contests.insert(new.pairing.key(), *new);
                }
            }
            Entry::Walks(new) => {
                let key = entry.key();
                if self.walks.get(&key).is_none_or(|old| old.walks < new.walks) {
                    self.walks.insert(key, new);
                }
            }
        }
    }

    /// The starts of finite-size studies with this protocol, in no order.
    pub fn starts_under(&self, protocol: Protocol) -> impl Iterator<Item = &Starts> {
        self.starts.iter().filter(move |(key, _)| key.0 == protocol).map(|(_, starts)| starts)
    }

    /// What is done of a scan.
    pub fn starts_of_under(&self, protocol: Protocol, scan: &Scan) -> Option<&Starts> {
        self.starts.get(&(protocol, scan.key()))
    }

    /// The points of Fig. 6, box by box.
    pub fn walks(&self) -> Vec<Vec<Walks>> {
        let mut all: Vec<Walks> = self.walks.values().copied().collect();
        sort_by_key(&mut all, |it| [it.walker.arena.0, it.walker.start_distance].map(f64::to_bits));
        all.chunk_by(|a, b| a.walker.arena == b.walker.arena).map(<[_]>::to_vec).collect()
    }

    /// Every series of contests, in no order.
    pub fn contests(&self) -> impl Iterator<Item = &ContestSeries> {
        self.contests.values()
    }

    /// The contests of this pairing.
    pub fn contests_of(&self, pairing: &Pairing) -> Option<&ContestSeries> {
        self.contests.get(&pairing.key())
    }

    /// Whether this run's result is there.
    pub fn contains(&self, run: &Run) -> bool {
        self.by_run.contains_key(&run.key())
    }

    /// This run's result.
    pub fn of_run(&self, run: &Run) -> Option<&RunResult> {
        Some(&self.all[*self.by_run.get(&run.key())?])
    }

    /// Every result, in the order of insertion.
    pub fn all(&self) -> &[RunResult] {
        &self.all
    }

    /// The trainings with these settings, whatever their seeds.
    pub fn at(&self, settings: &Settings) -> Sample<'_> {
        let indices = self.by_point.get(&point_key(settings)).into_iter().flatten();
        let mut results: Vec<&RunResult> = indices.map(|&index| &self.all[index]).collect();
        sort_by_key(&mut results, |it| (it.run.repeat, it.run.sweep_seed, it.run.evaluation_runs));
        Sample { settings: *settings, results }
    }

    /// The mean at each of these points. `None` if one has no result.
    pub fn means(&self, points: &[Settings], quantity: Quantity) -> Option<Vec<f64>> {
        points.iter().map(|point| Some(self.at(point).estimate(quantity)?.mean)).collect()
    }

    /// Those on a grid that have this group, as [`RunResult::of_group`] gives them.
    pub fn of_group(&self, grid: &Sweep, group: &str) -> Self {
        let on_grid = grid.points().flat_map(|point| self.at(&point).results);
        on_grid.filter_map(|result| result.of_group(group)).collect()
    }

    /// For each of a sweep's points, those of its own runs that are done.
    pub fn of_sweep(&self, sweep: &Sweep) -> Vec<Sample<'_>> {
        let mut samples: Vec<Sample> = sweep.points().map(|point| self.at(&point)).collect();
        for sample in &mut samples {
            sample.results.retain(|RunResult { run, .. }| {
                (run.sweep_seed, run.evaluation_runs) == (sweep.seed, sweep.evaluation_runs)
                    && run.repeat <= sweep.repeats
            });
        }
        samples
    }
}

impl FromIterator<RunResult> for Results {
    fn from_iter<I: IntoIterator<Item = RunResult>>(results: I) -> Self {
        let mut set = Self::default();
        for result in results {
            set.insert(result);
        }
        set
    }
}

impl FromIterator<Entry> for Results {
    fn from_iter<I: IntoIterator<Item = Entry>>(entries: I) -> Self {
        let mut set = Self::default();
        for entry in entries {
            set.add_entry(entry);
        }
        set
    }
}

impl Sweep {
    /// The smallest sweep that has these runs, with its longest axis first. It takes its seed and
    /// its evaluation from the first run. `None` if there are no runs.
    pub fn covering(runs: &[Run]) -> Option<Self> {
        let first = runs.first()?;
        let changed: Vec<_> =
            runs.iter().flat_map(|run| run.settings.changes()).map(|(name, _)| name).collect();
        let mut settings = Settings::default();
        let mut axes = Vec::new();
        for setting in SETTINGS
            .iter()
            .filter(|setting| setting.name != "seed" && changed.contains(&setting.name))
        {
            setting.set(&mut settings, setting.get(&first.settings));
            axes.extend(Some(Axis::of_runs(setting, runs)).filter(|axis| axis.values.len() > 1));
        }
        sort_by_key(&mut axes, |axis| std::cmp::Reverse(axis.values.len()));
        let repeats = runs.iter().map(|run| run.repeat).max()?;
        Some(Self {
            seed: first.sweep_seed,
            repeats,
            evaluation_runs: first.evaluation_runs,
            settings,
            axes,
        })
    }
}
