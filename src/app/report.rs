//! What a worker tells the page of a training.

use serde::{Deserialize, Serialize};

use super::encoding::{PolicyAsBytes, bytes};
use super::individuals::{EARLY_COUNTERS, early_chances};
use super::strategy::Strategy;
use crate::measure::{PolicySummary, binned, final_mean};
use crate::model::Policies;
use crate::settings::Settings;
use crate::study::{GroupOutcome, RunResult, Training};

/// The most points in a reported curve.
pub const CURVE_POINTS: usize = 120;

/// A training as it stood at the end of an episode. Its size does not grow with the run.
#[derive(Clone, Serialize, Deserialize)]
pub struct Report {
    pub episodes_done: u32,
    pub efficiency: Option<f64>,
    pub clark_evans: Option<f64>,
    #[serde(with = "bytes")]
    pub efficiency_curve: Vec<[f64; 2]>,
    #[serde(with = "bytes")]
    pub clark_evans_curve: Vec<[f64; 2]>,
    /// The learners'.
    #[serde(with = "PolicyAsBytes")]
    pub policy: PolicySummary,
    /// Their [`early_chances`]. A stored result has none.
    #[serde(with = "bytes")]
    pub individuals: Vec<[f32; EARLY_COUNTERS]>,
    /// For each of [`Settings::distinct_groups`].
    pub groups: Vec<GroupReport>,
    pub fingerprint: String,
    /// The episodes whose policies are kept, in rising order.
    pub timeline: Vec<u32>,
    /// The episodes at which the learners took up another strategy.
    pub strategies: Vec<(u32, Strategy)>,
}

/// What a training had learned at an earlier episode.
#[derive(Clone, Serialize, Deserialize)]
pub struct Earlier {
    pub episode: u32,
    #[serde(with = "PolicyAsBytes")]
    pub policy: PolicySummary,
    #[serde(with = "bytes")]
    pub individuals: Vec<[f32; EARLY_COUNTERS]>,
    /// As in a [`Report`], but with their policies alone.
    pub groups: Vec<GroupReport>,
}

impl Earlier {
    pub fn new(episode: u32, policies: &Policies, settings: &Settings) -> Self {
        let of_group = |group| GroupReport {
            efficiency: None,
            efficiency_curve: Vec::new(),
            policy: PolicySummary::of_group(policies, settings, group),
        };
        Self {
            episode,
            policy: PolicySummary::of_learners(policies, settings),
            individuals: early_chances(policies, settings),
            groups: settings.distinct_groups().iter().map(of_group).collect(),
        }
    }
}

impl Report {
    /// That of a training before its first episode.
    pub fn blank() -> Self {
        let untrained = Policies::untrained(&Settings { agents: 1, ..Settings::default() });
        Self {
            episodes_done: 0,
            efficiency: None,
            clark_evans: None,
            efficiency_curve: Vec::new(),
            clark_evans_curve: Vec::new(),
            policy: PolicySummary::of(&untrained),
            individuals: Vec::new(),
            groups: Vec::new(),
            fingerprint: String::new(),
            timeline: Vec::new(),
            strategies: Vec::new(),
        }
    }

    pub fn of_training(training: &Training) -> Self {
        let curve = |values: &[f64]| binned(values, training.settings().episodes, CURVE_POINTS);
        let groups = training.groups().into_iter().zip(&training.history().group_curves);
        Self {
            episodes_done: training.episodes_done(),
            efficiency: training.efficiency(),
            clark_evans: final_mean(training.clark_evans_curve()),
            efficiency_curve: curve(training.curve()),
            clark_evans_curve: curve(training.clark_evans_curve()),
            policy: training.policy(),
            individuals: early_chances(training.policies(), training.settings()),
            groups: groups.map(|(group, etas)| GroupReport::new(group, curve(etas))).collect(),
            fingerprint: training.policies().fingerprint(),
            timeline: Vec::new(),
            strategies: Vec::new(),
        }
    }

    pub fn of_result(result: &RunResult) -> Self {
        let episodes = result.run.settings.episodes;
        let episodes_per_point = f64::from(episodes) / result.curve.len() as f64;
        let points = (1..).zip(&result.curve);
        let groups = result.groups().into_iter();
        Self {
            episodes_done: episodes,
            efficiency: Some(result.efficiency),
            clark_evans: result.clark_evans().map(|index| index.mean),
            efficiency_curve: points
                .map(|(point, &eta)| [f64::from(point) * episodes_per_point, eta])
                .collect(),
            // Only the last is known.
            clark_evans_curve: Vec::from_iter(
                result.clark_evans().map(|it| [episodes.into(), it.mean]),
            ),
            policy: result.policy.summary(),
            individuals: Vec::new(),
            groups: groups.map(|group| GroupReport::new(group, Vec::new())).collect(),
            fingerprint: result.fingerprint.clone(),
            timeline: Vec::new(),
            strategies: Vec::new(),
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct GroupReport {
    pub efficiency: Option<f64>,
    #[serde(with = "bytes")]
    pub efficiency_curve: Vec<[f64; 2]>,
    #[serde(with = "PolicyAsBytes")]
    pub policy: PolicySummary,
}

impl GroupReport {
    fn new(outcome: GroupOutcome, efficiency_curve: Vec<[f64; 2]>) -> Self {
        Self { efficiency: outcome.efficiency, efficiency_curve, policy: outcome.policy }
    }
}
