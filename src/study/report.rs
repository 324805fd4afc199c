//! What an evaluation and a contest tell their user. Serialised, they are the command's `--json`.

use serde::{Serialize, Serializer};

use super::{Contest, ContestOutcome, ContestRun, Evaluation, FrozenRun};
use crate::measure::{Estimate, PolicySummary};
use crate::model::{ENGINE_VERSION, Policies, Sight};
use crate::settings::{Choice, Group, Settings};

/// A frozen evaluation with all that went into it, to be serialised as `forage evaluate --json`.
#[derive(Serialize)]
pub struct EvaluationReport {
    pub(crate) settings: Settings,
    policy: MeanPolicy,
    pub(crate) policy_source: String,
    pub(crate) runs: usize,
    pub(crate) efficiency: Estimate,
    #[serde(serialize_with = "with_both_keys")]
    pub(crate) clark_evans: Option<Estimate>,
    pub(crate) dense_fraction: Estimate,
    pub(crate) groups: Vec<GroupReport<Estimate>>,
    engine: u32,
}

impl EvaluationReport {
    /// The report on runs that were played with these settings and policies, whose name for the
    /// user is `source`. `None` if there are no runs, or if they have other groups.
    pub fn new(
        settings: &Settings,
        policies: &Policies,
        source: &str,
        runs: &[FrozenRun],
    ) -> Option<Self> {
        let Evaluation { efficiency, clark_evans, dense_fraction } = Evaluation::of(runs)?;
        let groups = settings.distinct_groups().into_iter().enumerate().map(|(index, group)| {
            let each = runs.iter().map(|run| run.group_efficiencies.get(index).copied());
            let efficiency = Estimate::of(&each.collect::<Option<Vec<f64>>>()?)?;
            let policy = PolicySummary::of_group(policies, settings, &group);
            Some(GroupReport::new(&group, efficiency, &policy))
        });
        Some(Self {
            settings: *settings,
            policy: MeanPolicy::of(&PolicySummary::of_learners(policies, settings)),
            policy_source: source.into(),
            runs: runs.len(),
            efficiency,
            clark_evans,
            dense_fraction,
            groups: groups.collect::<Option<_>>()?,
            engine: ENGINE_VERSION,
        })
    }
}

/// An estimate keeps its two keys when it is undefined.
fn with_both_keys<S: Serializer>(it: &Option<Estimate>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map([("mean", it.map(|it| it.mean)), ("sem", it.and_then(|it| it.sem))])
}

/// A contest with all that went into it, to be serialised as `forage contest --json`.
#[derive(Serialize)]
pub struct ContestReport {
    pub(crate) settings: Settings,
    pub(crate) residents_source: String,
    pub(crate) rivals_source: String,
    pub(crate) resident_count: usize,
    pub(crate) rival_count: usize,
    pub(crate) runs: usize,
    #[serde(flatten)]
    pub(crate) outcome: ContestOutcome,
    engine: u32,
}

impl ContestReport {
    /// The report on these runs of a contest, with the names of its two policies for the user.
    /// `None` if there are no runs.
    pub fn new(
        contest: &Contest,
        residents_source: &str,
        rivals_source: &str,
        runs: &[ContestRun],
    ) -> Option<Self> {
        Some(Self {
            settings: *contest.settings(),
            residents_source: residents_source.into(),
            rivals_source: rivals_source.into(),
            resident_count: contest.resident_count(),
            rival_count: contest.rival_count(),
            runs: runs.len(),
            outcome: ContestOutcome::of(runs)?,
            engine: ENGINE_VERSION,
        })
    }
}

/// The agents' mean π(↑) for each v and c = 1…50, to the resolution of a draw.
pub(crate) struct MeanPolicy(pub Vec<Vec<f64>>);

impl MeanPolicy {
    pub fn of(summary: &PolicySummary) -> Self {
        Self(summary.mean.iter().map(|row| row.map(|x| (x * 1e6).round() / 1e6).into()).collect())
    }
}

impl Serialize for MeanPolicy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(Sight::NAMES.iter().zip(&self.0))
    }
}

/// One group of a mixed population, with its η in the form that the report gives.
#[derive(Serialize)]
pub(crate) struct GroupReport<E> {
    pub name: &'static str,
    pub agents: usize,
    pub efficiency: E,
    pub policy: MeanPolicy,
}

impl<E> GroupReport<E> {
    pub fn new(group: &Group, efficiency: E, policy: &PolicySummary) -> Self {
        let name = group.name();
        let agents = group.agents.len();
        Self { name, agents, efficiency, policy: MeanPolicy::of(policy) }
    }
}
