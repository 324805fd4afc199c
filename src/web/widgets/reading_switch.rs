//! The switch between the two readings of the paper, and the links that name one.

use std::cell::RefCell;
use std::rc::Weak;

use web_sys::Element;

use crate::app::reading::KEY;
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::Choice;
use crate::web::browser::dom::{self, Node};

/// Puts a switch into a view's `.reading-holder`, and gives it.
pub fn add_switch(root: &Element) -> Element {
    let switch = dom::from_template("reading-switch");
    root.find(".reading-holder").add(&switch);
    switch
}

/// Puts in a switch between the two readings alone, and hands `owner` each one that is chosen.
pub fn on_choice<T: 'static>(owner: &Weak<RefCell<T>>, root: &Element, take: fn(&mut T, Reading)) {
    let owner = Weak::clone(owner);
    dom::on(&add_switch(root), "input", move |event| {
        if let Some(reading) = Reading::named(&dom::target(event).value()) {
            carry_to_other_views(reading);
            dom::update(&owner, move |owner| take(owner, reading));
        }
    });
}

/// Sets the view's switch to the choice with this name, or to none.
pub fn set_switch(root: &Element, name: &str) {
    root.check(KEY, name);
}

/// Shows those texts that belong to this reading, and hides the other's.
pub fn show_texts(root: &Element, reading: Reading) {
    root.show_parts("data-reading", reading.name());
}

/// Makes each link within `root` to one of these views name this reading.
pub fn name_in_links(root: &Element, views: &[&str], name: &str) {
    for view in views {
        for anchor in root.find_all(&format!("a[href^='#view={view}']")) {
            let mut link = Link::parse(&anchor.get("href"));
            link.take(KEY);
            anchor.set("href", &link.and(KEY, name).to_string());
        }
    }
}

/// Makes the page's tabs open the other views with a reading that the user has chosen in one.
pub fn carry_to_other_views(reading: Reading) {
    name_in_links(&dom::page().find(".masthead"), &["tour", "figures", "why"], reading.name());
}
