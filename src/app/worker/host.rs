//! What a worker needs from wherever it runs.

use crate::app::messages::Event;

pub trait Host {
    /// In milliseconds.
    fn now(&self) -> f64;
    /// Sends an event to the page.
    fn post(&self, event: Event);
}
