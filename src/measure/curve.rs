//! Curves with one value for each episode.

/// How many episodes a training's final value averages: the last 500, or the last quarter if that
/// is fewer, and at least one.
pub fn final_window(episodes: usize) -> usize {
    (episodes / 4).clamp(1, 500)
}

/// The mean over the [`final_window`], or `None` before the first episode.
///
/// ```
/// let curve = [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 2.0];
/// assert_eq!(foraging_lab::measure::final_mean(&curve), Some(1.5));
/// ```
pub fn final_mean(curve: &[f64]) -> Option<f64> {
    let first = curve.len().checked_sub(final_window(curve.len()))?;
    Some(mean(&curve[first..]))
}

/// The means of at most `parts` nearly equal stretches of a curve.
pub fn thin(curve: &[f64], parts: usize) -> Vec<f64> {
    let parts = parts.min(curve.len());
    let edge = |part: usize| (part as u64 * curve.len() as u64 / parts as u64) as usize;
    (0..parts).map(|part| mean(&curve[edge(part)..edge(part + 1)])).collect()
}

/// Pairs of an episode and the mean of the bin that ends there. The bins depend only on the planned
/// number of episodes, so they hold still while a curve grows.
pub fn binned(curve: &[f64], episodes: u32, most_bins: usize) -> Vec<[f64; 2]> {
    let size = (episodes as usize).div_ceil(most_bins).max(1);
    let bins = curve.chunks(size).enumerate();
    bins.map(|(bin, values)| [(bin * size + values.len()) as f64, mean(values)]).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
