//! When the address bar may be written, and which changes become entries of the history.

use std::collections::VecDeque;

use crate::files::Link;

/// Changes that follow each other this closely, like those of a slider's arrow keys, are one entry.
const SAME_ENTRY_MS: f64 = 800.0;

/// Browsers limit how often the history may change, Safari to 100 times in 30 s. Past its limit,
/// Chrome does not even follow links. So after a burst of writes, the next ones are spaced out.
const BURST_WRITES: usize = 30;
const BURST_MS: f64 = 30_000.0;
const SPACING_MS: f64 = 500.0;

/// A link for the address bar.
#[derive(Clone, Debug, PartialEq)]
pub struct Write {
    pub link: Link,
    pub is_new_entry: bool,
}

#[derive(Default)]
pub struct History {
    last_change: Option<f64>,
    /// The times of the latest writes, up to [`BURST_WRITES`] of them.
    writes: VecDeque<f64>,
    /// What has been put off, or dropped by the browser.
    pub unwritten: Option<Write>,
    /// The view that wrote last, and the fragment as it was then.
    last_written: Option<(String, String)>,
}

impl History {
    /// The user has followed a link, which overrides whatever was on its way.
    pub fn note_arrival(&mut self) {
        self.last_change = None;
        self.unwritten = None;
    }

    pub fn note_written(&mut self, link: &Link, fragment: String) {
        self.last_written = Some((view_of(link), fragment));
    }

    /// Whether the link's view wrote the address last, and the user has not moved on since. A
    /// browser changes the address some time before it tells the page.
    pub fn is_current(&self, link: &Link, fragment: &str) -> bool {
        self.last_written.as_ref().is_some_and(|last| last.0 == view_of(link) && last.1 == fragment)
    }

    /// Notes a change by the user, and returns whether Back should undo it by itself.
    pub fn note_change(&mut self, link: &Link, fragment: &str, now: f64) -> bool {
        let last = self.last_change.replace(now);
        !self.is_current(link, fragment) || last.is_none_or(|last| now - last > SAME_ENTRY_MS)
    }

    /// Counts a write, unless it has to wait.
    pub fn allow_write(&mut self, now: f64) -> bool {
        if self.writes.len() == BURST_WRITES {
            if now - self.writes[0] < BURST_MS && !self.is_rested(now) {
                return false;
            }
            self.writes.pop_front();
        }
        self.writes.push_back(now);
        true
    }

    /// What is still unwritten, once it is time for it.
    pub fn take_due(&mut self, now: f64) -> Option<Write> {
        let is_rested = self.is_rested(now);
        self.unwritten.take_if(|_| is_rested)
    }

    fn is_rested(&self, now: f64) -> bool {
        self.writes.back().is_none_or(|last| now - last > SPACING_MS)
    }
}

fn view_of(link: &Link) -> String {
    link.clone().take("view").unwrap_or_default()
}
