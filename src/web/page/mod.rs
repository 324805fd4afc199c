//! The page: it picks the view that the address names, and drives it frame by frame.
//!
//! So that the lab starts quickly, the page is two programs that share one document. The first has
//! the lab, and loads the second for any other view. Each follows the address by itself.

mod address;
mod arena;
mod atlas;
mod canvas;
mod challenge;
mod data_table;
mod dom;
mod export;
mod figures;
mod form;
mod handover;
mod host;
mod inspector;
mod lab;
mod lesson;
mod notice;
mod plot;
mod query;
mod reading;
mod restarts;
mod share;
mod storage;
mod sweep;
mod theory;
mod tour;
mod transfer;
mod words;
mod worker;

use std::cell::{LazyCell, RefCell};

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, EventTarget};

use self::dom::{Node, Shared};
use self::lab::Lab;
use crate::files::Link;
use crate::model::ENGINE_VERSION;
use crate::settings::did_you_mean;
use crate::words::{say, word};

/// Each view's name, and that of the tab that it is under.
const VIEWS: [(&str, &str); 8] = [
    ("lab", "lab"),
    ("tour", "tour"),
    ("inspector", "tour"),
    ("challenge", "tour"),
    ("lesson", "tour"),
    ("figures", "figures"),
    ("theory", "theory"),
    ("sweep", "sweep"),
];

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

/// Makes the view with this name, if this program has it.
type Maker = fn(&str) -> Option<Shared<dyn View>>;

thread_local! {
    static MADE: RefCell<Vec<(&'static str, Shared<dyn View>)>> = RefCell::default();
    static LAB: LazyCell<Shared<Lab>> = const { LazyCell::new(Lab::new) };
}

fn lab() -> Shared<Lab> {
    LAB.with(|lab| Shared::clone(lab))
}

fn make_lab(name: &str) -> Option<Shared<dyn View>> {
    if name != "lab" {
        host::load_program("views.js");
    }
    (name == "lab").then(|| lab() as _)
}

/// Starts the first program.
pub fn start_with_lab() {
    // Before any other listener, so that the new address's own messages stay.
    on(&dom::window(), "hashchange", |_| notice::clear());
    query::move_into_fragment();
    start(make_lab);
    notice::wire();
    on(&dom::window(), "click", dom::close_menus);
    on(&dom::window(), "keydown", dom::close_menus);
    let open_files: fn(&Event) = |event| {
        // The Sweep view takes its own drops.
        let files = if event.default_prevented() { Vec::new() } else { transfer::files_of(event) };
        if !files.is_empty() {
            in_lab(|lab| lab.open_files(files));
        }
    };
    on(&dom::page().find(".masthead [type=file]"), "change", open_files);
    on(&dom::page().find(".masthead [data-action=save]"), "click", |_| {
        in_lab(|lab| lab.export("run"))
    });
    on(&dom::window(), "drop", open_files);
    on(&dom::window(), "dragover", Event::prevent_default);
}

/// Starts the second program.
pub fn start_other_views() {
    start(|name| {
        Some(match name {
            "tour" => tour::Tour::new(),
            "inspector" => inspector::InspectorView::new(),
            "challenge" => challenge::Challenge::new(),
            "lesson" => lesson::Lesson::new(),
            "figures" => figures::Figures::new(),
            "theory" => theory::Theory::new(),
            "sweep" => sweep::SweepView::new(),
            _ => return None,
        })
    });
}

fn start(make: Maker) {
    crate::words::install(&host::words());
    std::panic::set_hook(Box::new(|panic| {
        notice::problem(&say!("problem.panic", panic));
    }));
    EventListener::new(&dom::window(), "hashchange", move |_| {
        follow_address(make);
        // The problem has gone from the screen, and with it its button.
        worker::retry_failed();
    })
    .forget();
    on(&notice::retry_button(), "click", |_| worker::retry_failed());
    on(&dom::page().find(".masthead [data-action=share]"), "click", |_| {
        shown().iter().for_each(|view| share::open(&view.borrow().link(), view.borrow().caveat()));
    });
    follow_address(make);
    next_frame();
}

fn on(target: &EventTarget, kind: &'static str, handle: fn(&Event)) {
    EventListener::new_with_options(
        target,
        kind,
        EventListenerOptions::enable_prevent_default(),
        handle,
    )
    .forget();
}

/// The view that is in the document, if it is one of this program's.
fn shown() -> Option<Shared<dyn View>> {
    MADE.with_borrow(|made| {
        made.iter().map(|(_, view)| view).find(|view| view.borrow().root().is_connected()).cloned()
    })
}

fn follow_address(make: Maker) {
    let mut link = address::read();
    let name = link.take("view").unwrap_or_default().to_ascii_lowercase();
    let known = VIEWS.into_iter().find(|view| view.0 == name);
    let Some(view) = show(known.unwrap_or(VIEWS[0]), make) else { return };
    if link.take("engine").is_some_and(|engine| engine != ENGINE_VERSION.to_string()) {
        notice::remark(word("problem.engine"));
    }
    if known.is_none() && !name.is_empty() {
        let hint = did_you_mean(&name, VIEWS.map(|view| view.0));
        notice::problem(&say!("problem.view", name, hint));
        link = Link::default();
    }
    view.borrow_mut().open(link);
    address::replace(&view.borrow().link());
}

/// Puts a view into the document, in place of the last. So ids and field names stay unique.
fn show((name, tab): (&'static str, &str), make: Maker) -> Option<Shared<dyn View>> {
    let made =
        MADE.with_borrow(|made| made.iter().find(|view| view.0 == name).map(|view| view.1.clone()));
    let view = made.or_else(|| {
        make(name).inspect(|view| MADE.with_borrow_mut(|made| made.push((name, view.clone()))))
    })?;
    let (root, page) = (view.borrow().root().clone(), dom::page());
    if !root.is_connected() {
        page.find("main").replace_children_with_node_1(&root);
        dom::window().scroll_to_with_x_and_y(0.0, 0.0);
    }
    page.set("data-view", name);
    page.find(".masthead nav").mark_current(&format!("={tab}"));
    page.find("title").set_text(&format!("{} · Foraging Lab", word(&format!("view.{name}"))));
    Some(view)
}

/// Goes to the lab and does something there.
fn in_lab(action: impl FnOnce(&mut Lab)) {
    let lab = lab();
    show(VIEWS[0], make_lab);
    action(&mut lab.borrow_mut());
    if lab.borrow().is_blank() {
        lab.borrow_mut().open(Link::default());
    }
    address::enter(&lab.borrow().link());
}

fn next_frame() {
    let frame = Closure::once_into_js(|now: f64| {
        if let Some(view) = shown().filter(|_| !host::is_off_screen()) {
            view.borrow_mut().frame(now);
        }
        address::catch_up();
        next_frame();
    });
    let _ = dom::window().request_animation_frame(frame.unchecked_ref());
}
