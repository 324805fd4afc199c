//! Be a forager: two rounds, blind and with sight, played with one thumb or one key.

mod paint;

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::view::View;
use crate::app::game::{Action, Game, outcome};
use crate::files::Link;
use crate::plot::sight_labels;
use crate::settings::Choice;
use crate::web::browser::canvas::Canvas;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, notice};
use crate::web::widgets::plot::Plot;
use crate::words::{say, word};

pub struct Play {
    root: Element,
    game: Game,
    canvas: Canvas,
    plot: Shared<Plot>,
}

impl Play {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("play");
        Rc::new_cyclic(|me| {
            // A press is quicker than a click, which waits for the finger to lift.
            dom::listen(me, &root.find(".steer"), "pointerdown", |play: &mut Self, _| play.tap());
            dom::listen(me, &root.find(".steer"), "click", |play, event| {
                // A screen reader clicks without a press.
                if event.unchecked_ref::<web_sys::UiEvent>().detail() == 0 {
                    play.tap();
                }
            });
            dom::listen(me, &root.find("canvas"), "pointerdown", |play, _| {
                if play.game.round.is_running {
                    play.tap();
                }
            });
            dom::listen(me, &dom::window(), "keydown", Self::on_key);
            dom::on_action(me, &root, Action::named, |play, action| {
                play.game.act(action);
                play.show();
                address::push(&play.link());
                play.root.find(".steer").take_focus();
            });
            RefCell::new(Self {
                game: Game::new(BROWSER),
                canvas: Canvas::new(root.find(".square canvas")),
                plot: Plot::new(&root.find(".plot-holder")),
                root,
            })
        })
    }

    fn tap(&mut self) {
        self.game.tap();
        self.show();
    }

    fn on_key(&mut self, event: &Event) {
        let key = event.unchecked_ref::<KeyboardEvent>();
        let control = dom::target(event).closest("a, button:not(.steer), summary, input, dialog");
        if key.key() == " "
            && self.root.is_connected()
            && self.game.reveal.is_none()
            && matches!(control, Ok(None))
        {
            event.prevent_default();
            if !key.repeat() {
                self.tap();
            }
        }
    }

    fn show(&mut self) {
        self.canvas.mark_stale();
        let is_over = self.game.reveal.is_some();
        self.root.show_parts("data-round", &self.game.number.to_string());
        self.root.set_flag("data-over", is_over);
        let verdict = self.game.reveal.as_ref().map(outcome::verdict);
        self.root.find(".verdict").set_text(&verdict.unwrap_or_default());
        self.root.find(".comparison").set_text(&self.game.comparison().unwrap_or_default());
        if let Some(reveal) = &self.game.reveal {
            self.plot.borrow_mut().show(outcome::chart(reveal));
        }
        self.root.find(".steer").set_text(self.game.button());
        let score = self.root.find("#meals");
        score.set("data-value", &self.game.round.meals.to_string());
        score.set_text(&say!("play.meals", meals = self.game.round.meals));
        let steps = self.root.find("#steps-left");
        steps.set("data-value", &self.game.round.steps_left().to_string());
        steps.set_text(&say!("play.steps-left", steps = self.game.round.steps_left()));
        let sight = self.game.sight();
        let caption = self.root.find("#sight");
        caption.set("data-value", sight.map_or("", Choice::name));
        caption.set_text(sight.map_or("", |sight| sight_labels(3)[sight as usize]));
        let description =
            if is_over { word("play.world-described") } else { word("play.sight-described") };
        self.canvas.element.set("aria-label", description);
    }
}

impl View for Play {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let faults = self.game.open(&mut link);
        notice::faults(faults, &link);
        self.show();
    }

    fn link(&self) -> Link {
        self.game.link()
    }

    fn frame(&mut self, now: f64) {
        if self.game.frame(now) {
            self.show();
        }
        let Game { settings, round, reveal, .. } = &self.game;
        if round.is_running && reveal.is_none() {
            self.canvas.mark_stale();
        }
        if self.canvas.take_redraw() {
            match (reveal, round.glimpse.clone().unwrap_or_default()) {
                (Some(reveal), _) => paint::world(&self.canvas, settings, reveal),
                (None, glimpse) => paint::sight(&self.canvas, settings, &glimpse, round.age),
            }
        }
        self.plot.borrow_mut().frame();
    }
}
