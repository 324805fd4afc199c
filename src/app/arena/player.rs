//! The one player of foragers. It is given settings and a source of policies.
//!
//! It asks its worker for steps only in [`Player::frame`], so it stops when the frames do: in a
//! hidden tab, behind another view, and in an embedded page that is off screen.

use super::gesture::Tool;
use super::playback::Playback;
use super::scene::{Layer, Layers};
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::handle::{Pending, WorkerHandle};
use crate::app::messages::{Command, Program, StepBatch, Touch};
use crate::app::phrases::count;
use crate::model::PolicyTable;
use crate::settings::{Choice, Settings};
use crate::study::RunResult;
use crate::words::say;

/// Steps a second at each place of the speed slider.
pub const SPEEDS: [f64; 8] = [1.0, 3.0, 8.0, 15.0, 30.0, 60.0, 150.0, 400.0];
pub const USUAL_SPEED: f64 = 15.0;
/// Long enough for trained foragers to find each other in a new world.
const STEPS_TO_SETTLE: u32 = 3000;

/// Where the foragers' policies come from.
pub enum Source<'a> {
    /// Whatever this worker has: a training as it goes on, or a file that it has opened.
    Worker(&'a WorkerHandle),
    Stored(&'a RunResult),
    /// A table for each group, or one for all.
    Tables(Vec<PolicyTable>),
}

choices! {
    pub enum Action {
        PlayOrPause = "play",
        SkipAhead = "skip",
        NewWorld = "new-world",
        FollowNext = "next-agent",
        ScatterEveryone = "scatter",
    }
}

/// All that the player's controls and its legend show.
#[derive(Clone, Copy, PartialEq)]
pub struct Controls {
    pub settings: Settings,
    pub tool: Tool,
    pub layers: Layers,
    pub steps_per_second: f64,
    pub is_playing: bool,
    /// Whether the world moves by itself, rather than being moved on by the player's owner.
    pub is_live: bool,
    pub has_followers: bool,
}

pub struct Player {
    device: Device,
    pub playback: Playback,
    pub tool: Tool,
    /// The number of the world on show, where worlds are counted.
    pub world_number: Option<usize>,
    /// Whether the first kind are loners, and the second followers.
    pub has_followers: bool,
    worker: Option<WorkerHandle>,
    steps: Pending<Option<StepBatch>>,
}

impl Player {
    pub fn new(device: Device) -> Self {
        let mut player = Self {
            device,
            playback: Playback::default(),
            tool: Tool::default(),
            world_number: None,
            has_followers: false,
            worker: None,
            steps: Pending::default(),
        };
        player.playback.is_playing = !device.prefers_reduced_motion();
        player.set_view(USUAL_SPEED, &[Layer::TimeLapse]);
        player
    }

    /// Starts on a new world.
    pub fn play(&mut self, settings: &Settings, source: Source) {
        let frozen = |tables| {
            let worker = WorkerHandle::start(self.device, Program::Lab);
            worker.send(Command::Show(*settings, tables));
            worker
        };
        let worker = match source {
            Source::Worker(worker) => worker.clone(),
            Source::Stored(result) => frozen(result.tables()),
            Source::Tables(tables) => frozen(tables),
        };
        self.clear(settings);
        self.worker = Some(worker);
        self.playback.new_world();
    }

    /// Empties the arena, and lets its worker go. An owner may fill it with [`Playback::jump`].
    pub fn clear(&mut self, settings: &Settings) {
        self.worker = None;
        self.has_followers = false;
        self.steps = Pending::default();
        self.playback.reset(settings);
    }

    /// Gives foragers whose policies are frozen another one, where they stand.
    pub fn adopt(&self, table: PolicyTable) {
        self.adopt_by_group(vec![table]);
    }

    /// The same with a table for each group, as the playback's settings now have them.
    pub fn adopt_by_group(&self, tables: Vec<PolicyTable>) {
        if let Some(worker) = &self.worker {
            worker.send(Command::Adopt(*self.playback.settings(), tables));
        }
    }

    /// Lets foragers whose policies are frozen see this far, where they stand.
    pub fn set_visual_range(&self, range: f64) {
        if let Some(worker) = &self.worker {
            worker.send(Command::SetVisualRange(range));
        }
    }

    pub fn touch(&mut self, touch: Touch) {
        if let Some(worker) = &self.worker {
            worker.send(Command::Touch(touch));
            self.playback.note_touch();
        }
    }

    /// Sets the speed, and shows only these layers.
    pub fn set_view(&mut self, steps_per_second: f64, layers: &[Layer]) {
        self.playback.steps_per_second = steps_per_second;
        for &layer in Layer::ALL {
            *self.playback.layers.switch(layer) = layers.contains(&layer);
        }
    }

    /// Names the things in the scene, and slows it down enough to read them.
    pub fn set_labelled(&mut self, is_labelled: bool) {
        if std::mem::replace(&mut self.playback.layers.labels, is_labelled) != is_labelled {
            self.playback.steps_per_second = if is_labelled { SPEEDS[1] } else { USUAL_SPEED };
            self.tool = if is_labelled { Tool::Follow } else { Tool::default() };
        }
    }

    /// Skips to where the foragers have found each other, if they do.
    pub fn skip_ahead(&mut self) {
        self.playback.skip_ahead(STEPS_TO_SETTLE);
    }

    /// A world that is playing gets there by itself.
    pub fn skip_ahead_if_paused(&mut self) {
        if !self.playback.is_playing {
            self.skip_ahead();
        }
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::PlayOrPause => self.playback.is_playing = !self.playback.is_playing,
            Action::SkipAhead => self.skip_ahead(),
            Action::NewWorld => self.playback.new_world(),
            Action::FollowNext => {
                self.tool = Tool::Follow;
                self.playback.follow(self.playback.selected() + 1);
            }
            Action::ScatterEveryone => self.touch(Touch::ScatterEveryone),
        }
    }

    /// Moves on to the frame at this time, in milliseconds.
    pub fn frame(&mut self, now: f64) {
        self.frame_observing(now, &mut |_| {});
    }

    /// The same, for an owner who measures the steps as they arrive.
    pub fn frame_observing(&mut self, now: f64, observe: &mut dyn FnMut(&StepBatch)) {
        self.playback.is_following = self.tool == Tool::Follow || self.playback.layers.knowledge;
        if let Some(Some(batch)) = self.steps.take() {
            observe(&batch);
            self.playback.add(batch);
        }
        self.playback.frame(now);
        if let Some(worker) = self.worker.as_ref().filter(|_| !self.steps.is_waiting())
            && let Some(watch) = self.playback.request()
        {
            self.steps = worker.ask(watch);
        }
    }

    /// Whether steps have been asked for and are yet to arrive.
    pub fn is_waiting(&self) -> bool {
        self.steps.is_waiting() || self.playback.has_urgent_request()
    }

    pub fn controls(&self) -> Controls {
        let Playback { layers, steps_per_second, is_playing, .. } = self.playback;
        let (settings, is_live) = (*self.playback.settings(), self.worker.is_some());
        let Self { tool, has_followers, .. } = *self;
        Controls { settings, tool, layers, steps_per_second, is_playing, is_live, has_followers }
    }

    /// The caption that says how far the world is.
    pub fn clock(&self) -> Option<String> {
        let moment = self.playback.moment()?;
        let step = count(moment.step);
        Some(match (self.world_number, self.playback.settings().ramp_length) {
            (Some(start), _) => say!("restarts.title", start, step),
            (None, 0) => say!("arena.step", step),
            (None, _) => say!("arena.step-on-ramp", step, range = moment.visual_range),
        })
    }
}
