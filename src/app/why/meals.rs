//! Measures what loners and followers eat at one visual range: roughly at once, then ever better.

use std::collections::VecDeque;

use super::mix::{FORAGERS, Mix};
use crate::app::device::Device;
use crate::app::pool::{Pool, worker_count};
use crate::app::requests::PlayContest;
use crate::measure::Estimate;
use crate::model::PolicyTable;
use crate::paper::Regime;
use crate::study::{ContestOutcome, ContestRun};

/// The numbers of followers that are always measured.
const COUNTS: [u32; 5] = [1, 10, 25, 40, 49];
/// The runs that each count has after each round.
const ROUNDS: [u32; 8] = [0, 4, 12, 30, 60, 100, 150, 200];
/// A kind that is a single forager scatters most, and so gets this many times the runs.
const FOR_A_SINGLE_ONE: u32 = 4;
const MOST_WORKERS: usize = 4;
/// While the range's slider moves, no worker is started in vain.
const STILL_MS: f64 = 60.0;

pub struct Meals {
    /// Its count is measured too.
    mix: Mix,
    /// The loners' and the followers'.
    policies: Vec<PolicyTable>,
    pool: Pool<PlayContest>,
    played: Vec<Batch>,
}

struct Batch {
    followers: u32,
    first_run: u32,
    runs: Vec<ContestRun>,
}

impl Meals {
    pub fn new(device: Device, policies: Vec<PolicyTable>, mix: Mix) -> Self {
        let workers = worker_count(device.cores()).min(MOST_WORKERS);
        let pool = Pool::new(device, []).with_workers(workers).debounced(STILL_MS);
        let mut meals = Self { mix, policies, pool, played: Vec::new() };
        meals.plan();
        meals
    }

    pub fn set(&mut self, mix: Mix) {
        let old = std::mem::replace(&mut self.mix, mix);
        if old.visual_range != mix.visual_range {
            self.played.clear();
        }
        if old != mix {
            self.plan();
        }
    }

    fn plan(&mut self) {
        let mut wanted = VecDeque::new();
        for &[from, to] in ROUNDS.array_windows() {
            for followers in self.counts() {
                let is_single = [1, FORAGERS - 1].contains(&followers);
                let factor = if is_single { FOR_A_SINGLE_ONE } else { 1 };
                let runs = from * factor..to * factor;
                let is_it = |it: &Batch| (it.followers, it.first_run) == (followers, runs.start);
                if !self.played.iter().any(is_it) {
                    let (settings, policies) = (self.mix.settings(), self.policies.clone());
                    wanted.push_back(PlayContest {
                        rival_count: followers,
                        runs,
                        settings,
                        policies,
                    });
                }
            }
        }
        self.pool.set_requests(wanted);
    }

    /// In rising order.
    pub fn counts(&self) -> Vec<u32> {
        let mut counts = COUNTS.to_vec();
        if let Err(place) = counts.binary_search(&self.mix.followers) {
            counts.insert(place, self.mix.followers);
        }
        counts
    }

    /// Returns whether any runs have come.
    pub fn update(&mut self) -> bool {
        let before = self.played.len();
        for (request, runs) in self.pool.update() {
            // In the order of the runs, so that the sums do not depend on which worker was first.
            let first_run = request.runs.start;
            let place = self.played.partition_point(|batch| batch.first_run < first_run);
            self.played.insert(place, Batch { followers: request.rival_count, first_run, runs });
        }
        self.played.len() > before
    }

    /// Ends its workers until the next update.
    pub fn interrupt(&mut self) {
        self.pool.interrupt();
    }

    pub fn is_finished(&self) -> bool {
        self.pool.is_finished()
    }

    fn outcome(&self, followers: u32) -> Option<ContestOutcome> {
        let batches = self.played.iter().filter(|batch| batch.followers == followers);
        ContestOutcome::of(&batches.flat_map(|batch| batch.runs.clone()).collect::<Vec<_>>())
    }

    /// η of the loners and of the followers, where there are any and they have been measured.
    pub fn efficiencies(&self, followers: u32) -> [Option<Estimate>; 2] {
        let outcome = self.outcome(followers);
        [
            outcome.filter(|_| followers < FORAGERS).map(|outcome| outcome.residents),
            outcome.filter(|_| followers > 0).map(|outcome| outcome.rivals),
        ]
    }

    /// How much more a follower eats than a loner, for each of [`COUNTS`].
    fn advantages(&self) -> Option<Vec<(f64, Estimate)>> {
        COUNTS.iter().map(|&count| Some((count.into(), self.outcome(count)?.advantage))).collect()
    }

    /// `None` until every count has a first estimate.
    pub fn regime(&self) -> Option<Regime> {
        Some(Regime::of(&self.advantages()?))
    }

    /// Whether so many followers eat more than the loners, once that is clear or all is measured.
    pub fn does_following_pay(&self, followers: u32) -> Option<bool> {
        let count = f64::from(followers.clamp(1, FORAGERS - 1));
        let advantages = self.advantages()?;
        let &[(from, low), (to, high)] =
            advantages.array_windows().find(|[_, (to, _)]| count <= *to)?;
        let mean = low.mean + (high.mean - low.mean) * (count - from) / (to - from);
        let is_clear = mean.abs() > 2.0 * low.sem?.max(high.sem?);
        (is_clear || self.is_finished()).then_some(mean > 0.0)
    }
}
