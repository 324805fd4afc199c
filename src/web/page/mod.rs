//! The page: it picks the view that the address names, and drives it frame by frame.

mod address;
mod arena;
mod atlas;
mod canvas;
mod dom;
mod export;
mod figures;
mod form;
mod lab;
mod notice;
mod plot;
mod share;
mod storage;
mod sweep;
mod transfer;
mod words;
mod worker;

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, EventTarget};

use self::dom::{Node, Shared};
use self::figures::Figures;
use self::lab::Lab;
use self::sweep::SweepView;
use crate::files::Link;
use crate::model::ENGINE_VERSION;
use crate::settings::did_you_mean;

const VIEWS: [&str; 3] = ["lab", "figures", "sweep"];

/// One of the page's views. It keeps its state, and its work goes on, while another is shown.
trait View {
    fn root(&self) -> &Element;
    /// Takes on what a link says. An empty link leaves the view as it is.
    fn open(&mut self, link: Link);
    /// The link to what it shows now.
    fn link(&self) -> Link;
    /// What that link does not carry, if anything.
    fn caveat(&self) -> &'static str {
        ""
    }
    /// Draws what has changed. `now` is in milliseconds.
    fn frame(&mut self, now: f64);
}

#[derive(Default)]
struct Page {
    lab: Option<Shared<Lab>>,
    figures: Option<Shared<Figures>>,
    sweep: Option<Shared<SweepView>>,
    shown: Option<Shared<dyn View>>,
}

thread_local! {
    static PAGE: RefCell<Page> = RefCell::default();
}

/// Opens the view that the address names.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        notice::problem(&format!(
            "The page met a fault and has stopped. Reload it to go on. ({panic})"
        ));
    }));
    EventListener::new(&dom::window(), "hashchange", |_| follow_address()).forget();
    notice::wire();
    EventListener::new(&dom::window(), "click", dom::close_menus).forget();
    EventListener::new(&dom::window(), "keydown", dom::close_menus).forget();
    wire_masthead();
    follow_address();
    dom::page().find("#loading").remove();
    next_frame();
}

fn wire_masthead() {
    let on = |target: &EventTarget, kind, handle: fn(&Event)| {
        EventListener::new_with_options(
            target,
            kind,
            EventListenerOptions::enable_prevent_default(),
            handle,
        )
        .forget();
    };
    let open_files: fn(&Event) = |event| {
        // The Sweep view takes its own drops.
        let files = if event.default_prevented() { Vec::new() } else { transfer::files_of(event) };
        if !files.is_empty() {
            in_lab(|lab| lab.open_files(files));
        }
    };
    let actions = dom::page().find(".masthead .actions");
    on(&actions, "click", |event| {
        match (dom::action(event).as_str(), PAGE.with_borrow(|page| page.shown.clone())) {
            ("share", Some(view)) => share::open(&view.borrow().link(), view.borrow().caveat()),
            ("save", _) => in_lab(|lab| lab.export("run")),
            _ => {}
        }
    });
    on(&actions, "change", open_files);
    on(&dom::window(), "drop", open_files);
    on(&dom::window(), "dragover", Event::prevent_default);
}

fn follow_address() {
    notice::clear();
    let mut link = address::read();
    let name = link.take("view").unwrap_or_default().to_ascii_lowercase();
    if link.take("engine").is_some_and(|engine| engine != ENGINE_VERSION.to_string()) {
        notice::remark(
            "This link comes from another version of the engine, so its numbers may differ here.",
        );
    }
    if !name.is_empty() && !VIEWS.contains(&name.as_str()) {
        notice::problem(&format!("There is no view “{name}”{}.", did_you_mean(&name, VIEWS)));
        link = Link::default();
    }
    let view = show(&name);
    view.borrow_mut().open(link);
    address::replace(&view.borrow().link());
}

/// Puts a view into the document, in place of the last. So ids and field names stay unique.
fn show(name: &str) -> Shared<dyn View> {
    let (name, view): (&str, Shared<dyn View>) = PAGE.with_borrow_mut(|page| match name {
        "figures" => (name, page.figures.get_or_insert_with(Figures::new).clone() as _),
        "sweep" => (name, page.sweep.get_or_insert_with(SweepView::new).clone() as _),
        _ => ("lab", page.lab.get_or_insert_with(Lab::new).clone() as _),
    });
    let root = view.borrow().root().clone();
    if !root.is_connected() {
        dom::page().find("main").replace_children_with_node_1(&root);
        dom::window().scroll_to_with_x_and_y(0.0, 0.0);
    }
    for tab in dom::page().find_all(".masthead nav a") {
        tab.set("aria-current", if tab.get("data-view") == name { "page" } else { "false" });
    }
    PAGE.with_borrow_mut(|page| page.shown = Some(Rc::clone(&view)));
    view
}

/// Goes to the lab and does something there, once the caller has let go of its own view.
fn in_lab(action: impl FnOnce(&mut Lab) + 'static) {
    wasm_bindgen_futures::spawn_local(async {
        let view = show("lab");
        let lab = PAGE.with_borrow(|page| page.lab.clone()).expect("the lab was just shown");
        action(&mut lab.borrow_mut());
        if lab.borrow().is_blank() {
            lab.borrow_mut().open(Link::default());
        }
        address::push(&view.borrow().link());
    });
}

fn next_frame() {
    let frame = Closure::once_into_js(|now: f64| {
        if let Some(view) = PAGE.with_borrow(|page| page.shown.clone()) {
            view.borrow_mut().frame(now);
        }
        address::catch_up();
        next_frame();
    });
    let _ = dom::window().request_animation_frame(frame.unchecked_ref());
}
