//! The address bar, which always holds what the page shows.

use std::cell::RefCell;

use wasm_bindgen::JsValue;

use super::dom::{self, Node};
use super::host;
use crate::files::Link;

/// Changes that follow each other this closely, like those of a slider's arrow keys, are one entry.
const SAME_ENTRY_MS: f64 = 800.0;

/// These belong to the whole page, and `www/scripts/boot.js` reads them.
const PAGE_OPTIONS: [&str; 3] = ["lang", "embed", "controls"];

/// Holds the [`stamp`] of the last write. It is in the document, which both programs share.
const LAST_STAMP: &str = "data-stamp";

#[derive(Default)]
struct Address {
    last_push: Option<f64>,
    /// What the browser refused, and when. Safari limits how often the history may change.
    refused: Option<(Link, f64)>,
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

/// Records a change that the user made, so that Back undoes it. A change that is reported late, when
/// the user has already gone elsewhere, leaves the address alone.
pub fn push(link: &Link) {
    if is_current(link) {
        enter(link);
    }
}

/// Records that the page has turned to this link's view.
pub fn enter(link: &Link) {
    if fragment_for(link) == fragment() {
        return dom::page().set(LAST_STAMP, &stamp(link));
    }
    let now = dom::now();
    let last = ADDRESS.with_borrow_mut(|address| address.last_push.replace(now));
    write(link, !is_current(link) || last.is_none_or(|last| now - last > SAME_ENTRY_MS));
}

/// Corrects the address without a new entry in the history.
pub fn replace(link: &Link) {
    write(link, false);
}

/// Tries again what the browser refused a second ago.
pub fn catch_up() {
    let due = ADDRESS.with_borrow_mut(|address| {
        address.refused.take_if(|(_, when)| dom::now() - *when > 1000.0)
    });
    if let Some((link, _)) = due.filter(|(link, _)| is_current(link)) {
        write(&link, false);
    }
}

/// The link's view, and the address as it is now.
fn stamp(link: &Link) -> String {
    link.clone().take("view").unwrap_or_default() + &fragment()
}

/// Whether the link's view wrote the address last, and the user has not moved on since. A browser
/// changes the address some time before it tells the page.
fn is_current(link: &Link) -> bool {
    dom::page().get(LAST_STAMP) == stamp(link)
}

fn write(link: &Link, is_new_entry: bool) {
    // A frame shares its history with the page around it.
    let is_new_entry = is_new_entry && !host::is_embedded();
    let wanted = fragment_for(link);
    let written = dom::window().history().and_then(|history| match is_new_entry {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(&wanted)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(&wanted)),
    });
    dom::page().set(LAST_STAMP, &stamp(link));
    let refused = written.err().map(|_| (link.clone(), dom::now()));
    ADDRESS.with_borrow_mut(|address| address.refused = refused);
}
