//! Messages: problems, which are alerts, and remarks, which are not.

use std::sync::atomic::{AtomicBool, Ordering};

use web_sys::Element;

use super::dom::{self, Node};
use crate::files::Link;
use crate::words::say;

/// A message may quote a link or a file, and must still leave the page usable.
const MOST_LETTERS: usize = 1200;

pub fn wire() {
    for notice in dom::page().find_all(".notice") {
        for button in notice.find_all("button") {
            let notice = notice.clone();
            dom::on(&button, "click", move |_| set(&notice, ""));
        }
    }
}

pub fn problem(text: &str) {
    set(&dom::page().find("#problem"), text);
}

/// Takes this problem away, if it is still the one on show.
pub fn withdraw(text: &str) {
    if dom::page().find("#problem p").text_content().is_some_and(|shown| shown == text) {
        problem("");
    }
}

/// A panic's message. The first stays, since those that follow from it would hide the cause.
pub fn fatal(text: &str) {
    static HAS_PANICKED: AtomicBool = AtomicBool::new(false);
    if !HAS_PANICKED.swap(true, Ordering::Relaxed) {
        problem(text);
    }
}

/// Adds the Retry button to the problem on show.
pub fn offer_retry() {
    retry_button().set_shown(true);
}

pub fn retry_button() -> Element {
    dom::page().find("#problem [data-action=retry]")
}

/// Shows a link's faults, if it has any. Among them are the names that its view left untaken.
pub fn faults(mut faults: Vec<String>, rest: &Link) {
    faults.extend(rest.names().map(|name| say!("problem.unknown-name", name)));
    if !faults.is_empty() {
        problem(&faults.join(" "));
    }
}

pub fn remark(text: &str) {
    set(&dom::page().find("#remark"), text);
}

/// Tells those who use a screen reader of something that others can see has happened.
pub fn announce(text: &str) {
    dom::page().find("#announcement").set_text(text);
}

pub fn clear() {
    problem("");
    remark("");
}

fn set(notice: &Element, text: &str) {
    let text = &match text.char_indices().nth(MOST_LETTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    };
    notice.set_shown(!text.is_empty());
    match notice.id().as_str() {
        "problem" => {
            set_alert(&notice.find("p"), text);
            retry_button().set_shown(false);
        }
        _ => notice.find("p").set_text(text),
    }
}

/// Shows a problem in its own place. The element is an alert only while it has one.
pub fn set_alert(element: &Element, text: &str) {
    if text.is_empty() {
        let _ = element.remove_attribute("role");
    } else {
        element.set("role", "alert");
    }
    element.set_shown(!text.is_empty());
    element.set_text(text);
}
