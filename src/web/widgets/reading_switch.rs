//! The switch between the two readings of the paper, and the links that name one.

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

/// Sets the view's switch to the choice with this name, or to none.
pub fn set_switch(root: &Element, name: &str) {
    for choice in root.find_all("[name=reading]") {
        choice.input().set_checked(choice.value() == name);
    }
}

/// Shows those texts that belong to this reading, and hides the other's.
pub fn show_texts(root: &Element, reading: Reading) {
    for text in root.find_all("[data-reading]") {
        text.set_shown(text.get("data-reading") == reading.name());
    }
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
    name_in_links(&dom::page().find(".masthead"), &["tour", "figures", "theory"], reading.name());
}
