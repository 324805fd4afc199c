//! Short forms of the DOM calls that the views use. Text always goes in as text, never as HTML.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{
    Element, Event, EventTarget, HtmlElement, HtmlInputElement, HtmlTemplateElement, Window,
};

use super::frames;
use crate::words::with_local_decimals;

pub type Shared<T> = Rc<RefCell<T>>;

pub fn window() -> Window {
    web_sys::window().expect("the page has a window")
}

pub fn page() -> Element {
    window()
        .document()
        .and_then(|document| document.document_element())
        .expect("the page has a document")
}

/// In milliseconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

pub fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|query| query.matches())
}

pub fn is_tab_hidden() -> bool {
    window().document().is_some_and(|document| document.hidden())
}

/// A fresh copy of the element in the `<template>` with this id.
pub fn from_template(id: &str) -> Element {
    let content =
        page().find(&format!("template#{id}")).unchecked_into::<HtmlTemplateElement>().content();
    let copy = content.first_element_child().zip(window().document());
    copy.and_then(|(element, document)| document.import_node_with_deep(&element, true).ok())
        .expect("a template")
        .unchecked_into()
}

pub fn create(tag: &str, text: &str) -> Element {
    let element = window()
        .document()
        .and_then(|document| document.create_element(tag).ok())
        .expect("a valid tag");
    element.set_text(text);
    element
}

/// Even for 0 ms, it lets the browser draw and take input before a long job goes on.
pub async fn sleep(ms: i32) {
    let pause = js_sys::Promise::new(&mut |resolve, _| {
        _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, ms);
    });
    let _ = wasm_bindgen_futures::JsFuture::from(pause).await;
}

/// Calls `action` on `owner`, if it still exists. An event that the owner set off itself, such as
/// the `change` of a field that it hides, waits until the owner is free.
pub fn update<T: 'static>(owner: &Weak<RefCell<T>>, action: impl FnOnce(&mut T) + 'static) {
    // Boxed, so that the rest is compiled once for each owner and not for each action.
    update_with(owner, Box::new(action));
}

fn update_with<T: 'static>(owner: &Weak<RefCell<T>>, action: Box<dyn FnOnce(&mut T)>) {
    let Some(owner) = owner.upgrade() else { return };
    frames::wake();
    if let Ok(mut free) = owner.try_borrow_mut() {
        return action(&mut free);
    }
    wasm_bindgen_futures::spawn_local(async move { action(&mut owner.borrow_mut()) });
}

/// Hands `owner` the outcome of some work, once there is one.
pub fn when_done<T: 'static, Outcome: 'static>(
    owner: &Weak<RefCell<T>>,
    work: impl Future<Output = Outcome> + 'static,
    take: impl FnOnce(&mut T, Outcome) + 'static,
) {
    let owner = Weak::clone(owner);
    wasm_bindgen_futures::spawn_local(async move {
        let outcome = work.await;
        update(&owner, |owner| take(owner, outcome));
    });
}

/// Hands `owner` every event of this kind, for as long as the page lives.
pub fn listen<T: 'static>(
    owner: &Weak<RefCell<T>>,
    target: &EventTarget,
    kind: &'static str,
    handle: fn(&mut T, &Event),
) {
    let owner = Weak::clone(owner);
    on(target, kind, move |event| {
        let event = event.clone();
        update(&owner, move |owner| handle(owner, &event));
    });
}

/// Hands `owner` the action of each button in `target` that is clicked, if `read` knows its name.
pub fn on_action<T: 'static, Action: 'static>(
    owner: &Weak<RefCell<T>>,
    target: &EventTarget,
    read: fn(&str) -> Option<Action>,
    act: fn(&mut T, Action),
) {
    let owner = Weak::clone(owner);
    on(target, "click", move |event| {
        if let Some(action) = read(&action(event)) {
            update(&owner, move |owner| act(owner, action));
        }
    });
}

/// Calls `submit` when a form's primary button is pressed, as Enter in one of its fields also does.
/// The `submit` event itself never comes in a frame whose sandbox forbids forms.
pub fn on_submit<T: 'static>(owner: &Weak<RefCell<T>>, form: &Element, submit: fn(&mut T)) {
    let owner = Weak::clone(owner);
    on(&form.find("button.primary"), "click", move |event| {
        event.prevent_default();
        update(&owner, submit);
    });
}

/// Makes an Enter that is held down act once, except on a button that has `data-repeats`.
pub fn ignore_held_enter(event: &Event) {
    let key = event.dyn_ref::<web_sys::KeyboardEvent>();
    if key.is_some_and(|key| key.repeat() && key.key() == "Enter")
        && !target(event).has_attribute("data-repeats")
    {
        event.prevent_default();
    }
}

/// Calls `handle` with every event of this kind, for as long as the page lives.
pub fn on(target: &EventTarget, kind: &'static str, mut handle: impl FnMut(&Event) + 'static) {
    let options = EventListenerOptions::enable_prevent_default();
    let handle = move |event: &Event| {
        frames::wake();
        handle(event);
    };
    EventListener::new_with_options(target, kind, options, handle).forget();
}

/// The element that an event happened on.
pub fn target(event: &Event) -> Element {
    event.target().expect("an event has a target").unchecked_into()
}

/// The `data-action` of the button that was clicked, or nothing.
pub fn action(event: &Event) -> String {
    target(event)
        .closest("[data-action]")
        .ok()
        .flatten()
        .map(|button| button.get("data-action"))
        .unwrap_or_default()
}

/// Closes every open menu on Escape, and on a click anywhere but its own button.
pub fn close_menus(event: &Event) {
    if event.dyn_ref::<web_sys::KeyboardEvent>().is_none_or(|key| key.key() == "Escape") {
        let is_toggled = |menu: &Element| {
            event.type_() == "click"
                && menu.contains(
                    target(event).closest("summary, .stays-open").ok().flatten().as_deref(),
                )
        };
        for menu in page().find_all(".menu[open]").iter().filter(|menu| !is_toggled(menu)) {
            menu.set_flag("open", false);
        }
    }
}

pub trait Node {
    /// Scrolls as little as it takes.
    fn reveal(&self);
    fn take_focus(&self);
    /// Lets it ignore taps for a moment, as any element with `data-tap-guard` does when it appears.
    fn guard_from_taps(&self);
    /// The first match. The views' own HTML guarantees one.
    fn find(&self, selector: &str) -> Element;
    fn find_all(&self, selector: &str) -> Vec<Element>;
    fn get(&self, attribute: &str) -> String;
    fn set(&self, attribute: &str, value: &str);
    fn set_flag(&self, attribute: &str, is_set: bool);
    fn set_shown(&self, is_shown: bool);
    /// Numbers get the language's decimal mark. It leaves equal text alone, which keeps a selection and spares a layout.
    fn set_text(&self, text: &str);
    /// Sets text in which `_` makes the next letter a subscript, as in a chart.
    fn set_symbols(&self, text: &str);
    fn set_style(&self, property: &str, value: &str);
    fn add(&self, child: &Element);
    /// Of an `<input>` or a `<select>`.
    fn value(&self) -> String;
    fn set_value(&self, value: &str);
    fn input(&self) -> &HtmlInputElement;
    /// Checks the radio button in it that has this name and value.
    fn check(&self, name: &str, value: &str);
    /// Shows those parts of it whose attribute lists this word, and hides the others that have one.
    fn show_parts(&self, attribute: &str, word: &str);
    /// Adds an `<option>` to a `<select>`.
    fn add_option(&self, value: &str, label: &str);
    /// Marks the one of the links in it whose address has a pair that ends like this.
    fn mark_current(&self, ending: &str);
    /// Adds a row of text to a table's head or body.
    fn add_row(&self, cell_tag: &str, cells: &mut dyn Iterator<Item = String>) -> Element;
}

impl Node for Element {
    fn reveal(&self) {
        // It would scroll the page around the frame too.
        if page().has_attribute("data-embed") {
            return;
        }
        let options = web_sys::ScrollIntoViewOptions::new();
        options.set_block(web_sys::ScrollLogicalPosition::Nearest);
        self.scroll_into_view_with_scroll_into_view_options(&options);
    }

    fn take_focus(&self) {
        let _ = self.unchecked_ref::<HtmlElement>().focus();
    }

    fn guard_from_taps(&self) {
        self.set_flag("data-tap-guard", false);
        // A layout in between makes its animation start again.
        self.client_width();
        self.set_flag("data-tap-guard", true);
    }

    fn find(&self, selector: &str) -> Element {
        self.query_selector(selector)
            .ok()
            .flatten()
            .unwrap_or_else(|| panic!("no element {selector}"))
    }

    fn find_all(&self, selector: &str) -> Vec<Element> {
        let list = self.query_selector_all(selector).expect("a valid selector");
        (0..list.length())
            .filter_map(|index| list.item(index))
            .map(JsCast::unchecked_into)
            .collect()
    }

    fn get(&self, attribute: &str) -> String {
        self.get_attribute(attribute).unwrap_or_default()
    }

    fn set(&self, attribute: &str, value: &str) {
        if self.get_attribute(attribute).as_deref() != Some(value) {
            let _ = self.set_attribute(attribute, value);
        }
    }

    fn set_flag(&self, attribute: &str, is_set: bool) {
        let _ = self.toggle_attribute_with_force(attribute, is_set);
    }

    fn set_shown(&self, is_shown: bool) {
        self.set_flag("hidden", !is_shown);
    }

    fn set_text(&self, text: &str) {
        let text = &*with_local_decimals(text);
        // Children without any text count as something to clear.
        let is_cleared = text.is_empty() && self.has_child_nodes();
        if is_cleared || self.text_content().unwrap_or_default() != text {
            self.set_text_content(Some(text));
        }
    }

    fn set_symbols(&self, text: &str) {
        self.set_text_content(None);
        for (piece, is_subscript) in crate::plot::pieces(text) {
            self.add(&create(if is_subscript { "sub" } else { "span" }, piece));
        }
    }

    fn set_style(&self, property: &str, value: &str) {
        let _ = self.unchecked_ref::<HtmlElement>().style().set_property(property, value);
    }

    fn add(&self, child: &Element) {
        let _ = self.append_child(child);
    }

    fn value(&self) -> String {
        self.input().value()
    }

    fn set_value(&self, value: &str) {
        self.input().set_value(value);
    }

    fn input(&self) -> &HtmlInputElement {
        self.unchecked_ref()
    }

    fn check(&self, name: &str, value: &str) {
        for radio in self.find_all(&format!("[name={name}]")) {
            radio.input().set_checked(radio.value() == value);
        }
    }

    fn show_parts(&self, attribute: &str, word: &str) {
        for part in self.find_all(&format!("[{attribute}]")) {
            part.set_shown(part.get(attribute).split(' ').any(|listed| listed == word));
        }
    }

    fn mark_current(&self, ending: &str) {
        for link in self.find_all("a") {
            let is_current = link.get("href").split('&').any(|pair| pair.ends_with(ending));
            link.set("aria-current", if is_current { "page" } else { "false" });
        }
    }

    fn add_row(&self, cell_tag: &str, cells: &mut dyn Iterator<Item = String>) -> Element {
        let row = create("tr", "");
        for text in cells {
            row.add(&create(cell_tag, &text));
        }
        self.add(&row);
        row
    }

    fn add_option(&self, value: &str, label: &str) {
        let option = create("option", label);
        option.set("value", value);
        self.add(&option);
    }
}
