//! What the starts of a finite-size study say: the onset and its width, and their limits.

use crate::measure::{Estimate, LineFit};
use crate::settings::Settings;
use crate::sorting::{sort_by, sort_by_key};
use crate::study::{Protocol, Results, Starts, point_key};

/// The bins of m above 0 in a histogram. With 25 agents, each holds one value.
pub const DENSE_BINS: usize = 25;

/// One population size.
pub struct Size<'a> {
    /// How its first population was trained.
    pub settings: Settings,
    /// For each repeat, its starts by rising visual range.
    pub trainings: Vec<Vec<&'a Starts>>,
}

/// What is measured of the rise in the share of starts that end with m > 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rise {
    /// The visual range at which that share passes 0.5.
    Onset,
    /// The stretch of visual range over which it goes from 0.1 to 0.9.
    Width,
}

impl Rise {
    /// Its value in a curve that never falls, if that passes the levels.
    pub(super) fn of(self, curve: &[[f64; 2]]) -> Option<f64> {
        match self {
            Self::Onset => crossing(curve, 0.5),
            Self::Width => Some(crossing(curve, 0.9)? - crossing(curve, 0.1)?),
        }
    }
}

/// The sizes of the largest study whose populations were trained once, smallest first.
pub fn sizes(results: &Results) -> Vec<Size<'_>> {
    by_size(&largest_study(results, Protocol::TrainedOnce), Protocol::TrainedOnce)
}

/// The settings that all scans of a training's size share, whatever their visual range.
fn shared_by_size(starts: &Starts, protocol: Protocol) -> Settings {
    match protocol {
        Protocol::TrainedOnce => starts.run.settings,
        Protocol::TrainedAtEachRange => Settings { visual_range: 0.0, ..starts.run.settings },
    }
}

/// The starts of the study that has the most, by size, then by repeat, then by visual range.
pub(super) fn largest_study(results: &Results, protocol: Protocol) -> Vec<&Starts> {
    let study = |starts: &Starts| {
        let Settings { agents, targets, box_size, .. } = Settings::default();
        let shared = Settings { agents, targets, box_size, ..shared_by_size(starts, protocol) };
        (point_key(&shared), starts.run.sweep_seed)
    };
    let mut all: Vec<_> = results.starts_under(protocol).map(|it| (study(it), it)).collect();
    sort_by_key(&mut all, |(study, it)| {
        (
            *study,
            it.run.settings.agents,
            it.run.settings.targets,
            it.run.repeat,
            it.run.evaluation_runs,
            it.visual_range.to_bits(),
        )
    });
    let largest = all.chunk_by(|a, b| a.0 == b.0).max_by_key(|group| group.len());
    largest.unwrap_or_default().iter().map(|pair| pair.1).collect()
}

/// Groups starts that are in the order of [`largest_study`].
pub(super) fn by_size<'a>(starts: &[&'a Starts], protocol: Protocol) -> Vec<Size<'a>> {
    let size_of = |starts: &Starts| point_key(&shared_by_size(starts, protocol));
    let repeat_of = |starts: &Starts| (starts.run.repeat, starts.run.evaluation_runs);
    starts
        .chunk_by(|a, b| size_of(a) == size_of(b))
        .map(|size| Size {
            settings: size[0].run.settings,
            trainings: size
                .chunk_by(|a, b| repeat_of(a) == repeat_of(b))
                .map(<[_]>::to_vec)
                .collect(),
        })
        .collect()
}

/// The share of the values that are 0, and then that in each of the [`DENSE_BINS`].
pub fn dense_histogram(fractions: impl Iterator<Item = f64>) -> [f64; DENSE_BINS + 1] {
    let mut counts = [0.0; DENSE_BINS + 1];
    for fraction in fractions {
        counts[((fraction * DENSE_BINS as f64 - 1e-9).ceil() as usize).min(DENSE_BINS)] += 1.0;
    }
    let total = counts.iter().sum::<f64>().max(1.0);
    counts.map(|count| count / total)
}

impl Size<'_> {
    /// The visual ranges that were scanned, rising.
    pub fn ranges(&self) -> Vec<f64> {
        let mut ranges: Vec<f64> =
            self.trainings.iter().flatten().map(|it| it.visual_range).collect();
        sort_by(&mut ranges, f64::total_cmp);
        ranges.dedup();
        ranges
    }

    /// Each training's starts at one visual range.
    pub fn at(&self, range: f64) -> impl Iterator<Item = &Starts> {
        self.trainings.iter().flatten().copied().filter(move |starts| starts.visual_range == range)
    }

    /// The mean over the trainings, and its standard error. `None` unless every one has a value.
    pub fn measure(&self, rise: Rise) -> Option<Estimate> {
        let of_training = |scan: &Vec<&Starts>| {
            let points = scan
                .iter()
                .map(|it| [it.visual_range, it.gathered_share(), it.dense_agents.len() as f64]);
            rise.of(&never_falling(&points.collect::<Vec<_>>()))
        };
        Estimate::of(&self.trainings.iter().map(of_training).collect::<Option<Vec<_>>>()?)
    }

    /// The scanned visual range that is nearest to the onset.
    pub fn range_near_onset(&self) -> Option<f64> {
        self.range_nearest(self.measure(Rise::Onset)?.mean)
    }

    /// The scanned visual range that is nearest to this one.
    pub fn range_nearest(&self, range: f64) -> Option<f64> {
        self.ranges().into_iter().min_by(|a, b| (a - range).abs().total_cmp(&(b - range).abs()))
    }
}

/// The straight line against 1/L to this power, whose intercept is the limit for an endless box.
pub fn extrapolate(sizes: &[Size], rise: Rise, power: i32) -> Option<LineFit> {
    let point = |size: &Size| {
        let estimate = size.measure(rise)?;
        Some([size.settings.box_size.powi(-power), estimate.mean, estimate.sem?])
    };
    LineFit::of(&sizes.iter().filter_map(point).collect::<Vec<_>>())
}

/// The nearest curve that never falls, to points of x, y and weight: neighbours that fall are
/// pooled. So noise cannot make a level be crossed twice.
fn never_falling(points: &[[f64; 3]]) -> Vec<[f64; 2]> {
    let mut pools: Vec<(f64, f64, usize)> = Vec::new();
    for &[_, y, weight] in points {
        let mut pool = (y, weight, 1);
        while let Some((higher, weight, count)) = pools.pop_if(|last| last.0 > pool.0) {
            let total = weight + pool.1;
            pool = ((higher * weight + pool.0 * pool.1) / total, total, count + pool.2);
        }
        pools.push(pool);
    }
    let heights = pools.into_iter().flat_map(|(y, _, count)| std::iter::repeat_n(y, count));
    points.iter().zip(heights).map(|(point, y)| [point[0], y]).collect()
}

fn crossing(curve: &[[f64; 2]], level: f64) -> Option<f64> {
    let [[x0, y0], [x1, y1]] =
        *curve.array_windows().find(|[from, to]| from[1] < level && level <= to[1])?;
    Some(x0 + (x1 - x0) * (level - y0) / (y1 - y0))
}
