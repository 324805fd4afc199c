//! The pace of a round. The forager walks on by itself, and a tap turns it. Times are in milliseconds.
//!
//! After a turn it stands for a moment, so that a person can see what is ahead and turn again. At
//! one steady pace, people react too late for skill to show.

use super::messages::{Glimpse, STEPS_IN_A_ROUND};

const STEP_MS: f64 = 250.0;
const LOOK_MS: f64 = 700.0;
/// Quicker taps wait, so that drumming does not use up a round.
const SHORTEST_STEP_MS: f64 = 150.0;
/// A longer gap between frames means that the page was out of sight.
const LONGEST_GAP_MS: f64 = 1000.0;

#[derive(Default)]
pub struct Round {
    /// `None` until the world is ready.
    pub glimpse: Option<Glimpse>,
    pub meals: u32,
    /// It waits for a tap, at first and after the page was out of sight.
    pub is_running: bool,
    /// The time since the last glimpse.
    pub age: f64,
    wants_turn: bool,
    is_waiting: bool,
    last_frame: Option<f64>,
}

impl Round {
    pub fn tap(&mut self) {
        if self.is_running {
            self.wants_turn = true;
        } else {
            self.is_running = true;
            self.age = 0.0;
            self.last_frame = None;
        }
    }

    /// Whether the next step is a turn, if it is due now.
    pub fn frame(&mut self, now: f64) -> Option<bool> {
        let gap = now - self.last_frame.replace(now).unwrap_or(now);
        self.is_running &= gap < LONGEST_GAP_MS;
        self.age += gap;
        let glimpse = self.glimpse.as_ref().filter(|glimpse| glimpse.step < STEPS_IN_A_ROUND)?;
        let due = match self.wants_turn {
            true => SHORTEST_STEP_MS,
            false if glimpse.turned || glimpse.step == 0 => LOOK_MS,
            false => STEP_MS,
        };
        if !self.is_running || self.is_waiting || self.age < due {
            return None;
        }
        self.is_waiting = true;
        Some(std::mem::take(&mut self.wants_turn))
    }

    pub fn see(&mut self, glimpse: Glimpse) {
        self.meals += u32::from(glimpse.ate);
        self.glimpse = Some(glimpse);
        self.is_waiting = false;
        self.age = 0.0;
    }

    pub fn steps_left(&self) -> u32 {
        STEPS_IN_A_ROUND - self.glimpse.as_ref().map_or(0, |glimpse| glimpse.step)
    }
}
