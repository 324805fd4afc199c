//! A training's earlier policies: a bounded number, closer together where they changed fast.

use crate::app::strategy::{Outline, Strategy};
use crate::model::{COUNTERS, Policies};
use crate::study::{SavedRun, Training};

const MOST_SNAPSHOTS: usize = 48;
/// A large population gets fewer, though never under two.
const MOST_BYTES: usize = 32 << 20;
/// The whole run's length counts like this much change of the policy, so that calm stretches keep some.
const WEIGHT_OF_TIME: f64 = 0.5;
/// A strategy that is given up within this share of the run so far is not worth a mark.
const BRIEFEST_STRATEGY: f64 = 0.04;

#[derive(Clone)]
pub struct Snapshot {
    pub episode: u32,
    pub policies: Policies,
    outline: Outline,
    strategy: Strategy,
}

pub struct Timeline {
    /// By episode. The first is where the training began or was opened.
    snapshots: Vec<Snapshot>,
    capacity: usize,
}

impl Timeline {
    pub fn new(training: &Training) -> Self {
        let policies = training.policies();
        let bytes = policies.agents() * policies.sights() * COUNTERS * size_of::<[f32; 2]>();
        let capacity = (MOST_BYTES / bytes).clamp(2, MOST_SNAPSHOTS);
        Self { snapshots: vec![Snapshot::of(training)], capacity }
    }

    /// Keeps the training's policies if they add more than the least telling ones that it has.
    pub fn note(&mut self, training: &Training) {
        let episode = training.episodes_done();
        let last = &self.snapshots[self.snapshots.len() - 1];
        if episode == last.episode {
            return;
        }
        let gap = |from: &Snapshot, outline: Outline, to: u32| {
            let time = f64::from(to - from.episode) / f64::from(episode);
            from.outline.distance_to(outline) + WEIGHT_OF_TIME * time
        };
        if self.snapshots.len() == self.capacity {
            // The gap that each one would leave. The first always stays.
            let outline = Outline::of(training.policies());
            let later = self.snapshots[2..].iter().map(|it| (it.outline, it.episode));
            let neighbours = self.snapshots.iter().zip(later.chain([(outline, episode)]));
            let gaps = neighbours.map(|(before, (outline, to))| gap(before, outline, to));
            let Some((index, least)) = (1..).zip(gaps).min_by(|a, b| a.1.total_cmp(&b.1)) else {
                return;
            };
            if 2.0 * gap(last, outline, episode) < least {
                return;
            }
            self.snapshots.remove(index);
        }
        self.snapshots.push(Snapshot::of(training));
    }

    pub fn episodes(&self) -> Vec<u32> {
        self.snapshots.iter().map(|snapshot| snapshot.episode).collect()
    }

    pub fn nearest(&self, episode: u32) -> Option<&Snapshot> {
        self.snapshots.iter().min_by_key(|snapshot| snapshot.episode.abs_diff(episode))
    }

    /// Where the learners took up a strategy that they then kept for a while.
    pub fn strategies(&self, episodes_done: u32) -> Vec<(u32, Strategy)> {
        let mut starts: Vec<_> =
            self.snapshots.iter().map(|it| (it.episode, it.strategy)).collect();
        starts.dedup_by_key(|start| start.1);
        let briefest = BRIEFEST_STRATEGY * f64::from(episodes_done);
        let mut lasting = vec![starts[0]];
        for (index, &start) in starts.iter().enumerate().skip(1) {
            let end = starts.get(index + 1).map_or(episodes_done, |next| next.0);
            if f64::from(end - start.0) >= briefest {
                lasting.push(start);
            }
        }
        lasting.dedup_by_key(|start| start.1);
        lasting.split_off(1)
    }
}

impl Snapshot {
    /// Takes a later state of the same run back to this episode.
    pub fn rewind(&self, run: &mut SavedRun) {
        let episodes = self.episode as usize;
        let history = &mut run.history;
        run.policies.clone_from(&self.policies);
        history.curve.truncate(episodes);
        history.clark_evans_curve.truncate(episodes);
        for curve in &mut history.group_curves {
            curve.truncate(episodes);
        }
        if let Some(rewards) = &mut history.rewards {
            rewards.truncate(episodes * self.policies.agents());
        }
    }

    fn of(training: &Training) -> Self {
        Self {
            episode: training.episodes_done(),
            policies: training.policies().clone(),
            outline: Outline::of(training.policies()),
            strategy: Strategy::of(training.policy().habits()),
        }
    }
}
