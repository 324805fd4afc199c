//! The part of the Share dialog that gives authors the code for their own page, with a preview.

use std::cell::RefCell;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::app::embedding::Embedding;
use crate::files::Link;
use crate::web::browser::dom::{self, Node};
use crate::web::browser::{address, host};
use crate::words::word;

/// Those that are ticked at first, where the view has them.
const FIRST_CHOICES: [&str; 2] = ["figure", "arena"];
/// In CSS pixels, until the preview has one.
const USUAL_HEIGHT: i32 = 480;

thread_local! {
    static LINK: RefCell<Link> = RefCell::default();
}

/// The names of a view's parts, in the order of the document.
pub fn parts_of(view: &Element) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for part in view.find_all("[data-part]") {
        for name in part.get("data-part").split_whitespace() {
            if !names.iter().any(|known| known == name) {
                names.push(name.into());
            }
        }
    }
    names
}

fn section() -> Element {
    dom::page().find("#embed-code")
}

pub fn wire() {
    for kind in ["toggle", "change"] {
        dom::on(&section(), kind, |_| show());
    }
    dom::on(&section().find("textarea"), "focus", |event| {
        show_code();
        // A text area selects like any input.
        dom::target(event).input().select();
    });
    dom::on(&section().find("[data-action=copy-code]"), "click", |_| {
        section().find("textarea").take_focus();
        host::copy(&section().find("textarea").value(), &section().find(".copied"));
    });
    dom::on(&dom::page().find("#share"), "close", |_| section().set_flag("open", false));
}

/// Offers the parts of this view, as its link shows it.
pub fn offer(link: &Link, view: &Element) {
    LINK.set(link.clone());
    // The single file has no script for authors to load.
    section().set_shown(host::is_site());
    let choices = section().find(".part-choices");
    let names = parts_of(view);
    let first = FIRST_CHOICES.into_iter().find(|first| names.iter().any(|name| name == first));
    choices.set_text("");
    for name in names.iter().filter(|name| *name != "controls") {
        let choice = dom::from_template("part-choice");
        choice.find("input").set("value", name);
        choice.find("input").input().set_checked(Some(name.as_str()) == first);
        choice.find("span").set_text(word(&format!("part.{name}")));
        choices.add(&choice);
    }
}

fn with_embedding<T>(action: impl FnOnce(Embedding) -> T) -> T {
    let page = address::of_page();
    let folder = page.split('?').next().unwrap_or_default().trim_end_matches(|it| it != '/');
    let ticked = section().find_all(".part-choices :checked");
    let parts: Vec<String> = ticked.iter().map(Node::value).collect();
    let link = LINK.with_borrow(Link::clone);
    // In English it leaves the choice to the article.
    let language = dom::page().get("lang");
    let link = if language == "en" { link } else { link.and("lang", language) };
    action(Embedding { site: folder, link: &link, parts: &parts })
}

fn show() {
    let preview = section().find(".preview");
    preview.set_text("");
    section().find(".copied").set_shown(false);
    let is_open = section().has_attribute("open");
    dom::page().find("#share").set_flag("data-embedding", is_open);
    if is_open {
        host::load_element();
        let element = dom::create("foraging-lab", "");
        for (name, value) in with_embedding(|embedding| embedding.attributes()) {
            element.set(&name, &value);
        }
        preview.add(&element);
        show_code();
    }
}

fn show_code() {
    let wants_frame = section().find("[name=as_frame]").input().checked();
    let preview = section().find_all("foraging-lab").pop();
    let height = preview.map(|it| it.unchecked_into::<HtmlElement>().offset_height());
    section().find("textarea").set_value(&with_embedding(|embedding| match wants_frame {
        true => embedding.frame(height.filter(|&it| it > 0).unwrap_or(USUAL_HEIGHT)),
        false => embedding.element(word("shell.open-in-foraging")),
    }));
}
