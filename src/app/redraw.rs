//! When a picture that has changed is drawn again. Times are in milliseconds.

/// The page goes on drawing frames for this long after the last thing has happened.
pub const LINGER_MS: f64 = 1200.0;
/// A picture out of sight is drawn once it has been left alone for this long, so that it prints true.
const CALM_MS: f64 = LINGER_MS / 2.0;

#[derive(Default)]
pub struct Redraw {
    /// The time of the last change that has yet to be drawn.
    changed_at: Option<f64>,
}

impl Redraw {
    pub fn note_change(&mut self, now: f64) {
        self.changed_at = Some(now);
    }

    pub fn note_drawn(&mut self) {
        self.changed_at = None;
    }

    pub fn is_pending(&self) -> bool {
        self.changed_at.is_some()
    }

    pub fn is_due(&self, now: f64, is_in_sight: bool) -> bool {
        self.changed_at.is_some_and(|then| is_in_sight || now - then > CALM_MS)
    }
}
