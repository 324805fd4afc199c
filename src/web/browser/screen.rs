//! Tells when it is worth measuring an element again. Measuring it in every frame would be slow.

use std::cell::Cell;

use web_sys::Element;

use super::{dom, frames, host};

thread_local! {
    static CHANGES: Cell<u32> = const { Cell::new(0) };
}

pub fn listen() {
    dom::on(&dom::window(), "screenchange", |_| note_change());
}

pub fn note_change() {
    CHANGES.set(CHANGES.get().wrapping_add(1));
    frames::wake();
}

pub struct Watched {
    pub element: Element,
    changes_seen: Option<u32>,
}

impl Watched {
    pub fn new(element: Element) -> Self {
        host::watch_element(&element, true);
        Self { element, changes_seen: None }
    }

    /// Whether its size, its being in sight, the zoom or the theme may differ from the last time.
    pub fn may_have_changed(&mut self) -> bool {
        self.changes_seen.replace(CHANGES.get()) != Some(CHANGES.get())
    }

    pub fn is_in_sight(&self) -> bool {
        !self.element.has_attribute("data-out-of-sight")
    }
}

impl Drop for Watched {
    fn drop(&mut self) {
        host::watch_element(&self.element, false);
    }
}
