//! What the results say about each open question. The words hold no finding of their own.

use std::cmp::Ordering;

use super::Question;
use crate::measure::Estimate;
use crate::paper::onset;
use crate::settings::{FixedPolicy, RuleSet, Settings};
use crate::study::{Quantity, Results, Sweep};
use crate::words::{say, word};

impl Question {
    /// Two or three sentences on what the results show. `None` if they lack a point that it needs.
    pub fn answer(self, results: &Results) -> Option<String> {
        let data = Data { grid: self.grid(RuleSet::Paper), results };
        let example = self.example();
        match self {
            Self::Learners => data.learners(example),
            Self::Kinds => data.kinds(example),
            Self::Patches => data.patches(example),
            Self::Drift => data.drift(example),
            Self::Near => data.near(example),
            Self::History => data.history(example),
        }
    }
}

struct Data<'a> {
    grid: Sweep,
    results: &'a Results,
}

fn meals(efficiency: Estimate) -> String {
    efficiency.meals().to_text(2)
}

fn change_in_percent(new: Estimate, old: Estimate) -> f64 {
    100.0 * (new.mean / old.mean - 1.0)
}

fn effect(new: Estimate, old: Estimate) -> String {
    let percent = change_in_percent(new, old).abs();
    match new.compare(old) {
        Ordering::Greater => say!("answer.gain", percent),
        Ordering::Less => say!("answer.loss", percent),
        Ordering::Equal => word("answer.no-effect").into(),
    }
}

impl Data<'_> {
    fn efficiency(&self, point: Settings) -> Option<Estimate> {
        self.results.at(&point).estimate(Quantity::Efficiency)
    }

    fn efficiency_of(&self, group: &str, point: Settings) -> Option<Estimate> {
        let trainings = self.results.at(&point).results;
        let of_group: Results = trainings.iter().filter_map(|it| it.of_group(group)).collect();
        of_group.at(&point).estimate(Quantity::Efficiency)
    }

    fn index(&self, point: Settings) -> Option<Estimate> {
        self.results.at(&point).estimate(Quantity::ClarkEvans)
    }

    /// The first value of the first axis at which they cluster, in the row that has this point.
    fn onset(&self, point: Settings) -> Option<String> {
        let row = self.grid.rows().into_iter().find(|row| row.contains(&point))?;
        Some(match onset(self.results.means(&row, Quantity::ClarkEvans)?) {
            Some(place) => self.grid.axes[0].setting.get(&row[place]).to_string(),
            None => word("answer.no-onset").into(),
        })
    }

    fn learners(&self, example: Settings) -> Option<String> {
        let share = |learner_fraction| Settings { learner_fraction, ..example };
        let among_followers = Settings { fixed_policy: FixedPolicy::Follow, ..share(0.1) };
        Some(say!(
            "answer.learners",
            ballistic = self.onset(example)?,
            uniform = self.onset(Settings { fixed_policy: FixedPolicy::Uniform, ..example })?,
            few = meals(self.efficiency_of("learners", share(0.1))?),
            some = meals(self.efficiency_of("learners", share(0.4))?),
            all = meals(self.efficiency(share(1.0))?),
            among_followers = meals(self.efficiency_of("learners", among_followers)?),
        ))
    }

    fn kinds(&self, example: Settings) -> Option<String> {
        let second = |second_range, second_fraction| {
            let point = Settings { second_range, second_fraction, ..example };
            self.efficiency_of("second_learners", point)
        };
        let first = |second_fraction| {
            self.efficiency_of("learners", Settings { second_fraction, ..example })
        };
        Some(say!(
            "answer.kinds",
            mixed = meals(second(4.0, 0.2)?),
            alone = meals(second(4.0, 1.0)?),
            effect = effect(second(4.0, 0.2)?, second(4.0, 1.0)?),
            shorter_effect = effect(second(2.0, 0.2)?, second(2.0, 1.0)?),
            first_alone = meals(first(0.0)?),
            first_few = meals(first(0.8)?),
        ))
    }

    fn patches(&self, example: Settings) -> Option<String> {
        let at = |patches, visual_range| Settings { patches, visual_range, ..example };
        let found = |patches, range| self.efficiency(at(patches, range)).map(meals);
        Some(say!(
            "answer.patches",
            even_onset = self.onset(at(0, 10.0))?,
            patchy_onset = self.onset(at(2, 10.0))?,
            even = found(0, 10.0)?,
            five = found(5, 10.0)?,
            two = found(2, 10.0)?,
            blind_even = found(0, 0.0)?,
            blind_two = found(2, 0.0)?,
        ))
    }

    fn drift(&self, example: Settings) -> Option<String> {
        let at = |target_speed| Settings { target_speed, ..example };
        let blind = |speed| self.efficiency(Settings { visual_range: 0.0, ..at(speed) });
        Some(say!(
            "answer.drift",
            still = meals(self.efficiency(at(0.0))?),
            slow = meals(self.efficiency(at(0.2))?),
            fast = meals(self.efficiency(at(1.0))?),
            still_index = self.index(at(0.0))?.to_text(3),
            fast_index = self.index(at(1.0))?.to_text(3),
            blind = meals(blind(1.0)?),
        ))
    }

    fn near(&self, example: Settings) -> Option<String> {
        let pair = |point| {
            Some([self.efficiency(point)?, self.efficiency(Settings { near_range: 0.0, ..point })?])
        };
        let with_cue = self.grid.points().filter(|point| point.near_range > 0.0);
        let pairs = with_cue.map(pair).collect::<Option<Vec<_>>>()?;
        let count = |order| pairs.iter().filter(|[new, old]| new.compare(*old) == order).count();
        let changes = pairs.iter().map(|&[new, old]| change_in_percent(new, old));
        let [with, without] = pair(example)?;
        Some(say!(
            "answer.near",
            with = meals(with),
            without = meals(without),
            points = pairs.len(),
            helps = count(Ordering::Greater),
            harms = count(Ordering::Less),
            least = changes.clone().reduce(f64::min)?,
            most = changes.reduce(f64::max)?,
        ))
    }

    fn history(&self, example: Settings) -> Option<String> {
        let held = Settings { ramp_length: 0, ..example };
        Some(say!(
            "answer.history",
            ramped = meals(self.efficiency(example)?),
            ramped_index = self.index(example)?.to_text(3),
            held = meals(self.efficiency(held)?),
            held_index = self.index(held)?.to_text(3),
            effect = effect(self.efficiency(example)?, self.efficiency(held)?),
            ramped_onset = self.onset(example)?,
            held_onset = self.onset(held)?,
        ))
    }
}
