//! Our study of contests between loners and followers, over the columns of Figs. 4b and 4c.

use crate::measure::{Estimate, round_to};
use crate::model::{ENGINE_VERSION, Policies};
use crate::paper::{Figure, Reading, Recipe, onset};
use crate::settings::Settings;
use crate::study::{
    Contest, ContestOutcome, ContestResult, ContestSeries, Pairing, Quantity, Results, Sweep,
};

/// Each count of followers, and its runs. The two thresholds lie at the ends, where one side is a
/// single agent, and so needs many more.
const FOLLOWERS_AND_RUNS: [(u32, u32); 5] =
    [(1, 2000), (10, 200), (25, 200), (40, 200), (49, 2000)];
/// How far from the learners' onset the two policies were trained.
pub(super) const LONERS_BELOW_ONSET: f64 = 2.0;
const FOLLOWERS_ABOVE_ONSET: f64 = 1.0;
const VISUAL_RANGES: &str = "2..10:0.5";
pub(super) const RANGES_IN_A_COLUMN: usize = 17;

/// The pairings of the study, with loners as residents and followers as rivals. A column is left
/// out unless the results have all its trainings.
pub fn planned_pairings(results: &Results) -> Vec<Pairing> {
    let mut pairings = Vec::new();
    for figure in [Figure::Clustering, Figure::ClusteringWithFewTargets] {
        for column in Recipe::new(figure, Reading::AsRun).grids().iter().flat_map(Sweep::rows) {
            let Some(place) = results.means(&column, Quantity::ClarkEvans).and_then(onset) else {
                continue;
            };
            let ranges = Sweep::recipe(column[place], 1, &[("visual_range", VISUAL_RANGES)]);
            pairings.extend(ranges.points().map(|point| Pairing {
                // Each pairing has a seed of its own, so that their errors are independent.
                settings: ranges.run(point, 1).settings,
                residents_trained_at: column[place].visual_range - LONERS_BELOW_ONSET,
                rivals_trained_at: column[place].visual_range + FOLLOWERS_ABOVE_ONSET,
            }));
        }
    }
    pairings
}

impl Pairing {
    /// Its contest with this many rivals. `None` if the results lack either side's trainings, or if
    /// a side would be empty.
    pub fn contest(&self, results: &Results, rival_count: u32) -> Option<Contest> {
        let trained_at = |visual_range| {
            let policy = results.at(&Settings { visual_range, ..self.settings }).policy()?;
            Some(Policies::shared(1, &policy.mean))
        };
        let residents = trained_at(self.residents_trained_at)?;
        let rivals = trained_at(self.rivals_trained_at)?;
        Contest::new(&self.settings, residents, rivals, rival_count).ok()
    }

    /// Plays the study's contests. `None` as for [`Self::contest`].
    pub fn play(&self, results: &Results) -> Option<ContestSeries> {
        let mut contests = Vec::new();
        for (rival_count, runs) in FOLLOWERS_AND_RUNS {
            let outcome = shortened(self.contest(results, rival_count)?.run(runs)?);
            contests.push(ContestResult { rival_count, runs, outcome });
        }
        Some(ContestSeries { engine: ENGINE_VERSION, pairing: *self, contests })
    }

    /// The agent-steps of [`Self::play`].
    pub fn work(&self) -> f64 {
        let runs: u32 = FOLLOWERS_AND_RUNS.iter().map(|&(_, runs)| runs).sum();
        f64::from(runs) * f64::from(self.settings.agents) * f64::from(self.settings.steps)
    }
}

/// Far finer than the errors, and short to store.
fn shortened(outcome: ContestOutcome) -> ContestOutcome {
    let short = |estimate: Estimate| Estimate {
        mean: round_to(5, estimate.mean),
        sem: estimate.sem.map(|sem| round_to(2, sem)),
    };
    ContestOutcome {
        residents: short(outcome.residents),
        rivals: short(outcome.rivals),
        advantage: short(outcome.advantage),
    }
}
