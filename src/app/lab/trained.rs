//! Foragers that are already trained: the atlas's results, played in the lab.

use super::effect::Effect;
use super::session::{Session, Source, Taken};
use super::state::Lab;
use crate::app::messages::Program;
use crate::app::report::Report;
use crate::app::trainings::nearest_the_mean;
use crate::paper::Part;
use crate::settings::Settings;
use crate::study::{Quantity, RunResult};
use crate::words::word;

impl Lab {
    pub fn source(&self) -> Source {
        self.session.as_ref().map_or(Source::Training, |session| session.source)
    }

    /// The choice between the two. It goes to the nearest visual range that is stored.
    pub fn choose_source(&mut self, source: Source) {
        let settings = self.settings();
        match (source, nearest(&planned_ranges(&settings), settings.visual_range)) {
            _ if source == self.source() => {}
            (Source::Training, _) => self.restart(),
            (Source::Stored, Some(visual_range)) => {
                self.play_trained(Settings { visual_range, ..settings });
            }
            (Source::Stored, None) => {
                self.effects.push(Effect::Remark(word("lab.none-stored").into()));
            }
        }
    }

    /// Plays a result that a figure or a sweep has handed over.
    pub fn play_stored(&mut self, result: &RunResult) {
        self.begin_stored(&result.run.settings);
        self.take_result(result);
        self.effects.push(Effect::ShowSettings);
    }

    /// Plays the atlas's training with these settings. If only the visual range is new, the foragers
    /// keep their places.
    pub(super) fn play_trained(&mut self, settings: Settings) {
        if !planned_ranges(&settings).contains(&settings.visual_range) {
            return self.train_for_want_of_result(settings);
        }
        let is_in_row = |session: &&mut Session| {
            let Settings { visual_range, seed, .. } = session.settings;
            session.source == Source::Stored
                && !session.has_failed
                && session.has_settings(&Settings { visual_range, seed, ..settings })
        };
        match self.session.as_mut().filter(is_in_row) {
            Some(session) => {
                self.is_own_result = false;
                session.settings = settings;
                session.is_awaited = true;
                *session.report = Report::blank();
                self.effects.push(Effect::FollowSettings);
            }
            None => self.begin_stored(&settings),
        }
        self.take_from_atlas();
    }

    /// Follows the slider of the visual range to the nearest one that is stored.
    pub fn slide_to(&mut self, wanted: f64) {
        let settings = self.settings();
        match nearest(&self.stored_ranges, wanted) {
            Some(visual_range) if visual_range != settings.visual_range => {
                self.play_trained(Settings { visual_range, ..settings });
            }
            _ => self.effects.push(Effect::FollowSettings),
        }
    }

    /// Goes to the next stored range, or the one before.
    pub fn step_through_ranges(&mut self, is_onward: bool) {
        let now = self.settings().visual_range;
        let mut ranges = self.stored_ranges.iter().copied();
        let next = match is_onward {
            true => ranges.find(|&range| range > now),
            false => ranges.rfind(|&range| range < now),
        };
        self.slide_to(next.unwrap_or(now));
    }

    /// Takes what has arrived of the atlas, and returns whether to draw again.
    pub fn update_stored(&mut self) -> bool {
        let has_changed = self.take_from_atlas();
        if has_changed {
            self.effects.push(Effect::CorrectAddress);
        }
        has_changed
    }

    fn take_from_atlas(&mut self) -> bool {
        let Some(session) = self.session.as_ref().filter(|it| it.source == Source::Stored) else {
            return false;
        };
        let settings = session.settings;
        if !session.is_awaited {
            return self.fetch_other_ranges(&settings);
        }
        let Some(atlas) = self.device.atlas(vec![Part::of_point(&settings)]) else { return false };
        let sample = atlas.at(&settings);
        let with_seed = sample.results.iter().position(|it| it.run.settings.seed == settings.seed);
        let index = with_seed.unwrap_or_else(|| nearest_the_mean(&sample, Quantity::ClarkEvans));
        match sample.results.get(index) {
            Some(result) => self.take_result(result),
            None => self.train_for_want_of_result(settings),
        }
        true
    }

    /// They are sent for once the first plays, so that a drag finds them there.
    /// Returns whether they have just arrived.
    fn fetch_other_ranges(&mut self, settings: &Settings) -> bool {
        if !self.has_all_ranges
            && let parts = Part::of_row(settings).iter().map(|(_, part)| part.clone())
            && let Some(atlas) = self.device.atlas(parts.collect())
        {
            self.stored_ranges.retain(|&visual_range| {
                !atlas.at(&Settings { visual_range, ..*settings }).results.is_empty()
            });
            let results = atlas.at(settings).results;
            self.is_own_result = results.iter().all(|it| it.run.settings.seed != settings.seed);
            self.has_all_ranges = true;
            self.effects.push(Effect::FollowSettings);
            return true;
        }
        false
    }

    fn begin_stored(&mut self, settings: &Settings) {
        let session = self.new_session(settings, Program::Lab).stored();
        self.replace(session);
        self.stored_ranges = planned_ranges(settings);
        (self.has_all_ranges, self.is_own_result) = (false, false);
    }

    fn take_result(&mut self, result: &RunResult) {
        let Some(session) = &mut self.session else { return };
        self.effects.extend(match session.take_result(result) {
            Taken::InNewWorld => [Effect::Watch, Effect::SkipAhead],
            Taken::WhereTheyStand => [Effect::KeepWatching, Effect::SkipAheadIfPaused],
        });
        self.effects.push(Effect::FollowSettings);
    }

    fn train_for_want_of_result(&mut self, settings: Settings) {
        self.train(settings, self.may_start());
        self.effects.push(Effect::Remark(word("lab.trained-here-instead").into()));
    }
}

fn planned_ranges(settings: &Settings) -> Vec<f64> {
    Part::of_row(settings).iter().map(|(range, _)| *range).collect()
}

fn nearest(ranges: &[f64], wanted: f64) -> Option<f64> {
    ranges.iter().copied().min_by(|a, b| (a - wanted).abs().total_cmp(&(b - wanted).abs()))
}
