//! The line under a figure: what the paper reports, what we find, and whether they agree.

use super::curve::{Curve, list, span_of_onsets};
use super::finding::judged;
use super::learning::{Data, QUOTED_JUMP};
use super::{Check, appendix, jumps_by_rule};
use crate::paper::{Figure, FiniteSize, Recipe, Rise, onset};
use crate::study::{Quantity, Results};
use crate::words::{say, word};

/// A figure against the paper.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// What the paper reports, in our words.
    pub reported: &'static str,
    /// What the results show. `None` while a run that it needs is missing.
    pub found: Option<String>,
    /// How each check of the claims about this figure came out. There is none where nothing is
    /// measured.
    pub checks: Vec<Check>,
}

impl Verdict {
    /// `None` for a figure that goes beyond the paper.
    pub fn of(recipe: Recipe, results: &Results) -> Option<Self> {
        let data = Data { results, recipe };
        let unmeasured = |text: &str| Some((text.into(), Vec::new()));
        let (reported, outcome) = match recipe.figure() {
            Figure::Model => (word("verdict.model"), unmeasured(word("verdict.model-found"))),
            Figure::Efficiency => (word("verdict.jump"), jump(&data)),
            Figure::EfficiencyByTagTime => (word("verdict.tag-time"), tag_time(&data)),
            Figure::Policies => (word("verdict.policies"), policies(&data)),
            Figure::Density => (word("verdict.density"), density(&data)),
            Figure::ClusteringWithFewTargets => (word("verdict.few-targets"), boundary(&data)),
            Figure::Clustering => (word("verdict.boundary"), boundary(&data)),
            Figure::DepletionRules => (word("verdict.depletion"), depletion(&data)),
            Figure::Walker => (word("verdict.walker"), walker(results)),
            Figure::Crossover => {
                (word("verdict.crossover"), unmeasured(word("verdict.crossover-found")))
            }
            Figure::FiniteSize => (word("verdict.size"), finite_size(&data)),
            Figure::RuleSets => (word("verdict.rules"), Some(rules(results))),
            Figure::Beyond(_) => return None,
        };
        let (found, checks) = outcome.unzip();
        Some(Self { reported, found, checks: checks.unwrap_or_default() })
    }

    /// Whether they agree, in a few words.
    pub fn agreement(&self) -> String {
        match self.found {
            None => word("verdict.missing").into(),
            Some(_) if self.checks.is_empty() => word("verdict.nothing-to-judge").into(),
            Some(_) => judged(self.checks.iter().map(|check| check.passes)),
        }
    }

    /// The same, without the count of checks.
    pub fn agreement_in_short(&self) -> String {
        let has = |outcome| self.checks.iter().any(|check| check.passes == outcome);
        if has(true) && has(false) { word("claim.in-part").into() } else { self.agreement() }
    }
}

/// What was found, and its checks.
type Outcome = (String, Vec<Check>);

fn jump(data: &Data) -> Option<Outcome> {
    let jumps = list(&data.gains(Figure::Efficiency)?, Curve::jump);
    Some((say!("verdict.jump-found", jumps), Check::of_claim(1, &data.jump_and_plateau()?.checks)))
}

fn tag_time(data: &Data) -> Option<Outcome> {
    let curves = data.gains(Figure::EfficiencyByTagTime)?;
    let (short, long) = (curves.first()?, curves.last()?);
    let found = say!(
        "verdict.tag-time-found",
        first_jump = short.describe(short.jump()),
        last_jump = long.describe(long.jump()),
        first_gain = short.at(11.0),
        last_gain = long.at(11.0)
    );
    Some((found, Check::of_claim(2, &data.tag_time_effect()?.checks)))
}

fn policies(data: &Data) -> Option<Outcome> {
    let findings = [
        data.blind_policy()?,
        data.inversion()?,
        data.competitive_policy()?,
        data.untagged_pattern()?,
    ];
    let behaviour = |row: usize| {
        Some(match data.inverted_ranges(row)?.first() {
            Some(range) => say!("verdict.inverts", range),
            None => word("verdict.never-inverts").into(),
        })
    };
    let found =
        say!("verdict.policies-found", cooperative = behaviour(0)?, competitive = behaviour(1)?);
    let checks = (3..).zip(findings).flat_map(|(claim, it)| Check::of_claim(claim, &it.checks));
    Some((found, checks.collect()))
}

fn density(data: &Data) -> Option<Outcome> {
    let points = data.rows(Figure::Density).concat();
    let [at_a, at_b] = data.results.means(&points, Quantity::ClarkEvans)?[..] else { return None };
    let check =
        Check { condition: word("verdict.density-check"), passes: onset([at_a, at_b]) == Some(1) };
    Some((say!("verdict.density-found", at_a, at_b), vec![check]))
}

/// Claims 7 and 9 for this map alone, and under Fig. 4b also claim 8.
fn boundary(data: &Data) -> Option<Outcome> {
    let figure = data.recipe.figure();
    let cuts = data.cuts(figure)?;
    let fit = data.crossover_against(figure)?;
    let mut checks = Check::of_claim(7, &data.shape_of_cuts(&[figure])?.checks);
    checks.extend(Check::of_claim(9, &fit.checks()));
    if figure == Figure::ClusteringWithFewTargets {
        checks.extend(Check::of_claim(8, &data.target_effect()?.checks));
    }
    let (short, long) = (cuts.first()?, cuts.last()?);
    let found = say!(
        "verdict.boundary-found",
        first = short.describe(short.onset()),
        last = long.describe(long.onset()),
        gap = fit.gap,
        notebook_gap = fit.notebook_gap
    );
    let found =
        if fit.is_lower_bound { format!("{found} {}", word("claim.9.at-least")) } else { found };
    Some((found, checks))
}

fn depletion(data: &Data) -> Option<Outcome> {
    let cuts = data.cuts(Figure::DepletionRules)?;
    let (cooperative, competitive) = cuts.split_at(cuts.len() / 2);
    let found = say!(
        "verdict.depletion-found",
        cooperative = span_of_onsets(cooperative),
        competitive = span_of_onsets(competitive)
    );
    Some((found, Check::of_claim(10, &data.depletion_effect()?.checks)))
}

fn walker(results: &Results) -> Option<Outcome> {
    let finding = appendix::blind_walker(results)?;
    Some((finding.measurement, Check::of_claim(11, &finding.checks)))
}

fn finite_size(data: &Data) -> Option<Outcome> {
    let study = FiniteSize::of(data.results, data.recipe.protocol());
    let limit = |rise| Some(study.extrapolate(rise, 2)?.intercept().to_text(2));
    let found = say!(
        "verdict.size-found",
        two_peaked = appendix::sizes_with_two_peaks(&study),
        sizes = study.curves().len(),
        width = limit(Rise::Width)?,
        onset = limit(Rise::Onset)?
    );
    Some((found, Check::of_claim(12, &appendix::finite_size(&study)?.checks)))
}

fn rules(results: &Results) -> Outcome {
    let jumps: Vec<String> = jumps_by_rule(results).into_iter().map(|(_, jump)| jump).collect();
    let [text, cone, edges, depleted, unpaid, code] = [0, 1, 2, 3, 4, 5].map(|row| &jumps[row]);
    let check = Check {
        condition: word("verdict.rules-check"),
        passes: jumps.contains(&say!("rules.or-less", first = QUOTED_JUMP)),
    };
    (say!("verdict.rules-found", text, code, cone, edges, depleted, unpaid), vec![check])
}
