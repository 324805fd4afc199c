//! The page's program: it shows the view that the address names, and drives it frame by frame.

use std::cell::RefCell;

use web_sys::{Element, Event};

use crate::app::figures::GUIDE;
use crate::app::why::from_theory_link;
use crate::files::Link;
use crate::model::ENGINE_VERSION;
use crate::paper::Reading;
use crate::settings::{Choice, did_you_mean};
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, frames, host, notice, parent, screen, transfer, worker};
use crate::web::views::view::{Delivery, View};
use crate::web::views::{self, Entry, VIEWS};
use crate::web::widgets::{embed_code, reading_switch, share};
use crate::words::{say, word};

#[derive(Default)]
struct Page {
    /// The views that have been opened, by name.
    made: Vec<(&'static str, Shared<dyn View>)>,
    shown: Option<Shared<dyn View>>,
}

thread_local! {
    static PAGE: RefCell<Page> = RefCell::default();
}

/// Starts the page.
pub fn start() {
    crate::words::install(&host::words());
    std::panic::set_hook(Box::new(|panic| notice::fatal(&say!("problem.panic", panic))));
    add_tabs();
    listen();
    address::take_in_query(|name| (views::named(name).unwrap_or(&VIEWS[0]).keys)());
    follow_parent_or_address();
    frames::start(frame);
}

/// Starts the page.
#[deprecated = "use `start`"]
pub fn start_with_lab() {
    start();
}

/// Does nothing, since [`start`] starts every view.
#[deprecated = "`start` starts every view"]
pub fn start_other_views() {}

fn add_tabs() {
    let masthead = dom::page().find(".masthead");
    let tabs = masthead.find("nav");
    for list in [&tabs, &masthead.find(".all-views")] {
        list.set_text("");
    }
    for view in VIEWS.iter().filter(|view| view.tab == view.name) {
        let tab = dom::create("a", title(view));
        let link = Link::to_view(view.name);
        // A released link that names no figure opens Fig. 2a.
        let link = if view.name == "figures" { link.and("figure", GUIDE) } else { link };
        tab.set("href", &link.to_string());
        tabs.add(&tab);
        // A phone has room for only some tabs.
        let item = dom::create("a", title(view));
        item.set("href", &tab.get("href"));
        masthead.find(".all-views").add(&item);
    }
    // The tour's lesson assumes the other reading.
    reading_switch::name_in_links(&masthead, &["figures"], Reading::AsRun.name());
}

fn listen() {
    let window = dom::window();
    let masthead = dom::page().find(".masthead");
    notice::wire();
    worker::on_news(update_views);
    dom::on(&window, "hashchange", |_| {
        notice::clear();
        follow(address::read());
        // The problem has gone from the screen, and with it its button.
        worker::retry_failed();
    });
    dom::on(&window, "parentlinkchange", |_| {
        notice::clear();
        follow_parent_or_address();
        worker::retry_failed();
    });
    dom::on(&window, "optionschange", |_| remake_views());
    parent::on_wish(|is_playing| {
        // It may be a view's own wish, which is then busy.
        if let Some(Ok(mut view)) = shown().as_ref().map(|view| view.try_borrow_mut()) {
            view.set_playing(is_playing);
        }
        tell_parent();
    });
    embed_code::wire();
    dom::on(&dom::page().find("[data-action=save-code]"), "click", |_| share::save_code());
    dom::on(&notice::retry_button(), "click", |_| worker::retry_failed());
    dom::on(&window, "click", dom::close_menus);
    dom::on(&window, "keydown", dom::close_menus);
    dom::on(&window, "keydown", dom::ignore_held_enter);
    screen::listen();
    dom::on(&window, "offscreenchange", |_| frames::wake());
    dom::on(&window, "dragover", Event::prevent_default);
    dom::on(&window, "drop", open_files);
    dom::on(&masthead.find("[type=file]"), "change", open_files);
    dom::on(&masthead.find("[data-action=save]"), "click", |_| deliver(Delivery::Save));
    dom::on(&masthead.find("[data-action=share]"), "click", |_| {
        if let Some(view) = shown() {
            embed_code::offer(&view.borrow().link(), view.borrow().root());
            share::open(&view.borrow().link(), view.borrow().caveat());
        }
    });
}

fn open_files(event: &Event) {
    // The Sweep view takes its own drops.
    let files = if event.default_prevented() { Vec::new() } else { transfer::files_of(event) };
    if !files.is_empty() {
        deliver(Delivery::Files(files));
    }
}

/// On a phone a view's own tabs are a strip that scrolls, so the current one is moved to the middle.
fn centre_current_tab() {
    let middle = |element: &Element| {
        let bounds = element.get_bounding_client_rect();
        bounds.left().midpoint(bounds.right())
    };
    for tab in dom::page().find_all("nav [aria-current=page]") {
        if let Some(strip) = tab.parent_element() {
            strip.scroll_by_with_x_and_y(middle(&tab) - middle(&strip), 0.0);
        }
    }
}

fn title(view: &Entry) -> &'static str {
    word(&format!("view.{}", view.name))
}

fn shown() -> Option<Shared<dyn View>> {
    PAGE.with_borrow(|page| page.shown.clone())
}

fn follow_parent_or_address() {
    let Some(fragment) = parent::link() else { return follow(address::read()) };
    let mut link = address::arrive_at(&fragment);
    match parent::file() {
        Some(file) => {
            link.take("view");
            link.take("engine");
            deliver(Delivery::AuthorsFile(file, link));
            check_parts();
        }
        // An empty link would leave the lab with the attributes that have just been removed.
        None if link.is_empty() => follow(link.and("preset", "quick")),
        None => follow(link),
    }
}

fn follow(link: Link) {
    let mut link = from_theory_link(link);
    let implied = link.names().any(|name| name == "figure").then(|| "figures".into());
    let name = link.take("view").or(implied).unwrap_or_default().to_ascii_lowercase();
    let known = views::named(&name);
    let view = show(known.unwrap_or(&VIEWS[0]));
    if link.take("engine").is_some_and(|engine| engine != ENGINE_VERSION.to_string()) {
        notice::remark(word("problem.engine"));
    }
    if known.is_none() && !name.is_empty() {
        let hint = did_you_mean(&name, VIEWS.iter().map(|view| view.name));
        notice::problem(&say!("problem.view", name, hint));
        link = Link::default();
    }
    view.borrow_mut().open(link);
    address::replace(&view.borrow().link());
    // Pupils should not be led to the answers.
    if view.borrow().link().take("for").is_some_and(|audience| audience == "pupils") {
        dom::page().find(".masthead nav").mark_current("=none");
    }
    centre_current_tab();
    check_parts();
    tell_parent();
}

/// Names the parts that are asked for and that the view lacks.
fn check_parts() {
    let Some(view) = shown() else { return };
    let known = embed_code::parts_of(view.borrow().root());
    if let Some(name) = parent::parts().into_iter().find(|name| !known.contains(name)) {
        notice::problem(&match known.is_empty() {
            true => say!("problem.no-parts", name),
            false => say!("problem.part", name, parts = known.join(", ")),
        });
    }
}

/// Makes every view anew, since the language, the parts or the controls have changed.
fn remake_views() {
    crate::words::replace(&host::words());
    notice::clear();
    add_tabs();
    let Some(link) = shown().map(|view| view.borrow().link()) else { return };
    let name = link.clone().take("view").unwrap_or_default();
    let remade = PAGE.take().made.into_iter().filter_map(|(name, view)| {
        view.borrow_mut().leave();
        Some((name, view.borrow_mut().remake()?))
    });
    PAGE.set(Page { made: remade.collect(), shown: None });
    if PAGE.with_borrow(|page| page.made.iter().all(|(made, _)| *made != name)) {
        return follow(link);
    }
    follow(Link::to_view(&name));
}

fn tell_parent() {
    if let Some(view) = shown().filter(|_| host::is_embedded())
        && let Ok(view) = view.try_borrow()
    {
        dom::page().find("footer .byline span").set_text(&view.credit());
        parent::tell(view.state());
    }
}

fn deliver(delivery: Delivery) {
    notice::clear();
    let view = show(views::named(delivery.view()).unwrap_or(&VIEWS[0]));
    view.borrow_mut().receive(delivery);
    address::enter(&view.borrow().link());
}

/// Puts a view into the document, in place of the last. So ids and field names stay unique.
fn show(entry: &'static Entry) -> Shared<dyn View> {
    let last = shown();
    let view = PAGE.with_borrow_mut(|page| {
        let index = page.made.iter().position(|(name, _)| *name == entry.name);
        let index = index.unwrap_or_else(|| {
            page.made.push((entry.name, (entry.make)(deliver)));
            page.made.len() - 1
        });
        page.shown.insert(page.made[index].1.clone()).clone()
    });
    let root = view.borrow().root().clone();
    let page = dom::page();
    if !root.is_connected() {
        // One that is busy is handing a delivery over.
        if let Some(mut last) = last.as_ref().and_then(|last| last.try_borrow_mut().ok()) {
            last.leave();
        }
        page.find("main").replace_children_with_node_1(&root);
        dom::window().scroll_to_with_x_and_y(0.0, 0.0);
    }
    page.set("data-view", entry.name);
    page.find(".masthead nav").mark_current(&format!("={}", entry.tab));
    page.find("title").set_text(&format!("{} · Foraging Lab", title(entry)));
    view
}

fn update_views() {
    for (_, view) in PAGE.with_borrow(|page| page.made.clone()) {
        // One that is busy has a dialog open, and catches up with the next news.
        if let Ok(mut view) = view.try_borrow_mut() {
            view.update();
        }
    }
    tell_parent();
}

fn frame(now: f64) {
    if let Some(view) = shown().filter(|_| !host::is_off_screen()) {
        view.borrow_mut().frame(now);
    }
    address::catch_up();
    tell_parent();
}
