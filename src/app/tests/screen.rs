//! A player with a real worker, and frames that the test hands out.

use super::device::TestDevice;
use crate::app::arena::{Player, Source};
use crate::model::PolicyTable;
use crate::settings::Settings;

pub struct Screen {
    pub device: &'static TestDevice,
    pub player: Player,
}

impl Screen {
    pub fn new(device: &'static TestDevice) -> Self {
        Self { device, player: Player::new(device) }
    }

    pub fn playing(device: &'static TestDevice, settings: &Settings, source: Source) -> Self {
        let mut screen = Self::new(device);
        screen.player.play(settings, source);
        screen
    }

    pub fn frozen(settings: &Settings, table: PolicyTable) -> Self {
        Self::playing(TestDevice::new(), settings, Source::Tables(vec![table]))
    }

    /// Lets so many seconds pass, and gives R.
    pub fn after(&mut self, seconds: f64) -> f64 {
        self.steps_in((seconds * 20.0) as u32, 50.0);
        self.player.playback.clark_evans().unwrap()
    }

    pub fn step(&self) -> u32 {
        self.player.playback.moment().map_or(0, |moment| moment.step)
    }

    pub fn frame(&mut self, milliseconds: f64) {
        self.player.frame(self.device.wait(milliseconds));
        self.device.deliver();
    }

    pub fn steps_in(&mut self, frames: u32, milliseconds: f64) -> u32 {
        let before = self.step();
        for _ in 0..frames {
            self.frame(milliseconds);
        }
        self.step() - before
    }
}
