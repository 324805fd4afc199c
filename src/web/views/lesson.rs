//! The lesson: the teachers' notes and the pupils' worksheet, both made to be printed.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use super::audience::Audience;
use super::view::View;
use crate::files::Link;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, notice};
use crate::web::widgets::share;
use crate::words::word;

pub struct Lesson {
    root: Element,
    audience: Audience,
}

impl Lesson {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("lesson");
        dom::on(&root, "click", |event| {
            if dom::action(event) == "print" {
                let _ = dom::window().print();
            }
        });
        Rc::new(RefCell::new(Self { root, audience: Audience::Teachers }))
    }
}

impl View for Lesson {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        self.audience = Audience::take(&mut link);
        notice::faults(Vec::new(), &link);
        let text = dom::from_template(&format!("lesson-for-{}", self.audience.name()));
        text.find(".site-address").set_text(&address::of_page());
        share::warn_if_unreachable(&text);
        for task in text.find_all(".scan") {
            let fragment = share::in_this_language(&Link::parse(&task.get("href")));
            task.set("href", &fragment);
            share::draw_code(&task.find("svg"), &(address::of_page() + &fragment));
        }
        self.root.replace_children_with_node_1(&text);
        dom::window().scroll_to_with_x_and_y(0.0, 0.0);
        // A browser prints the title on each side, and names the PDF for it.
        if self.audience == Audience::Pupils {
            let title = format!("{} · Foraging Lab", word("lesson.worksheet"));
            dom::page().find("title").set_text(&title);
        }
    }

    fn link(&self) -> Link {
        Link::to_view("lesson").and("for", self.audience.name())
    }

    fn frame(&mut self, _: f64) {}
}
