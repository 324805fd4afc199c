//! Claims 1 to 10, on what the foragers learn.

use super::{Finding, finding, is_most};
use crate::measure::PolicySummary;
use crate::model::Sight;
use crate::settings::{RuleSet, Settings};
use crate::study::boundary::onset;
use crate::study::{Figure, Quantity, Results, blind_point, rule_variants};
use crate::theory::crossover;
use crate::words::{say, word};

const JUMP_GAIN: f64 = 1.2;
const INVERTED_BELOW: f64 = 0.25;

/// For each variant of the rules, the smallest r_v from 6 to 8 at which η has jumped. Blind agents
/// differ by a few percent at most between variants, so those of the nearer rule set serve.
pub fn jumps_by_rule(results: &Results) -> Vec<(&'static str, String)> {
    let jump = |row: &[Settings]| {
        let blind =
            Settings { visual_range: 0.0, rule_set: row[0].rule_set, ..Settings::default() };
        let (data, first) = (Data(results), row[0].visual_range);
        let gains =
            data.curve(row, Quantity::Efficiency)?.over(data.mean(&blind, Quantity::Efficiency)?);
        Some(match gains.0.iter().find(|(_, gain)| *gain >= JUMP_GAIN) {
            Some((range, _)) if *range == first => say!("rules.or-less", first),
            Some((range, _)) => range.to_string(),
            None => say!("rules.above", last = row[row.len() - 1].visual_range),
        })
    };
    let rows = rows(Figure::RuleSets);
    rule_variants()
        .iter()
        .zip(rows)
        .map(|((name, _), row)| (*name, jump(&row).unwrap_or(word("rules.missing").into())))
        .collect()
}

fn rows(figure: Figure) -> Vec<Vec<Settings>> {
    figure.grids(RuleSet::Paper).iter().flat_map(|grid| grid.rows()).collect()
}

/// Pairs of r_v and a value.
struct Curve(Vec<(f64, f64)>);

impl Curve {
    fn at(&self, range: f64) -> f64 {
        self.0.iter().find(|point| point.0 == range).map_or(f64::NAN, |point| point.1)
    }

    fn over(self, divisor: f64) -> Self {
        Self(self.0.into_iter().map(|(range, value)| (range, value / divisor)).collect())
    }

    fn end(&self) -> f64 {
        self.0[self.0.len() - 1].0
    }

    /// The r_v of this point, or one past the end if there is none.
    fn range_at(&self, place: Option<usize>) -> f64 {
        place.map_or(self.end() + 1.0, |place| self.0[place].0)
    }

    fn jump(&self) -> f64 {
        self.range_at(self.0.iter().position(|&(_, gain)| gain >= JUMP_GAIN))
    }

    fn onset(&self) -> f64 {
        self.range_at(onset(self.0.iter().map(|&(_, index)| index)))
    }
}

/// Thresholds, with those past the grid's end shown as such.
fn list(curves: &[Curve], threshold: fn(&Curve) -> f64) -> String {
    let text = |curve: &Curve| {
        if threshold(curve) > curve.end() {
            format!(">{}", curve.end())
        } else {
            threshold(curve).to_string()
        }
    };
    curves.iter().map(text).collect::<Vec<_>>().join(", ")
}

pub struct Data<'a>(pub &'a Results);

impl Data<'_> {
    fn mean(&self, point: &Settings, quantity: Quantity) -> Option<f64> {
        Some(self.0.at(point).estimate(quantity)?.mean)
    }

    fn curve(&self, row: &[Settings], quantity: Quantity) -> Option<Curve> {
        let ranges = row.iter().map(|point| point.visual_range);
        Some(Curve(ranges.zip(self.0.means(row, quantity)?).collect()))
    }

    fn gains(&self, figure: Figure) -> Option<Vec<Curve>> {
        let gains = |row: &Vec<Settings>| {
            Some(
                self.curve(row, Quantity::Efficiency)?
                    .over(self.mean(&blind_point(&row[0]), Quantity::Efficiency)?),
            )
        };
        rows(figure).iter().map(gains).collect()
    }

    fn cuts(&self, figure: Figure) -> Option<Vec<Curve>> {
        rows(figure).iter().map(|row| self.curve(row, Quantity::ClarkEvans)).collect()
    }

    /// Fig. 3's policies by r_v: row 0 is cooperative, and row 1 competitive.
    fn policies(&self, row: usize) -> Option<Vec<(f64, PolicySummary)>> {
        rows(Figure::Policies)[row]
            .iter()
            .map(|point| Some((point.visual_range, self.0.at(point).policy()?)))
            .collect()
    }

    pub fn jump_and_plateau(&self) -> Option<Finding> {
        let curves = self.gains(Figure::Efficiency)?;
        let before = curves
            .iter()
            .flat_map(|curve| curve.0.iter().filter(|point| point.0 <= curve.jump() - 2.0));
        let off_blind = before.map(|point| (point.1 - 1.0).abs()).fold(0.0, f64::max);
        let last_change = curves
            .iter()
            .map(|curve| (curve.at(11.0) / curve.at(10.0) - 1.0).abs())
            .fold(0.0, f64::max);
        finding(
            [
                off_blind <= 0.05,
                curves.iter().all(|curve| curve.jump() <= curve.end()),
                last_change < 0.05,
            ],
            say!(
                "claim.1.found",
                jumps = list(&curves, Curve::jump),
                off_blind = 100.0 * off_blind,
                last_change = 100.0 * last_change
            ),
        )
    }

    pub fn tag_time_effect(&self) -> Option<Finding> {
        let curves = self.gains(Figure::EfficiencyByTagTime)?;
        let (short, long) = (&curves[0], &curves[4]);
        finding(
            [long.jump() < short.jump(), long.at(11.0) < short.at(11.0)],
            say!(
                "claim.2.found",
                jumps = list(&curves, Curve::jump),
                short = short.at(11.0),
                long = long.at(11.0)
            ),
        )
    }

    pub fn blind_policy(&self) -> Option<Finding> {
        let policy = self.0.at(&blind_point(&Settings::default())).policy()?;
        let first_ten = &policy.mean[0][..10];
        let mean = first_ten.iter().sum::<f64>() / 10.0;
        let (c, &lowest) = (1..).zip(first_ten).min_by(|a, b| a.1.total_cmp(b.1))?;
        finding(
            [mean > 0.85, (3..=5).contains(&c) && lowest <= mean - 0.2],
            say!("claim.3.found", mean, lowest, c),
        )
    }

    pub fn inversion(&self) -> Option<Finding> {
        let (policies, jump) = (self.policies(0)?, self.gains(Figure::Efficiency)?[1].jump());
        let Some((range, policy)) = policies.iter().find(|(_, policy)| is_inverted(policy)) else {
            return finding([false; 3], word("claim.4.never").into());
        };
        let chase = policy.early_mean(Sight::Rewarded);
        finding(
            [chase > 0.9, *range == jump, *range == 6.0],
            say!("claim.4.found", range, chase, jump),
        )
    }

    pub fn competitive_policy(&self) -> Option<Finding> {
        let policies = self.policies(1)?;
        let inverted: Vec<String> = policies
            .iter()
            .filter(|(_, policy)| is_inverted(policy))
            .map(|(range, _)| range.to_string())
            .collect();
        let chase = Curve(
            policies
                .iter()
                .map(|(range, policy)| (*range, policy.early_mean(Sight::Rewarded)))
                .collect(),
        );
        let fits = |&(range, chance): &(f64, f64)| {
            (range > 4.0 || (chance - 0.5).abs() <= 0.15) && (range < 6.0 || chance > 0.65)
        };
        let inversion = if inverted.is_empty() {
            word("claim.5.never").into()
        } else {
            say!("claim.5.inverts", ranges = inverted.join(", "))
        };
        finding(
            [inverted.is_empty(), chase.0.iter().all(fits)],
            say!(
                "claim.5.found",
                inversion,
                at_2 = chase.at(2.0),
                at_4 = chase.at(4.0),
                at_6 = chase.at(6.0)
            ),
        )
    }

    pub fn untagged_pattern(&self) -> Option<Finding> {
        let rows: Vec<_> = self
            .policies(0)?
            .into_iter()
            .filter(|(_, policy)| !is_inverted(policy))
            .map(|(_, policy)| policy.mean[1])
            .collect();
        let tests: [fn(&[f64]) -> bool; 3] =
            [|row| row[0] < 0.5, |row| row[1] > row[0], |row| row[2] < row[1]];
        let [turns, rises, dips] =
            tests.map(|test| rows.iter().filter(|row| test(&row[..])).count());
        finding(
            [turns, rises, dips].map(|passes| is_most(passes, rows.len())),
            say!("claim.6.found", turns, rises, dips, ranges = rows.len()),
        )
    }

    pub fn shape_of_cuts(&self) -> Option<Finding> {
        let mut cuts = self.cuts(Figure::ClusteringWithFewTargets)?;
        cuts.extend(self.cuts(Figure::Clustering)?);
        let tests: [fn(&Curve) -> bool; 4] = [
            |cut| (cut.at(2.0) - 1.0).abs() <= 0.05,
            |cut| [1.0, 2.0, 3.0].iter().any(|before| cut.at(cut.onset() - before) > 1.02),
            |cut| cut.onset() <= cut.end(),
            |cut| cut.at(12.0) < cut.at(cut.onset()),
        ];
        let counts @ [random, rises, clusters, falls] =
            tests.map(|test| cuts.iter().filter(|cut| test(cut)).count());
        finding(
            counts.map(|passes| is_most(passes, cuts.len())),
            say!("claim.7.found", random, rises, clusters, falls, cuts = cuts.len()),
        )
    }

    pub fn target_effect(&self) -> Option<Finding> {
        let (few, many) =
            (self.cuts(Figure::ClusteringWithFewTargets)?, self.cuts(Figure::Clustering)?);
        finding(
            [is_most_later(&many, &few)],
            say!(
                "claim.8.found",
                few = list(&few, Curve::onset),
                many = list(&many, Curve::onset),
                neither = few
                    .iter()
                    .zip(&many)
                    .filter(|(few, many)| few.onset().min(many.onset()) > few.end())
                    .count()
            ),
        )
    }

    pub fn crossover_fit(&self) -> Option<Finding> {
        let compare = |figure: Figure| {
            let (cuts, length) = (self.cuts(figure)?, figure.reactive_length()?);
            let gaps = cuts.iter().zip(2..).map(|(cut, tau)| {
                Some((cut.onset() - crossover(f64::from(tau), length, 0.5)?).abs())
            });
            Some((
                cuts[cuts.len() - 1].onset() - cuts[0].onset(),
                gaps.sum::<Option<f64>>()? / cuts.len() as f64,
            ))
        };
        let (few, many) =
            (compare(Figure::ClusteringWithFewTargets)?, compare(Figure::Clustering)?);
        finding(
            [few.0 > 0.0 && many.0 > 0.0, few.1 <= 2.0 && many.1 <= 2.0],
            say!(
                "claim.9.found",
                few_moves = format!("{:+}", few.0),
                many_moves = format!("{:+}", many.0),
                few_gap = few.1,
                many_gap = many.1
            ),
        )
    }

    pub fn depletion_effect(&self) -> Option<Finding> {
        let cuts = self.cuts(Figure::DepletionRules)?;
        let (cooperative, competitive) = cuts.split_at(cuts.len() / 2);
        let is_level =
            |cuts: &[Curve]| cuts.iter().all(|a| cuts.iter().all(|b| a.onset() - b.onset() <= 2.0));
        finding(
            [
                is_level(cooperative) && is_level(competitive),
                is_most_later(competitive, cooperative),
            ],
            say!(
                "claim.10.found",
                cooperative = list(cooperative, Curve::onset),
                competitive = list(competitive, Curve::onset)
            ),
        )
    }
}

fn is_inverted(policy: &PolicySummary) -> bool {
    policy.early_mean(Sight::None) < INVERTED_BELOW
}

fn is_most_later(later: &[Curve], earlier: &[Curve]) -> bool {
    is_most(
        later
            .iter()
            .zip(earlier)
            .filter(|(later, earlier)| later.onset() > earlier.onset())
            .count(),
        later.len(),
    )
}
