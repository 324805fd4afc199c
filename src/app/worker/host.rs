//! What a worker needs from wherever it runs.

use crate::app::messages::FromWorker;

pub trait Host {
    /// In milliseconds.
    fn now(&self) -> f64;
    fn post(&self, message: FromWorker);
}
