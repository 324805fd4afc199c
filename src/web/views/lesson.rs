//! The lesson for teachers: a page of text, which prints with its links written out.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use super::view::View;
use crate::files::Link;
use crate::web::browser::address;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::widgets::tour_tabs::with_tabs;

pub struct Lesson(Element);

impl Lesson {
    pub fn new() -> Shared<Self> {
        let root = with_tabs("lesson");
        root.find(".site-address").set_text(&address::of_page());
        dom::on(&root.find("[data-action=print]"), "click", |_| _ = dom::window().print());
        Rc::new(RefCell::new(Self(root)))
    }
}

impl View for Lesson {
    fn root(&self) -> &Element {
        &self.0
    }

    fn open(&mut self, _: Link) {}

    fn link(&self) -> Link {
        Link::to_view("lesson")
    }

    fn frame(&mut self, _: f64) {}
}
