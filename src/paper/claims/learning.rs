//! Claims 1 to 10, on what the foragers learn.

use super::curve::{Curve, JUMP_GAIN, list};
use super::finding::{Finding, finding, is_most};
use crate::measure::PolicySummary;
use crate::model::Sight;
use crate::paper::{Comparison, Figure, NOTEBOOK_SHIFT, Reading, Recipe, rule_variants};
use crate::settings::{RuleSet, Settings};
use crate::study::{Quantity, Results, blind_point};
use crate::theory::crossover;
use crate::words::{say, word};

/// The visual range at which the paper has the jump, at the default settings.
pub const QUOTED_JUMP: f64 = 6.0;
const INVERTED_BELOW: f64 = 0.25;

/// For each variant of the rules, the smallest r_v from 6 to 8 at which η has jumped. Blind agents
/// differ by a few percent at most between variants, so those of the nearer rule set serve.
pub fn jumps_by_rule(results: &Results) -> Vec<(&'static str, String)> {
    let data = Data { results, recipe: Recipe::with_rules(Figure::RuleSets, RuleSet::Paper) };
    let jump = |row: &[Settings]| {
        let blind =
            Settings { visual_range: 0.0, rule_set: row[0].rule_set, ..Settings::default() };
        let first = row[0].visual_range;
        let gains =
            data.curve(row, Quantity::Efficiency)?.over(data.mean(&blind, Quantity::Efficiency)?);
        Some(match gains.0.iter().find(|(_, gain)| *gain >= JUMP_GAIN) {
            Some((range, _)) if *range == first => say!("rules.or-less", first),
            Some((range, _)) => range.to_string(),
            None => say!("rules.above", last = row[row.len() - 1].visual_range),
        })
    };
    let rows = data.rows(Figure::RuleSets);
    rule_variants()
        .iter()
        .zip(rows)
        .map(|((name, _), row)| (*name, jump(&row).unwrap_or(word("rules.missing").into())))
        .collect()
}

/// How λ* at the paper's ℓ follows the onsets of one map.
pub struct CrossoverFit {
    /// How far the onset moves from the first τ to the last.
    rise: f64,
    /// Their mean distance.
    pub gap: f64,
    /// The same for the curve that the authors' notebook draws.
    pub notebook_gap: f64,
    /// Whether some onset lies beyond the grid, so that the true figures are larger.
    pub is_lower_bound: bool,
}

impl CrossoverFit {
    pub fn of(cuts: &[Curve], map: Figure) -> Option<Self> {
        let length = map.reactive_length()?;
        let mean_gap = |shift: f64| {
            let gaps = cuts.iter().zip(2..).map(|(cut, tau)| {
                Some((cut.onset() - shift - crossover(f64::from(tau), length, 0.5)?).abs())
            });
            Some(gaps.sum::<Option<f64>>()? / cuts.len() as f64)
        };
        Some(Self {
            rise: cuts.last()?.onset() - cuts.first()?.onset(),
            gap: mean_gap(0.0)?,
            notebook_gap: mean_gap(NOTEBOOK_SHIFT)?,
            is_lower_bound: cuts.iter().any(|cut| cut.onset() > cut.end()),
        })
    }

    pub fn checks(&self) -> [bool; 2] {
        [self.rise > 0.0, self.gap <= 2.0]
    }
}

pub struct Data<'a> {
    pub results: &'a Results,
    /// Every figure is made like this one.
    pub recipe: Recipe,
}

impl Data<'_> {
    pub fn rows(&self, figure: Figure) -> Vec<Vec<Settings>> {
        self.recipe.for_figure(figure).grids().iter().flat_map(|grid| grid.rows()).collect()
    }

    fn mean(&self, point: &Settings, quantity: Quantity) -> Option<f64> {
        Some(self.results.at(point).estimate(quantity)?.mean)
    }

    fn curve(&self, row: &[Settings], quantity: Quantity) -> Option<Curve> {
        let ranges = row.iter().map(|point| point.visual_range);
        Some(Curve(ranges.zip(self.results.means(row, quantity)?).collect()))
    }

    pub fn gains(&self, figure: Figure) -> Option<Vec<Curve>> {
        let gains = |row: &Vec<Settings>| {
            Some(
                self.curve(row, Quantity::Efficiency)?
                    .over(self.mean(&blind_point(&row[0]), Quantity::Efficiency)?),
            )
        };
        self.rows(figure).iter().map(gains).collect()
    }

    pub fn cuts(&self, figure: Figure) -> Option<Vec<Curve>> {
        self.rows(figure).iter().map(|row| self.curve(row, Quantity::ClarkEvans)).collect()
    }

    /// The authors' own gains or line cut along a row. Their blind level was not read, so ours
    /// stands in.
    pub fn authors_curve(&self, comparison: &Comparison, row: &[Settings]) -> Option<Curve> {
        let quoted = |point: &Settings| Some((point.visual_range, comparison.authors_at(point)?));
        let curve = Curve(row.iter().filter_map(quoted).collect());
        Some(match comparison.figure() {
            Figure::Efficiency | Figure::EfficiencyByTagTime => {
                curve.over(self.mean(&blind_point(&row[0]), Quantity::Efficiency)?)
            }
            _ => curve,
        })
    }

    pub fn authors_curves(&self, comparison: &Comparison) -> Option<Vec<Curve>> {
        let rows = self.rows(comparison.figure());
        rows.iter().map(|row| self.authors_curve(comparison, row)).collect()
    }

    /// Fig. 3's policies by r_v: row 0 is cooperative, and row 1 competitive.
    fn policies(&self, row: usize) -> Option<Vec<(f64, PolicySummary)>> {
        self.rows(Figure::Policies)[row]
            .iter()
            .map(|point| Some((point.visual_range, self.results.at(point).policy()?)))
            .collect()
    }

    /// The visual ranges at which the policy of such a row is inverted.
    pub fn inverted_ranges(&self, row: usize) -> Option<Vec<f64>> {
        let inverted = self.policies(row)?.into_iter().filter(|(_, policy)| is_inverted(policy));
        Some(inverted.map(|(range, _)| range).collect())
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
        let policy = self.results.at(&blind_point(&self.rows(Figure::Policies)[0][0])).policy()?;
        let first_ten = &policy.mean[0][..10];
        let mean = first_ten.iter().sum::<f64>() / 10.0;
        let (c, &lowest) = (1..).zip(first_ten).min_by(|a, b| a.1.total_cmp(b.1))?;
        finding(
            [mean > 0.85, (3..=5).contains(&c) && lowest <= mean - 0.2],
            say!("claim.3.found", mean, lowest, c),
        )
    }

    pub fn inversion(&self) -> Option<Finding> {
        let policies = self.policies(0)?;
        let jump = self.gains(Figure::Policies)?[0].jump();
        let Some((range, policy)) = policies.iter().find(|(_, policy)| is_inverted(policy)) else {
            return finding([false; 3], word("claim.4.never").into());
        };
        let chase = policy.early_mean(Sight::Rewarded);
        finding(
            [chase > 0.9, *range == jump, *range == QUOTED_JUMP],
            say!("claim.4.found", range, chase, jump),
        )
    }

    /// π(↑) of competitive foragers that see a tagged one.
    pub fn competitive_chase(&self) -> Option<Curve> {
        let chase =
            |(range, policy): (f64, PolicySummary)| (range, policy.early_mean(Sight::Rewarded));
        Some(Curve(self.policies(1)?.into_iter().map(chase).collect()))
    }

    pub fn competitive_policy(&self) -> Option<Finding> {
        let inverted: Vec<String> = self.inverted_ranges(1)?.iter().map(f64::to_string).collect();
        let chase = self.competitive_chase()?;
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

    pub fn shape_of_cuts(&self, maps: &[Figure]) -> Option<Finding> {
        let mut cuts = Vec::new();
        for &map in maps {
            cuts.extend(self.cuts(map)?);
        }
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
        let pairs = few.iter().zip(&many);
        let neither = pairs.filter(|(few, many)| few.onset().min(many.onset()) > few.end()).count();
        let holds = is_most_later(&many, &few);
        let [few, many] = [few, many].map(|cuts| list(&cuts, Curve::onset));
        let measurement = match neither {
            0 => say!("claim.8.onsets", few, many),
            _ => say!("claim.8.found", few, many, neither),
        };
        finding([holds], measurement)
    }

    pub fn crossover_against(&self, map: Figure) -> Option<CrossoverFit> {
        CrossoverFit::of(&self.cuts(map)?, map)
    }

    pub fn crossover_fit(&self) -> Option<Finding> {
        let few = self.crossover_against(Figure::ClusteringWithFewTargets)?;
        let many = self.crossover_against(Figure::Clustering)?;
        let mut measurement = say!(
            "claim.9.found",
            few_moves = format!("{:+}", few.rise),
            many_moves = format!("{:+}", many.rise),
            few_gap = few.gap,
            many_gap = many.gap
        );
        if few.is_lower_bound || many.is_lower_bound {
            measurement = format!("{measurement} {}", word("claim.9.at-least"));
        }
        if self.recipe.reading() == Some(Reading::AsRun) {
            measurement.push(' ');
            measurement +=
                &say!("claim.9.notebook", few_gap = few.notebook_gap, many_gap = many.notebook_gap);
        }
        finding([0, 1].map(|check| few.checks()[check] && many.checks()[check]), measurement)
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

pub(crate) fn is_inverted(policy: &PolicySummary) -> bool {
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
