//! Be a forager: two rounds, blind and with sight, played with one thumb or one key.

mod paint;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent};

use super::view::View;
use crate::app::game::{Glimpse, Reveal, Round, outcome};
use crate::app::messages::{self, Program, Task};
use crate::app::phrases::sentence;
use crate::files::Link;
use crate::paper::{Part, game_sweep};
use crate::plot::sight_labels;
use crate::settings::{Choice, Settings, fresh_seed, parse_whole};
use crate::web::browser::canvas::Canvas;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::worker::Worker;
use crate::web::browser::{address, atlas, notice};
use crate::web::widgets::plot::Plot;
use crate::words::{say, word};

/// The keys that its link may have.
pub fn keys() -> Vec<&'static str> {
    vec!["round", "seed"]
}

pub struct Play {
    me: Weak<RefCell<Self>>,
    root: Element,
    canvas: Canvas,
    plot: Shared<Plot>,
    /// 1 is blind, and 2 has sight.
    number: u32,
    settings: Settings,
    /// `None` until the trained foragers have arrived.
    worker: Option<Worker>,
    round: Round,
    reveal: Option<Box<Reveal>>,
    /// Those of the last blind round.
    blind_meals: Option<u32>,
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
                if play.round.is_running {
                    play.tap();
                }
            });
            dom::listen(me, &dom::window(), "keydown", Self::on_key);
            dom::listen(me, &root.find(".afterwards"), "click", |play, event| {
                match dom::action(event).as_str() {
                    "again" => play.begin(play.number, None),
                    "other-round" => play.begin(3 - play.number, None),
                    _ => return,
                }
                address::push(&play.link());
                let _ = play.root.find(".steer").unchecked_ref::<HtmlElement>().focus();
            });
            RefCell::new(Self {
                me: Weak::clone(me),
                canvas: Canvas::new(root.find(".square canvas")),
                plot: Plot::new(&root.find(".plot-holder")),
                root,
                number: 0,
                settings: Settings::default(),
                worker: None,
                round: Round::default(),
                reveal: None,
                blind_meals: None,
            })
        })
    }

    fn begin(&mut self, number: u32, seed: Option<u32>) {
        let settings = game_sweep().points().nth(number as usize - 1).unwrap_or_default();
        self.settings = Settings { seed: seed.or(fresh_seed().ok()).unwrap_or(0), ..settings };
        self.number = number;
        self.worker = None;
        self.round = Round::default();
        self.reveal = None;
        self.show();
    }

    fn start_worker(&self) -> Option<Worker> {
        let results = atlas::with_parts([Part::of_point(&self.settings)])?;
        let table = results.at(&self.settings).policy()?.mean;
        let worker = Worker::start(Program::Full, &self.me, Self::hear)
            .on_retry(&self.me, |play| play.begin(play.number, Some(play.settings.seed)));
        worker.send(Task::StartRound(self.settings, table));
        Some(worker)
    }

    fn hear(&mut self, event: messages::Event) {
        match event {
            messages::Event::Glimpsed(glimpse) => self.round.see(glimpse),
            messages::Event::Revealed(reveal) => {
                self.root.find(".verdict").set_text(&outcome::verdict(&reveal));
                let mut comparison = outcome::comparison(&reveal);
                match (self.number, self.blind_meals) {
                    (1, _) => self.blind_meals = Some(reveal.meals()),
                    (_, Some(meals)) => {
                        comparison += &format!(" {}", say!("play.when-blind", meals))
                    }
                    _ => {}
                }
                self.root.find(".comparison").set_text(&comparison);
                self.plot.borrow_mut().show(outcome::chart(&reveal));
                self.reveal = Some(reveal);
            }
            _ => {}
        }
        self.show();
    }

    fn tap(&mut self) {
        if self.reveal.is_none() {
            self.round.tap();
            self.show();
        }
    }

    fn on_key(&mut self, event: &Event) {
        let key = event.unchecked_ref::<KeyboardEvent>();
        let control = dom::target(event).closest("a, button:not(.steer), summary, input, dialog");
        if key.key() == " "
            && self.root.is_connected()
            && self.reveal.is_none()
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
        let is_over = self.reveal.is_some();
        let number = self.number.to_string();
        for part in self.root.find_all("[data-round]") {
            part.set_shown(part.get("data-round") == number);
        }
        self.root.set_flag("data-over", is_over);
        if !is_over {
            self.root.find(".verdict").set_text("");
            self.root.find(".comparison").set_text("");
        }
        let step = self.round.glimpse.as_ref().map_or(0, |glimpse| glimpse.step);
        self.root.find(".steer").set_text(match self.round.is_running {
            true => word("play.turn"),
            false if step == 0 => word("play.start"),
            false => word("lab.continue"),
        });
        let score = self.root.find("#meals");
        score.set("data-value", &self.round.meals.to_string());
        score.set_text(&say!("play.meals", meals = self.round.meals));
        let steps = self.root.find("#steps-left");
        steps.set("data-value", &self.round.steps_left().to_string());
        steps.set_text(&say!("play.steps-left", steps = self.round.steps_left()));
        let sight = self
            .round
            .glimpse
            .as_ref()
            .map(Glimpse::sight)
            .filter(|_| !is_over && self.number == 2);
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
        let mut faults = Vec::new();
        let mut take = |name, least, most| {
            let number = parse_whole(name, &link.take(name)?, least, most);
            number.map_err(|fault| faults.push(sentence(fault))).ok()
        };
        let number = take("round", 1, 2).unwrap_or(self.number.max(1));
        let seed = take("seed", 0, u32::MAX);
        notice::faults(faults, &link);
        if number != self.number || seed.is_some() {
            self.begin(number, seed);
        }
    }

    fn link(&self) -> Link {
        Link::to_view("play").and("round", self.number)
    }

    fn frame(&mut self, now: f64) {
        if self.worker.is_none() {
            self.worker = self.start_worker();
        }
        let was_running = self.round.is_running;
        if let (Some(turns), Some(worker)) = (self.round.frame(now), &self.worker) {
            worker.send(Task::Steer(turns));
        }
        if was_running != self.round.is_running {
            self.show();
        }
        let is_moving = self.round.is_running && self.reveal.is_none();
        if is_moving {
            self.canvas.mark_stale();
        }
        if self.canvas.take_redraw() {
            match (&self.reveal, self.round.glimpse.clone().unwrap_or_default()) {
                (Some(reveal), _) => paint::world(&self.canvas, &self.settings, reveal),
                (None, glimpse) => {
                    paint::sight(&self.canvas, &self.settings, &glimpse, self.round.age)
                }
            }
        }
        self.plot.borrow_mut().frame();
    }
}
