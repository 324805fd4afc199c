//! Following long work from another thread, and stopping it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use crate::model::{Policies, World};

/// Work reports after about this many agent-steps, which is a millisecond at the paper's settings.
const SLICE: u32 = 100_000;

/// What working threads share with one that waits for them. It has no effect on their results.
///
/// ```
/// use foraging_lab::model::Policies;
/// use foraging_lab::settings::Settings;
/// use foraging_lab::study::{FrozenRun, Progress};
///
/// let settings = Settings::default();
/// let policies = Policies::untrained(&settings);
/// let progress = Progress::default();
/// assert!(FrozenRun::play_reporting(&settings, &policies, 0, &progress).is_some());
/// assert_eq!(progress.steps(), 15_000);
/// progress.stop();
/// assert!(FrozenRun::play_reporting(&settings, &policies, 1, &progress).is_none());
/// ```
#[derive(Debug, Default)]
pub struct Progress {
    steps: AtomicU64,
    is_stopped: AtomicBool,
}

impl Progress {
    /// The steps taken so far, in all worlds together.
    pub fn steps(&self) -> u64 {
        self.steps.load(Ordering::Relaxed)
    }

    /// Makes all work that reports here give up soon.
    pub fn stop(&self) {
        self.is_stopped.store(true, Ordering::Relaxed);
    }

    /// [`World::play`], in slices. `None` if it was stopped.
    pub(super) fn play(&self, world: &mut World, policies: &Policies, steps: u32) -> Option<u64> {
        let mut paid = 0;
        let mut left = steps;
        while left > 0 {
            if self.is_stopped.load(Ordering::Relaxed) {
                return None;
            }
            let slice = left.min(SLICE.div_ceil(world.settings().agents));
            paid += world.play(policies, slice);
            self.steps.fetch_add(slice.into(), Ordering::Relaxed);
            left -= slice;
        }
        Some(paid)
    }
}
