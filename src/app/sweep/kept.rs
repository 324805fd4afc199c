//! The sweeps that this browser has results of. A result does not name its sweep, so the plans that
//! were started are noted apart.

use std::collections::HashSet;

use super::plan::check_fits;
use crate::app::phrases::{count, plural};
use crate::files::Link;
use crate::plot::equation;
use crate::settings::Setting;
use crate::study::{Results, Run, Sweep};
use crate::words::{say, word};

/// The name of the note. After its first line it has a link in each, the latest first.
pub const NOTE: &str = "foraging-lab-sweeps";
const FIRST_LINE: &str = "version 1";
/// The results of older plans are still listed, as a grid that holds them.
const MOST_PLANS: usize = 20;
/// So many of a sweep's fixed settings tell it from the others.
const SETTINGS_NAMED: usize = 3;

#[derive(Clone)]
pub struct Kept {
    pub sweep: Sweep,
    /// Whether it is only a grid that holds some results, whose own plan may have been larger.
    pub is_guessed: bool,
    pub label: String,
}

/// The plans in a note, without any that are damaged.
pub fn plans(note: &str) -> impl Iterator<Item = Sweep> {
    links(note).filter_map(|line| {
        let mut link = Link::parse(line);
        link.take("view")?;
        link.take("engine");
        link.sweep().ok().filter(|sweep| check_fits(sweep).is_ok())
    })
}

fn links(note: &str) -> impl Iterator<Item = &str> {
    note.strip_prefix(FIRST_LINE).unwrap_or_default().lines().skip(1)
}

/// The note with this plan as its latest.
pub fn with_plan(note: &str, sweep: &Sweep) -> String {
    let latest = Link::to_sweep(sweep).to_string();
    let earlier = links(note).filter(|link| *link != latest).take(MOST_PLANS - 1);
    [FIRST_LINE, &latest].into_iter().chain(earlier).collect::<Vec<_>>().join("\n")
}

/// The runs of a sweep that are among these results.
pub fn runs_done(sweep: &Sweep, results: &Results) -> HashSet<u64> {
    let samples = results.of_sweep(sweep).into_iter();
    samples.flat_map(|sample| sample.results).map(|result| result.run.key()).collect()
}

/// Sweeps that together show every result: those in the note, and then guesses.
pub fn list(note: &str, results: &Results) -> Vec<Kept> {
    let mut unlisted: Vec<Run> = results.all().iter().map(|result| result.run).collect();
    let mut noted = plans(note);
    let mut listed = Vec::new();
    loop {
        let plan = noted.next();
        let is_guessed = plan.is_none();
        let Some(sweep) = plan.or_else(|| guess(&unlisted)) else { return listed };
        let done = runs_done(&sweep, results);
        if is_guessed {
            // The guess was made for this one, so the list comes to an end whatever it holds.
            unlisted.remove(0);
        }
        unlisted.retain(|run| !done.contains(&run.key()));
        if !done.is_empty() {
            listed.push(Kept { label: label(&sweep, done.len(), is_guessed), sweep, is_guessed });
        }
    }
}

/// A grid that the page can show, with the first of these runs and as many like it as fit.
fn guess(runs: &[Run]) -> Option<Sweep> {
    let first = runs.first()?;
    let origin = |run: &Run| (run.sweep_seed, run.evaluation_runs);
    let alike: Vec<Run> = runs.iter().filter(|run| origin(run) == origin(first)).copied().collect();
    let mut sweep = Sweep::covering(&alike)?;
    // An axis that is left out keeps the first run's value.
    while (check_fits(&sweep).is_err() || sweep.clone().checked().is_err())
        && sweep.axes.pop().is_some()
    {}
    Some(sweep)
}

fn label(sweep: &Sweep, done: usize, is_guessed: bool) -> String {
    let varied = sweep.axes.iter().map(|axis| axis.setting.label_in_text());
    let fixed = sweep.fixed_settings().into_iter().take(SETTINGS_NAMED);
    let fixed = fixed.filter_map(|(name, value)| Some(equation(Setting::named(name).ok()?, value)));
    let varied = Some(varied.collect::<Vec<_>>().join(" × ")).filter(|text| !text.is_empty());
    let plan = varied.into_iter().chain(fixed).collect::<Vec<_>>().join(", ");
    let runs = plural(if is_guessed { done } else { sweep.run_count() }, word("noun.run"));
    match is_guessed {
        true => say!("sweep.kept-guessed", plan, runs),
        false => say!("sweep.kept-planned", plan, done = count(done), runs),
    }
}
