//! What a sweep keeps of a run.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::{Evaluation, GroupOutcome, Run, Training};
use crate::measure::{Estimate, PolicySummary, round_to, thin};
use crate::model::{COUNTERS, ENGINE_VERSION, PolicyTable, Sight};
use crate::settings::{Choice, SETTINGS};

const CURVE_POINTS: usize = 20;
/// The paper's Fig. 3 shows this many counter values.
const COUNTERS_WITH_SPREAD: usize = 20;
/// Far finer than any error bar, and short to store.
const DIGITS: usize = 6;

/// The measurements of one finished run, in about two kilobytes of JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RunResult {
    /// The [`ENGINE_VERSION`] that computed it.
    pub engine: u32,
    /// What was run.
    #[serde(flatten)]
    pub run: Run,
    /// η over the last episodes of the training.
    pub efficiency: f64,
    /// The frozen evaluation, unless the sweep asked for none.
    pub evaluation: Option<Evaluation>,
    /// η over up to 20 equal stretches of the training.
    pub curve: Vec<f64>,
    /// The trained learners' policy.
    pub policy: CompactPolicy,
    /// See [`Self::groups`].
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    groups: Vec<GroupResult>,
    /// The hash of all its h-values.
    pub fingerprint: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct GroupResult {
    name: String,
    efficiency: Option<f64>,
    policy: CompactPolicy,
}

/// A [`PolicySummary`] in whole numbers. Each table has a row for each v.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CompactPolicy {
    mean_per_mille: Vec<Vec<u16>>,
    spread_percent: Vec<Vec<u16>>,
    learned_ninths: Vec<Vec<u16>>,
}

impl CompactPolicy {
    fn of(summary: &PolicySummary) -> Self {
        let pack = |table: &PolicyTable, parts: f64, counters: usize| {
            table
                .iter()
                .map(|row| row[..counters].iter().map(|x| (x * parts).round() as u16).collect())
                .collect()
        };
        Self {
            mean_per_mille: pack(&summary.mean, 1000.0, COUNTERS),
            spread_percent: pack(&summary.spread, 100.0, COUNTERS_WITH_SPREAD),
            learned_ninths: pack(&summary.learned, 9.0, COUNTERS),
        }
    }

    /// The summary again. Its spread is 0 past c = 20.
    pub fn summary(&self) -> PolicySummary {
        let sights = self.mean_per_mille.len().clamp(Sight::PAPERS.len(), Sight::ALL.len());
        let unpack = |rows: &[Vec<u16>], parts: f64| {
            let share =
                |v: usize, k: usize| Some((f64::from(*rows.get(v)?.get(k)?) / parts).min(1.0));
            (0..sights).map(|v| std::array::from_fn(|k| share(v, k).unwrap_or(0.0))).collect()
        };
        PolicySummary {
            mean: unpack(&self.mean_per_mille, 1000.0),
            spread: unpack(&self.spread_percent, 100.0),
            learned: unpack(&self.learned_ninths, 9.0),
        }
    }
}

impl RunResult {
    /// Trains and evaluates. `on_work` hears of the agent-steps done, an episode at a time.
    ///
    /// # Panics
    ///
    /// If a setting is outside its allowed range.
    pub fn compute(run: &Run, on_work: impl FnMut(f64)) -> Self {
        Self::complete(run, &mut Training::new(&run.settings), on_work)
    }

    /// The same for a caller who wants to keep the run's training.
    ///
    /// # Panics
    ///
    /// If a setting is outside its allowed range.
    pub fn complete(run: &Run, training: &mut Training, mut on_work: impl FnMut(f64)) -> Self {
        if let Err(fault) = run.settings.check_each() {
            panic!("{fault}");
        }
        while !training.is_finished() {
            training.advance(u32::MAX);
            on_work(f64::from(run.settings.agents) * f64::from(run.settings.steps));
        }
        let evaluation = Evaluation::run(&run.settings, training.policies(), run.evaluation_runs);
        on_work(run.work() - run.settings.training_work());
        Self::of(run, training, evaluation)
    }

    /// The result of a run whose training and evaluation are done.
    pub fn of(run: &Run, training: &Training, evaluation: Option<Evaluation>) -> Self {
        let short = |estimate: Estimate| Estimate {
            mean: round_to(DIGITS, estimate.mean),
            sem: estimate.sem.map(|sem| round_to(2, sem)),
        };
        let groups = training.groups().into_iter().map(|outcome| GroupResult {
            name: outcome.group.name().into(),
            efficiency: outcome.efficiency.map(|eta| round_to(DIGITS, eta)),
            policy: CompactPolicy::of(&outcome.policy),
        });
        Self {
            engine: ENGINE_VERSION,
            run: *run,
            efficiency: round_to(DIGITS, training.efficiency().unwrap_or(0.0)),
            evaluation: evaluation
                .and_then(|full| Evaluation::from_fn(|quantity| full.get(quantity).map(short))),
            curve: thin(training.curve(), CURVE_POINTS)
                .into_iter()
                .map(|eta| round_to(3, eta))
                .collect(),
            policy: CompactPolicy::of(&training.policy()),
            groups: groups.collect(),
            fingerprint: training.policies().fingerprint(),
        }
    }

    /// By settings, and then by repeat: the order of a table, however its rows came about.
    pub fn order(&self, other: &Self) -> Ordering {
        let (mine, theirs) = (&self.run.settings, &other.run.settings);
        let varied = SETTINGS.iter().filter(|setting| setting.name != "seed");
        let by_settings = varied
            .map(|setting| setting.get(mine).order(&setting.get(theirs)))
            .find(|order| order.is_ne());
        let rest =
            |it: &Self| (it.engine, it.run.sweep_seed, it.run.evaluation_runs, it.run.repeat);
        by_settings.unwrap_or_else(|| rest(self).cmp(&rest(other)))
    }

    /// How each group fared, if the population has several.
    pub fn groups(&self) -> Vec<GroupOutcome> {
        let outcome = |(group, stored): (_, &GroupResult)| GroupOutcome {
            group,
            efficiency: stored.efficiency,
            policy: stored.policy.summary(),
        };
        self.run.settings.groups().into_iter().zip(&self.groups).map(outcome).collect()
    }

    /// The training's η in the group with this one of [`crate::settings::Group::NAMES`].
    pub fn efficiency_of(&self, group: &str) -> Option<f64> {
        match &self.run.settings.groups()[..] {
            [only] => (only.name() == group).then_some(self.efficiency),
            _ => self.groups.iter().find(|stored| stored.name == group)?.efficiency,
        }
    }

    /// The same result with that group's η in place of the whole population's.
    pub fn of_group(&self, group: &str) -> Option<Self> {
        Some(Self { efficiency: self.efficiency_of(group)?, ..self.clone() })
    }

    /// The mean π(↑) of each group, with which the population can be played again.
    pub fn tables(&self) -> Vec<PolicyTable> {
        match self.groups.is_empty() {
            true => vec![self.policy.summary().mean],
            false => self.groups.iter().map(|group| group.policy.summary().mean).collect(),
        }
    }

    /// The frozen R.
    pub fn clark_evans(&self) -> Option<Estimate> {
        self.evaluation?.clark_evans
    }

    /// The frozen m.
    pub fn dense_fraction(&self) -> Option<Estimate> {
        Some(self.evaluation?.dense_fraction)
    }
}
