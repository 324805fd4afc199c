//! Plays a worker's world at a watchable speed, whatever the screen's frame rate.

use std::collections::VecDeque;

use super::density::Density;
use super::scene::{Layers, Scene};
use crate::app::messages::{Moment, StepBatch, Watch};
use crate::model::Sight;
use crate::settings::Settings;

/// A longer gap between frames, as after the tab was hidden, counts as this long.
const LONGEST_FRAME_SECONDS: f64 = 0.1;
/// The steps held ready cover this long, more than a training's slice.
const BUFFER_SECONDS: f64 = 0.25;
const TRAIL_STEPS: usize = 30;
/// Long enough for trained foragers to find each other in a new world.
pub const STEPS_TO_SETTLE: u32 = 3000;

#[derive(Default)]
pub struct Playback {
    pub is_playing: bool,
    pub steps_per_second: f64,
    pub layers: Layers,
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
    /// What to ask for next, apart from the number of steps.
    next_request: Watch,
    requests_made: u32,
    /// Whether the last request has yet to be answered.
    is_waiting: bool,
    last_frame: f64,
    has_changed: bool,
}

impl Playback {
    /// Forgets the world on show, and waits for one with these settings.
    pub fn reset(&mut self, settings: &Settings) {
        self.settings = *settings;
        self.next_request = Watch::default();
        self.is_waiting = false;
        self.past.clear();
        self.coming.clear();
        self.has_changed = true;
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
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

    pub fn select(&mut self, agent: usize) {
        self.next_request.selected = agent % self.settings.agents as usize;
        self.has_changed = true;
    }

    /// The moment on show.
    pub fn moment(&self) -> Option<&Moment> {
        self.past.back()
    }

    /// The state in which the selected agent takes the step on show.
    pub fn knowledge(&self) -> Option<(Sight, usize)> {
        self.moment().map(|moment| (self.coming.front().unwrap_or(moment).saw, moment.counter))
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
            selected: self.selected(),
            layers: self.layers,
        })
    }

    /// Moves on to the frame at this time, in milliseconds.
    pub fn frame(&mut self, now: f64) {
        let seconds = (now - std::mem::replace(&mut self.last_frame, now)) / 1000.0;
        if self.is_playing {
            self.advance(seconds.min(LONGEST_FRAME_SECONDS) * self.steps_per_second);
        }
    }

    /// What to ask of the worker now, if anything. One request is under way at a time.
    pub fn request(&mut self) -> Option<Watch> {
        let enough = (self.steps_per_second * BUFFER_SECONDS) as usize + 2;
        let Watch { new_world, skip, selected, .. } = self.next_request;
        if self.is_waiting || !(self.coming.len() < enough || new_world || skip > 0) {
            return None;
        }
        self.is_waiting = true;
        self.requests_made = self.requests_made.wrapping_add(1);
        let wanted =
            std::mem::replace(&mut self.next_request, Watch { selected, ..Watch::default() });
        Some(Watch { request: self.requests_made, steps: enough as u32 / 2, ..wanted })
    }

    /// Takes the answer to the last request, and no other.
    pub fn receive(&mut self, batch: StepBatch) {
        if self.is_waiting && batch.request == self.requests_made {
            self.is_waiting = false;
            self.add(batch);
        }
    }

    /// Shows a batch's last moment at once.
    pub fn jump(&mut self, batch: StepBatch) {
        self.add(batch);
        self.advance(self.coming.len() as f64);
    }

    fn add(&mut self, batch: StepBatch) {
        // It was on its way when the world was changed.
        if self.next_request.new_world || (!batch.starts_anew && self.past.is_empty()) {
            return;
        }
        let mut moments = batch.moments.into_iter();
        if batch.starts_anew {
            self.set_targets(batch.targets);
            self.phase = 0.0;
            self.density = Density::default();
            self.past = moments.next().into_iter().collect();
            self.coming.clear();
            self.has_changed = true;
        }
        self.coming.extend(moments);
    }

    fn set_targets(&mut self, targets: Vec<[f32; 2]>) {
        self.targets = targets;
        self.target_changes = self.target_changes.wrapping_add(1);
    }

    fn advance(&mut self, steps: f64) {
        self.has_changed = true;
        self.phase += steps;
        while self.phase >= 1.0 {
            let Some(mut moment) = self.coming.pop_front() else { break };
            if !moment.moved_targets.is_empty() {
                self.set_targets(std::mem::take(&mut moment.moved_targets));
            }
            self.phase -= 1.0;
            if self.layers.density {
                self.density.add(&moment.bodies);
            }
            self.past.push_back(moment);
            if self.past.len() > TRAIL_STEPS {
                self.past.pop_front();
            }
        }
        // Time that a slow worker could not fill is dropped, not caught up on.
        if self.coming.is_empty() {
            self.phase = 0.0;
        }
    }
}
