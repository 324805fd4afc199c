//! The paper's claims, checked against results by the criteria in `docs/reproduction.md`.

mod agreement;
mod appendix;
mod causes;
mod curve;
mod finding;
mod learning;
mod verdict;

pub use appendix::{QUOTED_ONSET, QUOTED_WIDTH};
pub use causes::cause_of;
pub(crate) use finding::is_most;
pub use finding::{Check, Finding};
pub(crate) use learning::is_inverted;
pub use learning::jumps_by_rule;
pub use verdict::Verdict;

use self::learning::Data;
use super::{Figure, FiniteSize, Reading, Recipe};
use crate::study::Results;
use crate::words::word;

/// One of the paper's claims, and what the results say of it.
pub struct Claim {
    /// The claim, in our words.
    pub statement: &'static str,
    /// Where to see it.
    pub figure: Figure,
    /// `None` while a run that it needs is missing.
    pub finding: Option<Finding>,
}

impl Claim {
    /// Whether it holds, in a few words.
    pub fn verdict(&self) -> String {
        match &self.finding {
            Some(Finding { checks, .. }) => finding::judged(checks.iter().copied()),
            None => word("claim.missing").into(),
        }
    }

    /// Why this claim, which has that number, does not wholly hold. See [`cause_of`].
    pub fn cause(&self, number: usize, reading: Reading, results: &Results) -> Option<String> {
        let checks = Check::of_claim(number, &self.finding.as_ref()?.checks);
        cause_of(&checks, Recipe::new(self.figure, reading), results)
    }
}

/// Claims 1 to 12, as written.
pub fn claims(results: &Results) -> Vec<Claim> {
    claims_under(Reading::AsWritten, results)
}

/// Claims 1 to 12, under a reading of the paper.
pub fn claims_under(reading: Reading, results: &Results) -> Vec<Claim> {
    let data = Data { results, recipe: Recipe::new(Figure::Efficiency, reading) };
    let maps = [Figure::ClusteringWithFewTargets, Figure::Clustering];
    let findings = [
        (Figure::Efficiency, data.jump_and_plateau()),
        (Figure::EfficiencyByTagTime, data.tag_time_effect()),
        (Figure::Policies, data.blind_policy()),
        (Figure::Policies, data.inversion()),
        (Figure::Policies, data.competitive_policy()),
        (Figure::Policies, data.untagged_pattern()),
        (Figure::Clustering, data.shape_of_cuts(&maps)),
        (Figure::ClusteringWithFewTargets, data.target_effect()),
        (Figure::Clustering, data.crossover_fit()),
        (Figure::DepletionRules, data.depletion_effect()),
        (Figure::Walker, appendix::blind_walker(results)),
        (Figure::FiniteSize, appendix::finite_size(&FiniteSize::of(results, reading.protocol()))),
    ];
    let claim = |(number, (figure, finding))| Claim {
        statement: word(&format!("claim.{number}")),
        figure,
        finding,
    };
    (1u8..).zip(findings).map(claim).collect()
}
