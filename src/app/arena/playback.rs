//! Plays a worker's world at a watchable speed, whatever the screen's frame rate.

use std::collections::VecDeque;

use super::density::Density;
use super::drift::Drift;
use super::scene::{Layers, Scene};
use crate::app::body::{Body, shortest, within_box};
use crate::app::messages::{Moment, StepBatch, Watch};
use crate::model::Sight;
use crate::settings::Settings;

/// A longer gap between frames, as after the tab was hidden, counts as this long.
const LONGEST_FRAME_SECONDS: f64 = 0.1;
/// The steps held ready cover this long, more than a training's slice.
const BUFFER_SECONDS: f64 = 0.25;
const LEAP_SECONDS: f64 = 0.4;
/// What a hand has done is shown step by step for this long, before the world goes in leaps.
const SECONDS_AFTER_A_TOUCH: f64 = 1.2;
/// R is averaged over so many readings, which makes a second.
const READINGS_AVERAGED: usize = 4;
const SECONDS_A_READING: f64 = 0.25;
const TRAIL_STEPS: usize = 30;

#[derive(Default)]
pub struct Playback {
    pub is_playing: bool,
    /// At 0, the world moves only when it is told to skip ahead.
    pub steps_per_second: f64,
    pub layers: Layers,
    /// Whether a hand is on the arena, under which the view must not drift.
    pub is_held: bool,
    pub is_following: bool,
    settings: Settings,
    targets: Vec<[f32; 2]>,
    /// Counts their changes, so that a painter knows when its picture of them is out of date.
    target_changes: u32,
    /// The last is the one that is being left.
    past: VecDeque<Moment>,
    coming: VecDeque<Moment>,
    /// How far the step to the first of `coming` has got, from 0 to 1.
    phase: f64,
    density: Density,
    drift: Drift,
    /// R at the last few readings.
    readings: VecDeque<f64>,
    readings_taken: u32,
    seconds_to_reading: f64,
    seconds_without_leaps: f64,
    /// Whether the worker has been told of a touch since the last request.
    was_touched: bool,
    /// What to ask for next, apart from the number of steps.
    next_request: Watch,
    seconds_since_skip: f64,
    last_frame: f64,
    has_changed: bool,
}

impl Playback {
    /// Forgets the world on show, and waits for one with these settings.
    pub fn reset(&mut self, settings: &Settings) {
        self.settings = *settings;
        self.next_request = Watch::default();
        self.past.clear();
        self.coming.clear();
        self.readings.clear();
        self.has_changed = true;
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Goes on with the world on show, whose foragers now have these settings.
    pub fn change_settings(&mut self, settings: &Settings) {
        self.settings = *settings;
        self.has_changed = true;
    }

    pub fn new_world(&mut self) {
        self.next_request.new_world = true;
    }

    pub fn skip_ahead(&mut self, steps: u32) {
        self.next_request.skip = steps;
    }

    pub fn selected(&self) -> usize {
        self.next_request.selected
    }

    pub fn follow(&mut self, agent: usize) {
        self.next_request.selected = agent % self.settings.agents as usize;
        self.is_following = true;
        self.has_changed = true;
    }

    /// Follows the forager that is nearest to a place in the world.
    pub fn follow_nearest(&mut self, at: [f32; 2]) {
        let Some(scene) = self.scene() else { return };
        let distance = |agent: usize| {
            let [dx, dy] = [0, 1].map(|axis| shortest(scene.body(agent).at[axis] - at[axis]));
            dx.hypot(dy)
        };
        let agents = 0..scene.now().bodies.len();
        self.follow(agents.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0));
    }

    /// To be called when the worker is sent a touch.
    pub fn note_touch(&mut self) {
        self.was_touched = true;
        self.seconds_without_leaps = SECONDS_AFTER_A_TOUCH;
    }

    /// The place in the world that is shown at this place of the screen.
    pub fn place_under(&self, on_screen: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|axis| within_box(on_screen[axis] - self.drift.offset[axis]))
    }

    /// R of the world on show, over about the last second.
    pub fn clark_evans(&self) -> Option<f64> {
        let count = self.readings.len();
        (count > 0).then(|| self.readings.iter().sum::<f64>() / count as f64)
    }

    /// Goes up with each reading of R.
    pub fn readings_taken(&self) -> u32 {
        self.readings_taken
    }

    /// Whether the picture marks a crowd.
    pub fn shows_crowd(&self) -> bool {
        self.moment().is_some_and(|now| now.bodies.iter().any(|body| body.is(Body::IN_CROWD)))
    }

    /// Whether most of the foragers in crowds are in the upper half of the screen.
    pub fn are_crowds_high(&self) -> bool {
        let bodies = self.moment().into_iter().flat_map(|moment| &moment.bodies);
        let heights = bodies
            .filter(|body| body.is(Body::IN_CROWD))
            .map(|body| within_box(body.at[1] + self.drift.offset[1]));
        heights.map(|height| if height < 0.5 { 1 } else { -1 }).sum::<i32>() > 0
    }

    /// Whether the world is going in leaps.
    pub fn is_time_lapse(&self) -> bool {
        let is_leap = |moment: &Moment| {
            moment.is_leap && self.moment().is_some_and(|now| moment.step > now.step + 1)
        };
        self.seconds_without_leaps <= 0.0 && self.coming.front().is_some_and(is_leap)
    }

    /// The moment on show.
    pub fn moment(&self) -> Option<&Moment> {
        self.past.back()
    }

    /// The state in which the followed forager takes the step on show.
    pub fn knowledge(&self) -> Option<(Sight, usize)> {
        let moment = self.moment().filter(|_| self.is_following)?;
        Some((self.coming.front().unwrap_or(moment).saw, moment.counter))
    }

    /// Whether the picture has changed since this was last asked.
    pub fn take_change(&mut self) -> bool {
        std::mem::take(&mut self.has_changed)
    }

    /// `None` until a world has arrived.
    pub fn scene(&self) -> Option<Scene<'_>> {
        (!self.past.is_empty()).then(|| Scene {
            settings: &self.settings,
            groups: self.settings.groups(),
            targets: &self.targets,
            target_changes: self.target_changes,
            past: &self.past,
            next: self.coming.front(),
            phase: self.phase,
            density: &self.density,
            followed: self.is_following.then_some(self.selected()),
            offset: self.drift.offset,
            layers: self.layers,
        })
    }

    /// Moves on to the frame at this time, in milliseconds.
    pub fn frame(&mut self, now: f64) {
        let seconds = (now - std::mem::replace(&mut self.last_frame, now)) / 1000.0;
        let seconds = seconds.min(LONGEST_FRAME_SECONDS);
        if !self.is_playing {
            return;
        }
        self.advance(seconds);
        self.seconds_since_skip += seconds;
        if !self.is_held {
            self.seconds_without_leaps -= seconds;
            self.has_changed |= self.drift.advance(seconds as f32);
        }
        self.seconds_to_reading -= seconds;
        if self.seconds_to_reading <= 0.0 {
            self.take_reading();
        }
    }

    /// How long it has played since it began on a new world or skipped ahead.
    pub fn seconds_since_skip(&self) -> f64 {
        self.seconds_since_skip
    }

    /// Whether it has something to ask that cannot wait until it runs out of steps.
    pub fn has_urgent_request(&self) -> bool {
        self.next_request.new_world || self.next_request.skip > 0 || self.was_touched
    }

    /// What to ask of the worker now, if anything.
    pub fn request(&mut self) -> Option<Watch> {
        let selected = self.next_request.selected;
        let shown = self.coming.front().map_or(0.0, |next| self.phase * self.seconds_for(next));
        let ready = self.coming.iter().map(|moment| self.seconds_for(moment)).sum::<f64>() - shown;
        let has_enough = ready > BUFFER_SECONDS || self.steps_per_second == 0.0;
        if has_enough && !self.has_urgent_request() {
            return None;
        }
        self.was_touched = false;
        let wanted =
            std::mem::replace(&mut self.next_request, Watch { selected, ..Watch::default() });
        // Whoever follows a forager wants to see each of its steps.
        let wants_every_step =
            self.is_following || !self.is_playing || self.seconds_without_leaps > 0.0;
        // A drag asks in every frame, and must not pile up steps faster than they are shown.
        let steps = (self.steps_per_second * BUFFER_SECONDS / 2.0) as u32 + 1;
        Some(Watch {
            steps: if has_enough { 0 } else { steps },
            may_leap: self.layers.time_lapse && !wants_every_step,
            ..wanted
        })
    }

    /// Shows a batch's last moment at once.
    pub fn jump(&mut self, batch: StepBatch) {
        self.add(batch);
        self.pass(self.coming.len());
    }

    pub fn add(&mut self, batch: StepBatch) {
        // It was on its way when the world was changed.
        if self.next_request.new_world || (!batch.starts_anew && self.past.is_empty()) {
            return;
        }
        let mut moments = batch.moments.into_iter().peekable();
        if let Some(targets) = batch.targets.filter(|_| batch.starts_anew || batch.was_touched) {
            self.set_targets(targets);
        }
        if batch.starts_anew {
            self.density = Density::default();
            self.past.clear();
            self.coming = moments.collect();
            return self.pass(1);
        }
        let are_thrown = batch.was_touched && moments.peek().is_some_and(|moment| moment.is_leap);
        if are_thrown {
            self.stop_where_they_are();
        }
        self.coming.extend(moments);
        if are_thrown && !self.is_playing {
            self.pass(1);
        }
    }

    /// Makes the picture on the screen the moment that is being left, and forgets what was to come.
    fn stop_where_they_are(&mut self) {
        let Some(scene) = self.scene() else { return };
        let bodies = (0..scene.now().bodies.len()).map(|agent| scene.body(agent)).collect();
        self.past = Vec::from_iter(self.past.pop_back().map(|now| Moment { bodies, ..now })).into();
        self.coming.clear();
        self.phase = 0.0;
    }

    fn set_targets(&mut self, targets: Vec<[f32; 2]>) {
        self.targets = targets;
        self.target_changes = self.target_changes.wrapping_add(1);
        self.has_changed = true;
    }

    /// How long the way to this moment takes.
    fn seconds_for(&self, moment: &Moment) -> f64 {
        if moment.is_leap { LEAP_SECONDS } else { 1.0 / self.steps_per_second }
    }

    /// Time that a slow worker could not fill is dropped, not caught up on.
    fn advance(&mut self, mut seconds: f64) {
        self.has_changed |= !self.coming.is_empty();
        while let Some(whole) = self.coming.front().map(|next| self.seconds_for(next)) {
            let to_go = (1.0 - self.phase) * whole;
            if seconds < to_go {
                self.phase += seconds / whole;
                break;
            }
            seconds -= to_go;
            self.arrive();
        }
    }

    /// Goes on by so many moments at once. What R was before no longer counts.
    fn pass(&mut self, moments: usize) {
        for _ in 0..moments {
            self.arrive();
        }
        self.seconds_since_skip = 0.0;
        self.readings.clear();
        self.take_reading();
        self.has_changed = true;
    }

    fn arrive(&mut self) {
        let Some(mut moment) = self.coming.pop_front() else { return };
        self.phase = 0.0;
        if let Some(targets) = moment.moved_targets.take() {
            self.set_targets(targets);
        }
        if self.layers.density {
            self.density.add(&moment.bodies);
        }
        self.past.push_back(moment);
        if self.past.len() > TRAIL_STEPS {
            self.past.pop_front();
        }
    }

    fn take_reading(&mut self) {
        self.seconds_to_reading = SECONDS_A_READING;
        self.readings_taken = self.readings_taken.wrapping_add(1);
        let Some(now) = self.past.back() else { return };
        let nearest = self.coming.front().filter(|_| self.phase > 0.5).unwrap_or(now);
        self.readings.extend(nearest.clark_evans);
        if self.readings.len() > READINGS_AVERAGED {
            self.readings.pop_front();
        }
        // Where sight ends at the edges they are real, and the view stays put.
        if self.settings.rules().across_edges {
            self.drift.aim(&nearest.bodies);
        } else {
            self.drift = Drift::default();
        }
    }
}
