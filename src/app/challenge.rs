//! Beat the learners: a painted policy is played, and scored against the blind and the learned one.

use std::cmp::Ordering;

use super::arena::{Player, Source};
use super::device::Device;
use super::pool::Pool;
use super::requests::Score;
use crate::files::Link;
use crate::measure::Estimate;
use crate::model::Sight;
use crate::paper::Part;
use crate::plot::{Chart, Ink, score_chart};
use crate::settings::{Choice, SettingError, Settings, parse_whole};
use crate::study::{DEFAULT_EVALUATION_RUNS, PaintedPolicy, blind_point};
use crate::words::{say, word};

pub const COLUMNS: usize = PaintedPolicy::COUNTERS;
/// The visual ranges at which the atlas has learners.
const RANGES: [u32; 2] = [2, 11];
/// The brush must have been still for this long before a policy is scored.
const STILL_MS: f64 = 500.0;

pub struct Challenge {
    device: Device,
    /// The paper's, with a visual range and a seed.
    pub settings: Settings,
    pub policy: PaintedPolicy,
    /// The percentage that is painted.
    pub brush: u8,
    /// The policy as it was before the stroke in progress.
    before_stroke: Option<PaintedPolicy>,
    /// What is being played and scored.
    entry: Option<(Settings, PaintedPolicy)>,
    scoring: Pool<Score>,
    pub score: Option<Estimate>,
}

impl Challenge {
    pub fn new(device: Device) -> Self {
        Self {
            device,
            settings: Settings { seed: 1, ..Settings::default() },
            policy: PaintedPolicy::default(),
            brush: 100,
            before_stroke: None,
            entry: None,
            scoring: Pool::new(device, []),
            score: None,
        }
    }

    /// The keys that its link may have.
    pub fn keys() -> Vec<&'static str> {
        Sight::PAPERS.iter().map(|sight| sight.name()).chain(["visual_range"]).collect()
    }

    /// Takes the sound values out of a link, and gives the faults of the others.
    pub fn open(&mut self, link: &mut Link) -> Vec<SettingError> {
        let mut errors = Vec::new();
        for (v, sight) in Sight::PAPERS.iter().enumerate() {
            let row = link.take(sight.name());
            errors.extend(row.and_then(|text| self.policy.read_row(v, &text).err()));
        }
        errors.extend(link.take("visual_range").and_then(|text| self.set_range(&text).err()));
        errors
    }

    pub fn link(&self) -> Link {
        let link = Link::to_view("challenge").and("visual_range", self.settings.visual_range);
        let rows = Sight::PAPERS.iter().enumerate();
        rows.fold(link, |link, (v, sight)| link.and(sight.name(), self.policy.write_row(v)))
    }

    pub fn set_range(&mut self, text: &str) -> Result<(), SettingError> {
        self.settings.visual_range =
            parse_whole("visual_range", text, RANGES[0], RANGES[1])?.into();
        Ok(())
    }

    /// Cells are counted row by row.
    pub fn paint(&mut self, cell: usize) {
        self.policy.0.as_flattened_mut()[cell] = self.brush;
    }

    pub fn begin_stroke(&mut self) {
        self.before_stroke = Some(self.policy);
    }

    pub fn is_stroking(&self) -> bool {
        self.before_stroke.is_some()
    }

    pub fn end_stroke(&mut self) {
        self.before_stroke = None;
    }

    /// What began as a stroke has turned out to be a scroll or a pinch, which leaves no mark.
    pub fn cancel_stroke(&mut self) {
        self.policy = self.before_stroke.take().unwrap_or(self.policy);
    }

    pub fn fill_row(&mut self, row: usize) {
        self.policy.0[row].fill(self.brush);
    }

    /// Plays and scores what has been painted. Returns whether that or its score has changed.
    pub fn update(&mut self, player: &mut Player) -> bool {
        let entry = (self.settings, self.policy);
        let old = self.entry.replace(entry);
        if old != Some(entry) {
            let policy = self.policy.table();
            if old.is_some_and(|(settings, _)| settings == self.settings) {
                player.adopt(policy.clone());
            } else {
                player.play(&self.settings, Source::Tables(vec![policy.clone()]));
            }
            let request = Score { settings: self.settings, policy, runs: DEFAULT_EVALUATION_RUNS };
            self.scoring = Pool::new(self.device, [request]).debounced(STILL_MS);
            self.score = None;
        }
        let Some((_, score)) = self.scoring.update().pop() else { return old != Some(entry) };
        self.score = score;
        true
    }

    /// Stops the scoring until the next update.
    pub fn leave(&mut self) {
        self.scoring.interrupt();
    }

    /// The three scores, and what they amount to, once the atlas has brought those of the rivals.
    pub fn standings(&self) -> Option<(Chart, String)> {
        let rivals = [blind_point(&self.settings), self.settings];
        let atlas = self.device.atlas(rivals.iter().map(Part::of_point).collect())?;
        let [blind, learned] = rivals.map(|point| atlas.at(&point).frozen_efficiency());
        let chart = score_chart(&[
            (word("challenge.blind"), Ink::Grey, blind),
            (word("challenge.learners"), Ink::Amber, learned),
            (word("challenge.you"), Ink::Blue, self.score),
        ]);
        match (self.score, blind, learned) {
            (Some(yours), Some(blind), Some(learned)) => {
                Some((chart, verdict(yours, blind, learned)))
            }
            _ => Some((chart, String::new())),
        }
    }
}

pub(super) fn verdict(yours: Estimate, blind: Estimate, learned: Estimate) -> String {
    let outcome = match (yours.compare(learned), yours.compare(blind)) {
        (Ordering::Greater, _) => word("challenge.win"),
        (Ordering::Equal, _) => word("challenge.tie"),
        (_, Ordering::Greater) => word("challenge.between"),
        (_, Ordering::Equal) => word("challenge.like-blind"),
        _ => word("challenge.behind"),
    };
    let [yours, blind, learned] = [yours, blind, learned].map(|score| score.meals().to_text(2));
    say!("challenge.scores", outcome, yours, learned, blind)
}

/// The cell that a forager in this state uses.
pub fn cell_of((sight, counter): (Sight, usize)) -> usize {
    sight as usize * COLUMNS + counter.min(COLUMNS) - 1
}
