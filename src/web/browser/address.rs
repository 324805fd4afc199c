//! The address bar, which always holds what the page shows.

use std::cell::RefCell;

use wasm_bindgen::JsValue;

use super::{dom, host, notice};
use crate::app::history::{History, Write};
use crate::app::query::{self, PAGE_OPTIONS};
use crate::files::Link;
use crate::words::word;

/// The longest link that the page writes, of 10⁴ listed values, has a fifth of it.
const LONGEST_LINK: usize = 1 << 20;

thread_local! {
    static HISTORY: RefCell<History> = RefCell::default();
}

fn fragment() -> String {
    dom::window().location().hash().unwrap_or_default()
}

/// The page's address, without its fragment.
pub fn of_page() -> String {
    let here = dom::window().location().href().unwrap_or_default();
    here.split('#').next().unwrap_or_default().into()
}

pub fn read() -> Link {
    arrive_at(&fragment())
}

/// The view's link in a fragment that the page is to follow.
pub fn arrive_at(fragment: &str) -> Link {
    HISTORY.with_borrow_mut(History::note_arrival);
    if fragment.len() > LONGEST_LINK {
        notice::problem(word("problem.long-link"));
        return Link::default();
    }
    let mut link = Link::parse(fragment);
    for option in PAGE_OPTIONS {
        link.take(option);
    }
    link
}

/// A view's link as a fragment, with the options that the page was opened with.
pub fn fragment_for(link: &Link) -> String {
    format!("{link}{}", host::options())
}

/// Moves the page's own pairs from the query into the fragment, where the views look for them.
pub fn take_in_query(keys_of: fn(&str) -> Vec<&'static str>) {
    let location = dom::window().location();
    let query = location.search().unwrap_or_default();
    let Some((link, foreign)) = query::merge(&query, read(), keys_of) else { return };
    let fragment = fragment_for(&link);
    let wanted = format!("{}{foreign}{fragment}", of_page().split('?').next().unwrap_or_default());
    let history = dom::window().history();
    // A sandboxed frame, for one, may change only its fragment.
    if history.and_then(|it| it.replace_state_with_url(&JsValue::NULL, "", Some(&wanted))).is_err()
    {
        let _ = location.replace(&fragment);
    }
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
    let is_new_entry = HISTORY.with_borrow_mut(|history| {
        if fragment_for(link) == fragment() {
            history.unwritten = None;
            return false;
        }
        history.note_change(link, &fragment(), dom::now())
    });
    write(link, is_new_entry);
}

/// Corrects the address without a new entry in the history.
pub fn replace(link: &Link) {
    write(link, false);
}

/// The same for a link that is spelt out late, when the user may have gone elsewhere.
pub fn correct(link: &Link) {
    if is_current(link) {
        replace(link);
    }
}

/// Writes what is still unwritten, once it is time for that.
pub fn catch_up() {
    let due = HISTORY.with_borrow_mut(|history| history.take_due(dom::now()));
    if let Some(due) = due.filter(|due| is_current(&due.link)) {
        write(&due.link, due.is_new_entry);
    }
}

fn is_current(link: &Link) -> bool {
    HISTORY.with_borrow(|history| history.is_current(link, &fragment()))
}

fn write(link: &Link, is_new_entry: bool) {
    HISTORY.with_borrow_mut(|history| {
        let overtaken = history.unwritten.take();
        let is_new_entry = is_new_entry || overtaken.is_some_and(|write| write.is_new_entry);
        let wanted = fragment_for(link);
        if fragment() != wanted
            && history.allow_write(dom::now())
            && let Ok(entries) = dom::window().history()
        {
            // A frame shares its history with the page around it.
            let _ = if is_new_entry && !host::is_embedded() {
                entries.push_state_with_url(&JsValue::NULL, "", Some(&wanted))
            } else {
                entries.replace_state_with_url(&JsValue::NULL, "", Some(&wanted))
            };
        }
        history.note_written(link, fragment());
        // Chrome refuses without an error, so only the address itself can tell. It is parsed, since
        // the browser may encode some letters.
        if Link::parse(&fragment()) != Link::parse(&wanted) {
            history.unwritten = Some(Write { link: link.clone(), is_new_entry });
        }
    });
}
