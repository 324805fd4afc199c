//! Why a check of a claim fails. All of this was found after the results were known, and none of it
//! changes a verdict.

use super::curve::span_of_onsets;
use super::finding::Check;
use super::learning::{CrossoverFit, Data};
use crate::paper::{Comparison, Figure, FiniteSize, Plotted, Reading, Recipe, Rise};
use crate::study::Results;
use crate::theory::{SingleFit, Walks};
use crate::words::{say, word};

/// Up to this start distance the blind walker's time still rises, as its formula does.
const RISING_UP_TO: f64 = 5.0;

/// The known causes of those checks that fail under a recipe's reading, marked as found afterwards.
pub fn cause_of(checks: &[Check], recipe: Recipe, results: &Results) -> Option<String> {
    let data = Data { results, recipe };
    let fails =
        |key: &str| checks.iter().any(|check| !check.passes && check.condition == word(key));
    let mut causes = Vec::new();
    let mut explain = |keys: &[&str], cause: &dyn Fn() -> Option<String>| {
        if keys.iter().any(|key| fails(key)) {
            causes.extend(cause());
        }
    };
    match recipe.reading() {
        Some(Reading::AsRun) => {
            explain(&["check.4-3"], &|| late_inversion(&data));
            explain(&["check.5-2"], &|| early_following(&data));
            explain(&["check.9-2"], &|| distant_formula(&data));
            explain(&["check.10-1"], &|| wandering_onset(&data));
            explain(&["check.12-1"], &|| one_peak(&data));
            explain(&["check.12-2"], &|| uncertain_width(&data));
            explain(&["check.12-3"], &|| bent_widths(&data));
        }
        Some(Reading::AsWritten) => {
            let plainly = |key: &'static str| move || Some(word(key).to_string());
            explain(&["check.4-3"], &plainly("cause.rules-of-the-text"));
            explain(&["check.7-3", "check.7-4", "check.8-1"], &plainly("cause.too-few-foragers"));
            explain(&["check.9-2"], &plainly("cause.late-onsets"));
            explain(&["check.12-1", "check.12-3", "check.12-4"], &plainly("cause.another-study"));
        }
        None => {}
    }
    explain(&["check.11-1"], &|| walker_misfit(results));
    (!causes.is_empty()).then(|| say!("cause.afterwards", causes = causes.join(" ")))
}

fn comparison(data: &Data, figure: Figure) -> Option<Comparison> {
    Comparison::of(data.recipe.for_figure(figure), data.results)
}

fn late_inversion(data: &Data) -> Option<String> {
    // Fig. 3 shares its cooperative trainings with one curve of Fig. 2a.
    let row = &data.rows(Figure::Policies)[0];
    let jump = data.authors_curve(&comparison(data, Figure::Efficiency)?, row)?.jump();
    Some(say!("cause.late-inversion", jump, before = jump - 1.0))
}

fn early_following(data: &Data) -> Option<String> {
    let chase = data.competitive_chase()?;
    Some(say!(
        "cause.early-following",
        at_3 = chase.at(3.0),
        at_4 = chase.at(4.0),
        at_5 = chase.at(5.0),
        halfway = chase.last_crossing(0.75)?
    ))
}

fn distant_formula(data: &Data) -> Option<String> {
    let gap = |map: Figure| {
        Some(CrossoverFit::of(&data.authors_curves(&comparison(data, map)?)?, map)?.gap)
    };
    Some(say!(
        "cause.distant-formula",
        few_gap = gap(Figure::ClusteringWithFewTargets)?,
        many_gap = gap(Figure::Clustering)?
    ))
}

fn wandering_onset(data: &Data) -> Option<String> {
    let theirs = data.authors_curves(&comparison(data, Figure::DepletionRules)?)?;
    let ours = data.cuts(Figure::DepletionRules)?;
    let competitive = ours.len() / 2;
    // The first cut, at the shortest tag time, lies apart from the rest.
    let crossings = ours[competitive + 1..].iter().map(|cut| cut.last_crossing(1.0));
    let crossings: Vec<f64> = crossings.collect::<Option<_>>()?;
    Some(say!(
        "cause.wandering-onset",
        authors = span_of_onsets(&theirs[competitive..]),
        low = crossings.iter().copied().fold(f64::NAN, f64::min),
        high = crossings.iter().copied().fold(f64::NAN, f64::max)
    ))
}

fn walker_misfit(results: &Results) -> Option<String> {
    let rising = |points: &Vec<Walks>| {
        let mut points = points.clone();
        points.retain(|point| point.walker.start_distance <= RISING_UP_TO);
        Some(SingleFit::of(&points)?.misfit)
    };
    let misfits: Vec<f64> = results.walks().iter().map(rising).collect::<Option<_>>()?;
    Some(say!(
        "cause.walker-misfit",
        limit = RISING_UP_TO,
        low = misfits.iter().copied().fold(f64::NAN, f64::min),
        high = misfits.iter().copied().fold(f64::NAN, f64::max)
    ))
}

fn one_peak(data: &Data) -> Option<String> {
    let study = FiniteSize::of(data.results, data.recipe.protocol());
    let range = study.shared_histogram_range()?;
    let without_crowd = study.curves().iter().map(|size| {
        let starts = size.at(range).flat_map(|starts| &starts.dense_agents);
        starts.filter(|&&dense| dense == 0).count() as f64
    });
    let without_crowd: Vec<f64> = without_crowd.collect();
    Some(say!(
        "cause.one-peak",
        share = 100.0 * without_crowd.first()? / without_crowd.iter().sum::<f64>(),
        agents = study.curves().first()?.settings.agents
    ))
}

fn uncertain_width(data: &Data) -> Option<String> {
    let width = comparison(data, Figure::FiniteSize)?.authors_limit(Plotted::Width)?;
    Some(say!("cause.uncertain-width", width = width.to_text(3)))
}

/// It explains only a limit below 0.
fn bent_widths(data: &Data) -> Option<String> {
    let study = FiniteSize::of(data.results, data.recipe.protocol());
    study.extrapolate(Rise::Width, 2).filter(|line| line.intercept().mean < 0.0)?;
    let [smallest, largest] = [study.rises().first()?, study.rises().last()?];
    let width = |size| Some(study.measure(size, Rise::Width)?.0.mean);
    Some(say!(
        "cause.bent-widths",
        widest = width(smallest)?,
        fewest = smallest.settings.agents,
        narrowest = width(largest)?,
        most = largest.settings.agents,
        least = study.least_width()?
    ))
}
