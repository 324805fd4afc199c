//! The lesson for teachers: a page of text, which prints with its links written out.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use web_sys::Element;

use super::dom::{self, Node, Shared};
use super::{View, tour};
use crate::files::Link;

pub struct Lesson(Element);

impl Lesson {
    pub fn new() -> Shared<Self> {
        let root = tour::with_tabs("lesson");
        let here = dom::window().location().href().unwrap_or_default();
        root.find(".site-address").set_text(here.split('#').next().unwrap_or_default());
        EventListener::new(&root.find("[data-action=print]"), "click", |_| {
            _ = dom::window().print()
        })
        .forget();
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
