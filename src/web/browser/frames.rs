//! The loop of animation frames. It stops soon after the last thing has happened, so that a page at
//! rest uses no processor.

use std::cell::{Cell, OnceCell};

use wasm_bindgen::prelude::*;

use crate::app::redraw::LINGER_MS;

thread_local! {
    static CALLBACK: OnceCell<Closure<dyn Fn(f64)>> = const { OnceCell::new() };
    /// It stays true through a frame, so no frame follows one that has panicked.
    static IS_RUNNING: Cell<bool> = const { Cell::new(false) };
    /// When the loop may stop. `None` if something has happened since the last frame.
    static END: Cell<Option<f64>> = const { Cell::new(None) };
}

/// Calls `draw` with the time of each frame, in milliseconds.
pub fn start(draw: fn(f64)) {
    let callback = Closure::new(move |now: f64| {
        END.set(END.get().or(Some(now + LINGER_MS)));
        draw(now);
        IS_RUNNING.set(false);
        if END.get().is_none_or(|end| now < end) {
            request_frame();
        }
    });
    CALLBACK.with(|cell| _ = cell.set(callback));
    wake();
}

/// Keeps the frames coming for [`LINGER_MS`]. Every event that is handled does so, and whatever
/// waits longer than that must do so itself.
pub fn wake() {
    END.set(None);
    request_frame();
}

fn request_frame() {
    CALLBACK.with(|callback| {
        if let Some(callback) = callback.get()
            && !IS_RUNNING.replace(true)
            && let Some(window) = web_sys::window()
        {
            let _ = window.request_animation_frame(callback.as_ref().unchecked_ref());
        }
    });
}
