//! What Fig. 8 shows of a finite-size study, by the analysis that goes with its protocol.

use std::collections::HashSet;

use super::scaling::{by_size, largest_study};
use super::{DENSE_BINS, Reading, Rise, Size, dense_histogram, extrapolate};
use crate::measure::{Estimate, LineFit, round_to};
use crate::settings::Settings;
use crate::study::{Protocol, Results, SizeStudy, Starts, Sweep};

/// The visual range at which the paper shows P(m).
const HISTOGRAM_RANGE: f64 = 7.0;

/// The two grids of the authors' notebooks: the wide one of panels a to f, and the fine one of
/// panels g and h.
pub fn studies_as_run() -> [SizeStudy; 2] {
    let study = |sizes: Vec<u32>, first: f64, step: f64| {
        let range = |index: u32| round_to(6, first + step * f64::from(index));
        let starts = (0..=10).map(|index| (range(index), 200)).collect();
        // As many targets as agents, at every size.
        let settings = Settings { depletion_time: 5, targets: 50, ..Reading::AsRun.settings() };
        let training = Sweep { repeats: 4, settings, ..Sweep::default() };
        SizeStudy { training, sizes, starts }.trained_at_each_range()
    };
    [
        study((15..=90).step_by(15).collect(), 2.0, 1.0),
        study((30..=65).step_by(5).collect(), 6.0, 0.15),
    ]
}

/// The largest finite-size study among some results.
pub struct FiniteSize<'a> {
    protocol: Protocol,
    curves: Vec<Size<'a>>,
    rises: Vec<Size<'a>>,
    missing_scans: usize,
}

impl<'a> FiniteSize<'a> {
    /// A study that lies on the authors' two grids is split between them. Any other is one grid.
    pub fn of(results: &'a Results, protocol: Protocol) -> Self {
        let all = largest_study(results, protocol);
        let [wide, fine] = studies_as_run()
            .map(|study| study.scans().map(|scan| scan.key()).collect::<HashSet<u64>>());
        let planned = &wide | &fine;
        let is_authors = protocol == Protocol::TrainedAtEachRange
            && all.iter().all(|starts| planned.contains(&starts.scan().key()));
        let sizes_on = |grid: &HashSet<u64>| {
            let mut chosen = all.clone();
            chosen.retain(|starts| !is_authors || grid.contains(&starts.scan().key()));
            by_size(&chosen, protocol)
        };
        Self {
            protocol,
            curves: sizes_on(&wide),
            rises: sizes_on(&fine),
            missing_scans: if is_authors { planned.len() - all.len() } else { 0 },
        }
    }

    /// Which populations it starts at a visual range.
    pub fn protocol(&self) -> Protocol {
        self.protocol
    }

    /// The sizes whose curves and histograms are shown, smallest first.
    pub fn curves(&self) -> &[Size<'a>] {
        &self.curves
    }

    /// The sizes whose onsets and widths are measured, smallest first.
    pub fn rises(&self) -> &[Size<'a>] {
        &self.rises
    }

    /// How many scans of the authors' grids are still to be computed. Any other study lacks none.
    pub fn missing_scans(&self) -> usize {
        self.missing_scans
    }

    /// A size's mean over its repeats with its standard error, and how many repeats that rests on.
    pub fn measure(&self, size: &Size, rise: Rise) -> Option<(Estimate, usize)> {
        if self.protocol == Protocol::TrainedOnce {
            return Some((size.measure(rise)?, size.trainings.len()));
        }
        let values: Vec<f64> =
            size.trainings.iter().filter_map(|repeat| rise.of(&running_maximum(repeat))).collect();
        Some((Estimate::of(&values)?, values.len()))
    }

    /// The straight line against 1/L to this power, whose intercept is the limit for an endless box.
    pub fn extrapolate(&self, rise: Rise, power: i32) -> Option<LineFit> {
        if self.protocol == Protocol::TrainedOnce {
            return extrapolate(&self.rises, rise, power);
        }
        let point = |size: &Size| {
            Some([size.settings.box_size.powi(-power), self.measure(size, rise)?.0.mean])
        };
        LineFit::unweighted(&self.rises.iter().filter_map(point).collect::<Vec<_>>())
    }

    /// The scanned visual range that is nearest to a size's onset.
    pub fn range_near_onset(&self, size: &Size) -> Option<f64> {
        size.range_nearest(self.measure(size, Rise::Onset)?.0.mean)
    }

    /// The visual range of a size's P(m).
    pub fn histogram_range(&self, size: &Size) -> Option<f64> {
        match self.protocol {
            Protocol::TrainedOnce => self.range_near_onset(size),
            Protocol::TrainedAtEachRange => size.range_nearest(HISTOGRAM_RANGE),
        }
    }

    /// The visual range of P(m), if it is the same for every size.
    pub fn shared_histogram_range(&self) -> Option<f64> {
        let mut ranges = self.curves.iter().map(|size| self.histogram_range(size));
        let first = ranges.next()??;
        ranges.all(|range| range == Some(first)).then_some(first)
    }

    /// P(m) of these starts of a size, as pairs of a bin's middle and its share. The first bin is
    /// m = 0.
    pub fn histogram(&self, size: &Size, starts: &[&Starts]) -> Vec<[f64; 2]> {
        if self.protocol == Protocol::TrainedOnce {
            let shares = dense_histogram(starts.iter().flat_map(|it| it.dense_fractions()));
            let middle = |bin: usize| (bin as f64 - 0.5).max(0.0) / DENSE_BINS as f64;
            return shares
                .into_iter()
                .enumerate()
                .map(|(bin, share)| [middle(bin), share])
                .collect();
        }
        // Each bin holds as many values of m as the next, or bins with fewer would look like dips.
        let agents = size.settings.agents;
        let values_in_bin = agents.div_ceil(DENSE_BINS as u32);
        let outcomes: Vec<u32> = starts.iter().flat_map(|it| &it.dense_agents).copied().collect();
        let bin_with = |bin: u32| {
            let count =
                outcomes.iter().filter(|dense| dense.div_ceil(values_in_bin) == bin).count();
            let middle = f64::from(bin * values_in_bin) - f64::from(values_in_bin - 1) / 2.0;
            let middle = (middle / f64::from(agents)).clamp(0.0, 1.0);
            [middle, count as f64 / outcomes.len().max(1) as f64]
        };
        (0..=agents.div_ceil(values_in_bin)).map(bin_with).collect()
    }

    /// The finest step between two visual ranges of the grid on which widths are measured.
    pub fn spacing(&self) -> Option<f64> {
        let steps = self.rises.iter().flat_map(|size| {
            size.ranges().array_windows().map(|[low, high]| high - low).collect::<Vec<_>>()
        });
        steps.min_by(f64::total_cmp).map(|step| round_to(6, step))
    }

    /// The width of a curve that goes from 0 to 1 in one such step. None can be measured smaller.
    pub fn least_width(&self) -> Option<f64> {
        Rise::Width.of(&[[0.0, 0.0], [self.spacing()?, 1.0]]).map(|width| round_to(6, width))
    }
}

/// The share of gathered starts by visual range, with each value raised to the highest before it.
fn running_maximum(repeat: &[&Starts]) -> Vec<[f64; 2]> {
    let mut highest = 0.0f64;
    let mut curve = Vec::new();
    for starts in repeat {
        highest = highest.max(starts.gathered_share());
        curve.push([starts.visual_range, highest]);
    }
    curve
}
