//! The article around an embedded page: what it has asked for, and what it is told.
//! `www/scripts/parent.js` does the talking.

use std::cell::{Cell, RefCell};

use wasm_bindgen::prelude::*;
use web_sys::File;

use super::dom::{self, Node};
use crate::app::embedding::State;

#[wasm_bindgen]
extern "C" {
    /// The link that its element's attributes make.
    #[wasm_bindgen(js_name = parentsLink)]
    pub fn link() -> Option<String>;

    /// The file that its element's `src` names.
    #[wasm_bindgen(js_name = parentsFile)]
    pub fn file() -> Option<File>;

    /// Whether the page is to play or to hold still, if anybody has said.
    #[wasm_bindgen(js_name = wishToPlay)]
    pub fn wish_to_play() -> Option<bool>;

    #[wasm_bindgen(js_name = setWishToPlay)]
    pub fn set_wish_to_play(is_playing: bool);

    #[wasm_bindgen(js_name = tellState)]
    fn tell_state(json: &str);
}

thread_local! {
    static TOLD: RefCell<Option<State>> = const { RefCell::new(None) };
    static WISHES: Cell<u32> = const { Cell::new(0) };
}

/// Calls `action` with each wish to play or to hold still.
pub fn on_wish(action: fn(bool)) {
    dom::on(&dom::window(), "playingchange", move |_| {
        WISHES.set(WISHES.get().wrapping_add(1));
        wish_to_play().into_iter().for_each(action);
    });
}

/// Lets an arena take each such wish once, whenever it is next on show.
pub struct Wishes(u32);

impl Wishes {
    pub fn from_now_on() -> Self {
        Self(WISHES.get())
    }

    pub fn take(&mut self) -> Option<bool> {
        (std::mem::replace(&mut self.0, WISHES.get()) != self.0).then(wish_to_play)?
    }
}

/// Tells it of a state that is new.
pub fn tell(state: State) {
    if TOLD.with_borrow(|told| told.as_ref() != Some(&state)) {
        tell_state(&state.to_json());
        TOLD.set(Some(state));
    }
}

/// Whether any of these parts is on show, as all are in a whole view.
pub fn shows_any(names: &[&str]) -> bool {
    let parts = parts();
    parts.is_empty() || parts.iter().any(|part| names.contains(&part.as_str()))
}

/// The names of the parts to show, or none for a whole view.
pub fn parts() -> Vec<String> {
    dom::page().get("data-parts").split_whitespace().map(String::from).collect()
}
