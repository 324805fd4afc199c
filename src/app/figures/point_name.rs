//! How a link names a point of a figure, and which point a name means.

use crate::paper::{Figure, Recipe, studies_as_run};
use crate::settings::{RuleSet, Settings};
use crate::sorting::sort_by_key;
use crate::study::Results;

/// A point's visual range and what else is not the default, like `depletion_time:8,visual_range:3`.
pub fn point_name(point: &Settings) -> String {
    let changes = point.changes();
    let named = point.values().filter(|pair| pair.0 == "visual_range" || changes.contains(pair));
    named.map(|(name, value)| format!("{name}:{value}")).collect::<Vec<_>>().join(",")
}

/// The point that a name means, among those that are drawn with each recipe. It must have every
/// value that is named, in any order. Of several such, the one with most defaults among its
/// other values wins.
pub fn point_named(
    name: &str,
    drawn: &[(Recipe, Vec<Settings>)],
    results: &Results,
) -> Option<(Recipe, Settings)> {
    let pairs: Vec<(&str, &str)> =
        name.split(',').map(|pair| pair.split_once(':')).collect::<Option<_>>()?;
    let mut points = Vec::new();
    for (recipe, own) in drawn {
        points.extend(own.iter().map(|&point| (*recipe, point)));
        // Fig. 8 draws means, but any of its trainings can be played.
        if recipe.figure() == Figure::FiniteSize {
            let mut all: Vec<_> = results.starts_under(recipe.protocol()).collect();
            sort_by_key(&mut all, |starts| starts.run.repeat);
            points.extend(all.iter().map(|starts| (*recipe, starts.scan().settings())));
        }
    }
    nearest(&pairs, &points).or_else(|| {
        let corrected = corrected_in_figure_8(Settings::default().with(pairs).ok()?)?;
        points.into_iter().find(|(_, point)| *point == corrected)
    })
}

/// `None` if different points are equally near. Trainings of one point count as one.
fn nearest(pairs: &[(&str, &str)], points: &[(Recipe, Settings)]) -> Option<(Recipe, Settings)> {
    let has_values = |point: &Settings| {
        point.with(pairs.iter().copied()).is_ok_and(|it| it.normalised() == point.normalised())
    };
    let (wanted, _) = Settings::default().with_what_is_sound(pairs.iter().copied());
    let unseeded = |point: &Settings| Settings { seed: wanted.seed, ..*point };
    let distance = |point: &Settings| {
        unseeded(point).values().zip(wanted.values()).filter(|(own, wanted)| own != wanted).count()
    };
    let matches: Vec<_> = points.iter().filter(|(_, point)| has_values(point)).collect();
    let &&(recipe, best) = matches.iter().min_by_key(|(_, point)| distance(point))?;
    let is_rival =
        |point: &Settings| distance(point) == distance(&best) && unseeded(point) != unseeded(&best);
    matches.iter().all(|(_, point)| !is_rival(point)).then_some((recipe, best))
}

/// Released links name points of a Fig. 8 as run that had τ = 4 and twice the targets. This is the
/// training with the same size, visual range and number today.
fn corrected_in_figure_8(old: Settings) -> Option<Settings> {
    let is_released =
        old.rule_set == RuleSet::RlOpts && old.depletion_time == 4 && old.targets == 2 * old.agents;
    let [study, _] = studies_as_run();
    let training = |settings: Settings, repeat: u32| study.training.run(settings, repeat).settings;
    let repeat = (1..=study.training.repeats).find(|&repeat| training(old, repeat) == old);
    let new = Settings { visual_range: old.visual_range, ..study.settings_for(old.agents) };
    is_released.then(|| training(new, repeat.unwrap_or(1)))
}
