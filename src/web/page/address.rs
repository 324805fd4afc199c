//! The address bar, which always holds what the page shows.

use std::cell::RefCell;
use std::collections::VecDeque;

use wasm_bindgen::JsValue;

use super::dom::{self, Node};
use super::{host, notice};
use crate::files::Link;
use crate::words::word;

/// The longest link that the page writes, of 10⁴ listed values, has a fifth of it.
const LONGEST_LINK: usize = 1 << 20;

/// Changes that follow each other this closely, like those of a slider's arrow keys, are one entry.
const SAME_ENTRY_MS: f64 = 800.0;

/// Browsers limit how often the history may change, Safari to 100 times in 30 s. Past its limit,
/// Chrome does not even follow links. So after a burst of writes, the next ones are spaced out.
const BURST_WRITES: usize = 30;
const BURST_MS: f64 = 30_000.0;
const SPACING_MS: f64 = 500.0;

/// These belong to the whole page, and `www/scripts/boot.js` reads them.
pub const PAGE_OPTIONS: [&str; 3] = ["lang", "embed", "controls"];

/// Holds the [`stamp`] of the last write. It is in the document, which both programs share.
const LAST_STAMP: &str = "data-stamp";

#[derive(Default)]
struct Address {
    last_push: Option<f64>,
    /// The times of the latest writes, up to [`BURST_WRITES`] of them.
    writes: VecDeque<f64>,
    /// What has been put off or refused, and whether it is a new entry.
    unwritten: Option<(Link, bool)>,
}

impl Address {
    fn is_rested(&self, now: f64) -> bool {
        self.writes.back().is_none_or(|last| now - last > SPACING_MS)
    }

    /// Counts a write, unless it has to wait.
    fn allow_write(&mut self, now: f64) -> bool {
        if self.writes.len() == BURST_WRITES {
            if now - self.writes[0] < BURST_MS && !self.is_rested(now) {
                return false;
            }
            self.writes.pop_front();
        }
        self.writes.push_back(now);
        true
    }
}

thread_local! {
    static ADDRESS: RefCell<Address> = RefCell::default();
}

fn fragment() -> String {
    dom::window().location().hash().unwrap_or_default()
}

pub fn read() -> Link {
    ADDRESS.with_borrow_mut(|address| {
        address.last_push = None;
        address.unwritten = None;
    });
    let fragment = fragment();
    if fragment.len() > LONGEST_LINK {
        notice::problem(word("problem.long-link"));
        return Link::default();
    }
    let mut link = Link::parse(&fragment);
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
        ADDRESS.with_borrow_mut(|address| address.unwritten = None);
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

/// Writes what is still unwritten, once it is time for that.
pub fn catch_up() {
    let due = ADDRESS.with_borrow_mut(|address| {
        let is_due = address.unwritten.is_some() && address.is_rested(dom::now());
        address.unwritten.take_if(|_| is_due)
    });
    if let Some((link, is_new_entry)) = due.filter(|(link, _)| is_current(link)) {
        write(&link, is_new_entry);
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
    let overtaken = ADDRESS.with_borrow_mut(|address| address.unwritten.take());
    let is_new_entry = is_new_entry || overtaken.is_some_and(|(_, was_new)| was_new);
    let wanted = fragment_for(link);
    // Parsed, since the browser may encode some letters.
    let is_written = || Link::parse(&fragment()) == Link::parse(&wanted);
    if fragment() != wanted
        && ADDRESS.with_borrow_mut(|address| address.allow_write(dom::now()))
        && let Ok(history) = dom::window().history()
    {
        // A frame shares its history with the page around it.
        let _ = if is_new_entry && !host::is_embedded() {
            history.push_state_with_url(&JsValue::NULL, "", Some(&wanted))
        } else {
            history.replace_state_with_url(&JsValue::NULL, "", Some(&wanted))
        };
    }
    dom::page().set(LAST_STAMP, &stamp(link));
    // Chrome refuses without an error, so only the address itself can tell.
    if !is_written() {
        ADDRESS.with_borrow_mut(|address| address.unwritten = Some((link.clone(), is_new_entry)));
    }
}
