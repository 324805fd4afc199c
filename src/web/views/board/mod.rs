//! The class experiment, which has a side for the projector and one for the pupils' phones.

mod editor;
mod phone;
mod projector;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use self::phone::PhoneView;
use self::projector::ProjectorView;
use super::audience::Audience;
use super::view::View;
use crate::files::Link;
use crate::web::browser::dom::{self, Shared};

/// The keys that its link may have.
pub fn keys() -> Vec<&'static str> {
    vec!["for", "experiment", "points", "curve", "format", "pane"]
}

/// A side is made when it is first opened, so a phone never starts a board of its own.
pub struct BoardView {
    root: Element,
    projector: Option<Shared<dyn View>>,
    phone: Option<Shared<dyn View>>,
    shown: Option<Shared<dyn View>>,
}

impl BoardView {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("board");
        Rc::new(RefCell::new(Self { root, projector: None, phone: None, shown: None }))
    }
}

impl View for BoardView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let side = match Audience::take(&mut link) {
            Audience::Teachers => self.projector.get_or_insert_with(|| ProjectorView::new()),
            Audience::Pupils => self.phone.get_or_insert_with(|| PhoneView::new()),
        };
        self.root.replace_children_with_node_1(side.borrow().root());
        side.borrow_mut().open(link);
        self.shown = Some(Rc::clone(side));
    }

    fn link(&self) -> Link {
        self.shown.as_ref().map_or(Link::to_view("board"), |side| side.borrow().link())
    }

    fn caveat(&self) -> &'static str {
        self.shown.as_ref().map_or("", |side| side.borrow().caveat())
    }

    fn update(&mut self) {
        for side in self.projector.iter().chain(&self.phone) {
            if let Ok(mut side) = side.try_borrow_mut() {
                side.update();
            }
        }
    }

    fn frame(&mut self, now: f64) {
        if let Some(side) = &self.shown {
            side.borrow_mut().frame(now);
        }
    }
}
