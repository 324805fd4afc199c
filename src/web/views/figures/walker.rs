//! The walker of Fig. 6, live beside that figure.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use crate::app::figures::walker::{Action, Walker};
use crate::settings::{Choice, parse_number};
use crate::theory::WalkerBox;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::widgets::plot::Plot;
use crate::words::word;

pub struct WalkerPanel {
    root: Element,
    walker: Walker,
    picture: Shared<Plot>,
    plot: Shared<Plot>,
}

impl WalkerPanel {
    pub fn new(root: Element) -> Shared<Self> {
        let select = root.find("select");
        for it in &WalkerBox::ALL {
            select.add_option(&it.0.to_string(), &it.0.to_string());
        }
        Rc::new_cyclic(|me| {
            dom::listen(me, &select, "change", |panel: &mut Self, event| {
                if let Some(side) = parse_number(&dom::target(event).value()) {
                    panel.walker.set_box(WalkerBox(side));
                }
            });
            dom::on_action(me, &root, Action::named, |panel, action| panel.walker.act(action));
            RefCell::new(Self {
                walker: Walker::new(BROWSER),
                picture: Plot::new(&root.find(".picture")),
                plot: Plot::with_exports(&root.find(".fit")),
                root,
            })
        })
    }

    pub fn frame(&mut self, now: f64) {
        if let Some(picture) = self.walker.frame(now) {
            self.picture.borrow_mut().show(picture);
        }
        if self.walker.update() {
            let (chart, source) = self.walker.chart();
            self.plot.borrow_mut().show_from(chart, &source);
            let progress = self.root.find(".progress");
            progress.set("data-seconds", &self.walker.seconds.to_string());
            progress.set_text(&self.walker.progress());
            self.root.find("[role=status]").set_text(&self.walker.fit().unwrap_or_default());
        }
        let label = if self.walker.is_playing { word("lab.pause") } else { word("restarts.play") };
        self.root.find("[data-action=play]").set_text(label);
        for plot in [&self.picture, &self.plot] {
            plot.borrow_mut().frame();
        }
    }
}
