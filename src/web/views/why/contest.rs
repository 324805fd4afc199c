//! The section in which loners and followers meet.

use web_sys::Element;

use crate::app::arena::Player;
use crate::app::why::mix::{FOLLOWERS, Mix, RANGE};
use crate::app::why::{TwoWays, Why};
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{Node, Shared};
use crate::web::browser::{address, frames};
use crate::web::widgets::plot::Plot;
use crate::words::word;

pub struct ContestSection {
    root: Element,
    pub two_ways: TwoWays,
    pub plot: Shared<Plot>,
}

impl ContestSection {
    pub fn new(root: Element) -> Self {
        let plot = Plot::with_exports(&root.find(".plot-holder"));
        Self { root, two_ways: TwoWays::new(BROWSER), plot }
    }

    pub fn frame(&mut self, why: &mut Why, player: &mut Player) {
        let before = why.mix;
        if self.two_ways.update(&mut why.mix, player) {
            self.show(why);
        }
        if why.mix != before {
            address::replace(&why.link());
        }
        // Copying goes on while the arena is paused.
        if self.two_ways.next_count(why.mix).is_some() {
            frames::wake();
        }
        self.plot.borrow_mut().frame();
    }

    pub fn show(&self, why: &Why) {
        let (root, two_ways) = (&self.root, &self.two_ways);
        let Mix { visual_range, followers } = why.mix;
        for (name, value) in [(RANGE, visual_range), (FOLLOWERS, followers.into())] {
            root.find(&format!("[name={name}]")).set_value(&value.to_string());
            root.find(&format!("[data-shows={name}]")).set_text(&value.to_string());
        }
        let ids = ["#loner-efficiency", "#follower-efficiency"];
        for (id, eta) in ids.into_iter().zip(two_ways.efficiencies(why.mix)) {
            let readout = root.find(id);
            readout.set("data-value", &eta.map(|eta| eta.mean.to_string()).unwrap_or_default());
            readout.set_text(&eta.map_or("–".into(), |eta| eta.meals().to_text(1)));
        }
        root.find(".regime").set_text(&two_ways.finding());
        root.set_flag("data-measured", two_ways.is_measured());
        let label = if two_ways.is_copying { word("why.stop-copying") } else { word("why.copy") };
        root.find("[data-action=copy]").set_text(label);
        self.plot.borrow_mut().show_from(two_ways.chart(why.mix), &why.link());
    }
}
