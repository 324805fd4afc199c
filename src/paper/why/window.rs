//! What the contests say of when following pays.

use super::contests::{LONERS_BELOW_ONSET, RANGES_IN_A_COLUMN};
use crate::measure::Estimate;
use crate::settings::Settings;
use crate::sorting::sort_by;
use crate::study::{ContestResult, ContestSeries, Results};

/// When following pays, at one visual range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Regime {
    Never,
    /// With more than about this many followers.
    Above(f64),
    EvenAlone,
}

impl Regime {
    /// From the followers' advantage at each of some rising counts of them.
    pub fn of(advantages: &[(f64, Estimate)]) -> Self {
        match last_rise(advantages) {
            Some(count) => Self::Above(count.mean),
            None if advantages.last().is_some_and(|(_, it)| it.mean > 0.0) => Self::EvenAlone,
            None => Self::Never,
        }
    }

    pub fn tipping_count(self) -> Option<f64> {
        if let Self::Above(count) = self { Some(count) } else { None }
    }
}

/// Where the advantage rises through 0 and then stays above, by linear interpolation. Its error
/// is the advantage's, divided by the slope.
fn last_rise(advantages: &[(f64, Estimate)]) -> Option<Estimate> {
    let last = advantages.iter().rposition(|(_, advantage)| advantage.mean <= 0.0)?;
    let [(from, below), (to, above)] = [advantages[last], *advantages.get(last + 1)?];
    let slope = (above.mean - below.mean) / (to - from);
    let sem = below.sem.zip(above.sem).map(|(below, above)| below.midpoint(above) / slope);
    Some(Estimate { mean: from - below.mean / slope, sem })
}

/// The contests of one column of Fig. 4b or 4c, and the two thresholds between which both ways
/// of searching last.
pub(crate) struct Window<'a> {
    /// By rising visual range.
    pub series: Vec<&'a ContestSeries>,
}

impl<'a> Window<'a> {
    /// That of the column with this point's food and τ, if all its contests are there.
    pub fn at(point: &Settings, results: &'a Results) -> Option<Self> {
        let column = |settings: &Settings| (settings.targets, settings.depletion_time);
        let mut series: Vec<_> =
            results.contests().filter(|it| column(&it.pairing.settings) == column(point)).collect();
        let range = |series: &ContestSeries| series.pairing.settings.visual_range;
        sort_by(&mut series, |a, b| range(a).total_cmp(&range(b)));
        (series.len() == RANGES_IN_A_COLUMN).then_some(Self { series })
    }

    /// From this range on, a crowd of followers eats more than a single loner.
    pub fn lower(&self) -> Option<Estimate> {
        self.threshold(<[_]>::last)
    }

    /// From this range on, a single follower eats more than the loners.
    pub fn upper(&self) -> Option<Estimate> {
        self.threshold(<[_]>::first)
    }

    /// The first whole range at which the figure's learners gather.
    pub fn onset(&self) -> f64 {
        self.series[0].pairing.residents_trained_at + LONERS_BELOW_ONSET
    }

    fn threshold(&self, pick: fn(&[ContestResult]) -> Option<&ContestResult>) -> Option<Estimate> {
        let advantage = |series: &&ContestSeries| {
            Some((series.pairing.settings.visual_range, pick(&series.contests)?.outcome.advantage))
        };
        last_rise(&self.series.iter().map(advantage).collect::<Option<Vec<_>>>()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn advantages(means: &[f64]) -> Vec<(f64, Estimate)> {
        (0..)
            .map(f64::from)
            .zip(means.iter().map(|&mean| Estimate { mean, sem: Some(0.2) }))
            .collect()
    }

    #[test]
    fn only_the_last_rise_through_zero_counts() {
        let rise = last_rise(&advantages(&[-1.0, 0.5, -1.0, 3.0])).unwrap();
        assert_eq!((rise.mean, rise.sem), (2.25, Some(0.05)));
        assert_eq!(Regime::of(&advantages(&[-1.0, 1.0])), Regime::Above(0.5));
        assert_eq!(Regime::of(&advantages(&[1.0, -1.0])), Regime::Never);
        assert_eq!(Regime::of(&advantages(&[1.0, 2.0])), Regime::EvenAlone);
    }
}
