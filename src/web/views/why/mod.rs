//! The Why view: its tabs, its controls, and the arena that two of its sections share.

mod checks;
mod contest;
mod formula;
mod regimes;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use self::checks::ChecksSection;
use self::contest::ContestSection;
use self::formula::FormulaSection;
use self::regimes::RegimesSection;
use super::view::View;
use crate::app::embedding::State;
use crate::app::why::mix::{FOLLOWERS, RANGE};
use crate::app::why::{Regimes, Section, Why, sliders};
use crate::files::Link;
use crate::settings::Choice;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, notice};
use crate::web::widgets::arena::Arena;
use crate::web::widgets::reading_switch;
use crate::words::word;

pub struct WhyView {
    root: Element,
    why: Why,
    arena: Shared<Arena>,
    contest: ContestSection,
    regimes: RegimesSection,
    formula: FormulaSection,
    checks: ChecksSection,
    is_stale: bool,
}

impl WhyView {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("why");
        Rc::new_cyclic(|me| {
            let view = Self {
                why: Why::default(),
                arena: Arena::new(&root.find(".arena")),
                contest: ContestSection::new(root.find(".results[data-section=contest]")),
                regimes: RegimesSection::new(root.find(".our-study")),
                formula: FormulaSection::new(root.clone()),
                checks: ChecksSection::new(root.find(".part[data-section=checks]")),
                root,
                is_stale: true,
            };
            view.listen_to_ours(me);
            view.listen_to_formula(me);
            RefCell::new(view)
        })
    }

    fn listen_to_ours(&self, me: &Weak<RefCell<Self>>) {
        let controls = self.root.find(".mix");
        dom::listen(me, &controls, "input", |view, event| {
            let slider = dom::target(event);
            let name = if slider.get("name") == RANGE { RANGE } else { FOLLOWERS };
            view.set_mix(name, &slider.value());
        });
        dom::listen(me, &controls, "change", |view, _| address::push(&view.link()));
        dom::listen(me, &controls.find("[data-action=copy]"), "click", |view, _| {
            view.contest.two_ways.is_copying ^= true;
            view.is_stale = true;
        });
        let owner = Weak::clone(me);
        self.contest.plot.borrow_mut().on_place(move |count| {
            dom::update(&owner, move |view| {
                view.set_mix(FOLLOWERS, &(count.round() as u32).to_string());
                address::push(&view.link());
            });
        });
        for (figure, plot) in self.regimes.plots.iter().enumerate() {
            let owner = Weak::clone(me);
            plot.borrow_mut().on_choice(move |id| {
                dom::update(&owner, move |view| {
                    let regimes = view.regimes.regimes.as_ref();
                    view.why.point = regimes.and_then(|regimes| regimes.name_of(figure, id));
                    address::replace(&view.link());
                });
            });
        }
    }

    fn listen_to_formula(&self, me: &Weak<RefCell<Self>>) {
        let controls = self.root.find(".formula-sliders");
        dom::listen(me, &controls, "input", |view, event| {
            let slider = dom::target(event);
            sliders::take_input(&slider.get("name"), &slider.value(), view.why.search_mut());
            view.is_stale = true;
        });
        dom::listen(me, &controls, "change", |view, _| address::push(&view.link()));
        dom::listen(me, &self.root.find("[data-action=walk]"), "click", |view, _| {
            view.set_playing(!view.formula.is_playing);
        });
        reading_switch::on_choice(me, &self.root, |view, reading| {
            view.why.reading = reading;
            view.is_stale = true;
            address::push(&view.link());
        });
    }

    /// A value beyond the slider's ends, as from a click beside the plot's points, changes nothing.
    fn set_mix(&mut self, name: &'static str, value: &str) {
        if self.why.mix.set(name, value).is_ok() {
            self.contest.two_ways.is_copying &= name != FOLLOWERS;
            self.is_stale = true;
        }
    }

    fn show(&mut self) {
        let section = self.why.section.name();
        self.root.set("data-shown", section);
        self.root.find(".tabs").mark_current(&format!("={section}"));
        self.root.show_parts("data-section", section);
        reading_switch::set_switch(&self.root, self.why.reading.name());
        reading_switch::name_in_links(&self.root, &["figures"], self.why.reading.name());
        match self.why.section {
            Section::Contest => self.contest.show(&self.why),
            Section::Regimes => {}
            Section::Strategies | Section::Checks => self.formula.show(&self.why),
        }
    }
}

impl View for WhyView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let (section, followers) = (self.why.section, self.why.mix.followers);
        let faults = self.why.open(&mut link);
        notice::faults(faults, &link);
        self.contest.two_ways.is_copying &= self.why.mix.followers == followers;
        if self.why.section != section {
            self.leave();
            self.contest.two_ways.lose_arena();
            self.regimes.regimes.iter_mut().for_each(Regimes::lose_arena);
            self.arena.borrow_mut().player.clear(&self.why.mix.settings());
        }
        self.is_stale = true;
    }

    fn link(&self) -> Link {
        self.why.link()
    }

    fn state(&self) -> State {
        match self.why.section {
            Section::Contest => State::of_world(self.why.mix.settings()),
            _ => State::default(),
        }
    }

    fn credit(&self) -> String {
        word("why.credit").into()
    }

    fn set_playing(&mut self, is_playing: bool) {
        self.formula.is_playing = is_playing;
        self.is_stale = true;
    }

    fn leave(&mut self) {
        self.contest.two_ways.leave();
    }

    fn frame(&mut self, now: f64) {
        if std::mem::take(&mut self.is_stale) {
            self.show();
        }
        let mut arena = self.arena.borrow_mut();
        match self.why.section {
            Section::Contest => self.contest.frame(&mut self.why, &mut arena.player),
            Section::Regimes => self.regimes.frame(&mut self.why, &mut arena.player),
            Section::Strategies => return self.formula.frame(&self.why, now),
            Section::Checks => return self.checks.frame(&self.why),
        }
        arena.frame(now);
    }
}
