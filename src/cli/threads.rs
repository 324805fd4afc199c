//! Threads that work through a list in order, and report how far they are.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::{Failure, output};

/// Threads tell the progress bar of their work in lots of at least this many agent-steps.
const WORK_BETWEEN_REPORTS: f64 = 1e6;

#[derive(clap::Args)]
pub struct Threads {
    /// How many runs to do at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Threads {
    /// Gives what `do_one` makes of each item, in any order. That also describes the item for the
    /// log, and reports its agent-steps as it goes.
    pub fn run<T: Sync, Made: Send>(
        &self,
        noun: &str,
        items: &[T],
        work: fn(&T) -> f64,
        do_one: impl Fn(&T, &mut dyn FnMut(f64)) -> Result<(Made, String), Failure> + Sync,
    ) -> Result<Vec<Made>, Failure> {
        let jobs =
            self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(jobs.min(items.len()).max(1)).build();
        let pool =
            pool.map_err(|error| Failure::System(format!("cannot start {jobs} threads: {error}")))?;
        let bar = output::progress_bar((items.iter().map(work).sum::<f64>() / 1e3) as u64);
        bar.set_message(format!("0 of {} {noun}", items.len()));
        let finished = AtomicUsize::new(0);
        let do_and_report = |item: &T| {
            let mut unreported = 0.0;
            let (made, description) = do_one(item, &mut |work| {
                unreported += work;
                if unreported >= WORK_BETWEEN_REPORTS {
                    bar.inc((std::mem::take(&mut unreported) / 1e3) as u64);
                }
            })?;
            let count = finished.fetch_add(1, Ordering::Relaxed) + 1;
            bar.inc((unreported / 1e3) as u64);
            bar.set_message(format!("{count} of {} {noun}", items.len()));
            // A log file gets a line for each hundredth.
            if bar.is_hidden() && count.is_multiple_of(items.len().div_ceil(100)) {
                output::say(&format!("{count} of {} done: {description}", items.len()));
            }
            Ok(made)
        };
        let all: Result<_, Failure> =
            pool.install(|| items.iter().par_bridge().map(do_and_report).collect());
        all.map_err(|failure| {
            Failure::System(format!(
                "{failure}\nThe finished {noun} are kept, and the same command does the rest."
            ))
        })
    }
}
