//! The pupils' side: a number, a bet, a training to watch, and a code to read out.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;

use crate::app::board::phone::{Action, Phone};
use crate::app::board::{Stage, invitation};
use crate::files::Link;
use crate::settings::Choice;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, host, notice};
use crate::web::views::view::View;
use crate::web::widgets::arena::Arena;
use crate::words::{say, word};

const STORED_AS: &str = "foraging-lab-pupil";

pub struct PhoneView {
    root: Element,
    phone: Phone,
    arena: Shared<Arena>,
}

impl PhoneView {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("board-phone");
        Rc::new_cyclic(|me| {
            dom::on_submit(me, &root.find("form"), Self::join);
            dom::on_action(me, &root.find(".card"), Action::named, Self::act);
            dom::on_action(me, &root.find(".other-places"), |it| it.parse().ok(), Self::return_to);
            RefCell::new(Self {
                arena: Arena::new(&root.find(".arena")),
                root,
                phone: Phone::new(BROWSER, &host::note(STORED_AS).unwrap_or_default()),
            })
        })
    }

    fn return_to(&mut self, index: usize) {
        self.phone.return_to(index);
        self.move_to_place();
    }

    fn act(&mut self, action: Action) {
        let Some(number) = self.phone.act(action) else { return self.move_on() };
        self.root.find("[name=number]").set_value(&number.to_string());
        self.join();
    }

    fn join(&mut self) {
        let [experiment, number] =
            ["[name=experiment]", "[name=number]"].map(|field| self.root.find(field).value());
        match self.phone.join(&experiment, &number) {
            Ok(()) => self.move_to_place(),
            Err(fault) => notice::set_alert(&self.root.find(".error"), &fault),
        }
    }

    /// It may be in another experiment.
    fn move_to_place(&mut self) {
        address::replace(&self.link());
        self.move_on();
    }

    /// The button that was pressed has gone, so the keyboard is led to what has taken its place.
    fn move_on(&mut self) {
        self.follow_pupil();
        self.root.find(".card").guard_from_taps();
        let heading =
            self.root.find(&format!("[data-stage={}] h2", self.phone.pupil.stage().name()));
        heading.take_focus();
    }

    fn catch_up(&mut self) {
        self.phone.pupil.catch_up(&host::note(STORED_AS).unwrap_or_default());
    }

    fn follow_pupil(&mut self) {
        self.catch_up();
        if let Some(stored) = self.phone.pupil.to_stored() {
            host::keep_note(STORED_AS, &stored);
        }
        self.phone.follow_pupil(&mut self.arena.borrow_mut().player);
        self.show_progress();
        self.show();
    }

    fn show_progress(&self) {
        host::keep_awake("board", self.phone.is_training());
        let (share, time_left) = self.phone.progress();
        self.root.find("progress").set("value", &share.to_string());
        self.root.find(".time-left").set_text(&time_left);
    }

    fn show(&self) {
        self.root.show_parts("data-stage", self.phone.pupil.stage().name());
        notice::set_alert(&self.root.find(".error"), "");
        let experiment = self.phone.pupil.experiment.map(|it| it.to_string()).unwrap_or_default();
        self.root.find("[name=experiment]").set_value(&experiment);
        self.root.find(".whose").set_shown(self.phone.pupil.place().is_some());
        self.show_other_places();
        if let Some(place) = self.phone.pupil.place() {
            let range = place.visual_range();
            self.root.find(".place").set_text(&say!(
                "board.place",
                experiment,
                number = place.number
            ));
            for element in self.root.find_all(".own-range") {
                element.set_text(&range.to_string());
            }
        }
        for element in self.root.find_all(".own-bet") {
            element.set_text(self.phone.pupil.verdict());
        }
        if let Some(code) = self.phone.pupil.code() {
            self.root.find(".own-code").set_text(&code.to_string());
            self.root.find(".own-meals").set_text(&code.outcome.meals.to_string());
            let number = code.outcome.clark_evans();
            self.root.find(".own-index").set_text(&say!("number.two-decimals", number));
        }
    }

    /// Each button's action is its index.
    fn show_other_places(&self) {
        let list = self.root.find(".other-places");
        list.set_text_content(None);
        for (index, (place, code)) in self.phone.pupil.other_places().enumerate() {
            let item = dom::from_template("board-other-place");
            let (experiment, number) = (place.experiment, place.number);
            item.find("button").set("data-action", &index.to_string());
            item.find("span").set_text(&say!("board.place", experiment, number));
            let code = code.map(|code| code.to_string());
            item.find("b").set_text(code.as_deref().unwrap_or(word("board.unfinished")));
            list.add(&item);
        }
        self.root.set_flag("data-has-others", list.has_child_nodes());
    }
}

impl View for PhoneView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        self.catch_up();
        let fault = self.phone.open(&mut link);
        notice::faults(Vec::from_iter(fault), &link);
        self.follow_pupil();
    }

    fn link(&self) -> Link {
        invitation(self.phone.pupil.experiment)
    }

    fn update(&mut self) {
        if self.phone.update(&mut self.arena.borrow_mut().player) {
            self.move_on();
        } else if self.phone.pupil.stage() == Stage::Training {
            self.show_progress();
        }
    }

    fn frame(&mut self, now: f64) {
        self.arena.borrow_mut().frame(now);
    }
}
