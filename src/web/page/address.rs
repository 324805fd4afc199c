//! The address bar, which always holds what the page shows.

use std::cell::RefCell;

use wasm_bindgen::JsValue;

use super::{dom, host};
use crate::files::Link;

/// Changes that follow each other this closely, like those of a slider's arrow keys, are one entry.
const SAME_ENTRY_MS: f64 = 800.0;

/// These belong to the whole page, and `www/scripts/boot.js` reads them.
const PAGE_OPTIONS: [&str; 3] = ["lang", "embed", "controls"];

#[derive(Default)]
struct Address {
    last_push: Option<f64>,
    /// What the browser refused, and when. Safari limits how often the history may change.
    refused: Option<(String, f64)>,
}

thread_local! {
    static ADDRESS: RefCell<Address> = RefCell::default();
}

fn fragment() -> String {
    dom::window().location().hash().unwrap_or_default()
}

pub fn read() -> Link {
    ADDRESS.take();
    let mut link = Link::parse(&fragment());
    PAGE_OPTIONS.iter().for_each(|option| _ = link.take(option));
    link
}

/// A view's link as a fragment, with the options that the page was opened with.
pub fn fragment_for(link: &Link) -> String {
    format!("{link}{}", host::options())
}

/// Opens a link as if the user had followed it.
pub fn go_to(link: &Link) {
    let _ = dom::window().location().set_hash(&fragment_for(link));
}

/// Records a change that the user made, so that Back undoes it.
pub fn push(link: &Link) {
    let (wanted, now) = (fragment_for(link), dom::now());
    if wanted != fragment() {
        let last = ADDRESS.with_borrow_mut(|address| address.last_push.replace(now));
        let is_same_view = Link::parse(&fragment()).take("view") == link.clone().take("view");
        write(wanted, !is_same_view || last.is_none_or(|last| now - last > SAME_ENTRY_MS));
    }
}

/// Corrects the address without a new entry in the history.
pub fn replace(link: &Link) {
    write(fragment_for(link), false);
}

/// Tries again what the browser refused a second ago.
pub fn catch_up() {
    if let Some((wanted, _)) = ADDRESS
        .with_borrow_mut(|address| address.refused.take_if(|(_, when)| dom::now() - *when > 1000.0))
    {
        write(wanted, false);
    }
}

fn write(fragment: String, is_new_entry: bool) {
    // A frame shares its history with the page around it.
    let is_new_entry = is_new_entry && !host::is_embedded();
    let written = dom::window().history().and_then(|history| match is_new_entry {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(&fragment)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(&fragment)),
    });
    ADDRESS
        .with_borrow_mut(|address| address.refused = written.err().map(|_| (fragment, dom::now())));
}
