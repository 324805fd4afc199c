//! An arena's playback with a real worker, and frames that the test hands out.

use super::local_worker::LocalWorker;
use crate::app::arena::Playback;
use crate::app::messages::{Command, Event, StepBatch, Touch};
use crate::model::PolicyTable;
use crate::settings::Settings;

pub struct Screen {
    pub playback: Playback,
    pub worker: LocalWorker,
    time: f64,
}

impl Screen {
    pub fn watching(worker: LocalWorker, settings: &Settings) -> Self {
        let mut playback = Playback::default();
        playback.reset(settings);
        playback.is_playing = true;
        playback.steps_per_second = 15.0;
        playback.layers.time_lapse = true;
        Self { playback, worker, time: 0.0 }
    }

    pub fn frozen(settings: &Settings, table: PolicyTable) -> Self {
        let mut worker = LocalWorker::default();
        worker.send(Command::Show(*settings, vec![table]));
        Self::watching(worker, settings)
    }

    pub fn touch(&mut self, touch: Touch) {
        self.worker.send(Command::Touch(touch));
        self.playback.note_touch();
    }

    /// Lets so many seconds pass, and gives R.
    pub fn after(&mut self, seconds: f64) -> f64 {
        self.steps_in((seconds * 20.0) as u32, 50.0);
        self.playback.clark_evans().unwrap()
    }

    pub fn answer(&mut self) -> Option<StepBatch> {
        self.worker.send(Command::Watch(self.playback.request()?));
        let Some(Event::Steps(batch)) = self.worker.events().pop() else { panic!("no steps") };
        Some(batch)
    }

    pub fn step(&self) -> u32 {
        self.playback.moment().map_or(0, |moment| moment.step)
    }

    pub fn steps_in(&mut self, frames: u32, milliseconds: f64) -> u32 {
        let before = self.step();
        for _ in 0..frames {
            self.time += milliseconds;
            self.playback.frame(self.time);
            if let Some(batch) = self.answer() {
                self.playback.receive(batch);
            }
        }
        self.step() - before
    }
}
