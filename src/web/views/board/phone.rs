//! The pupils' side: a number, a bet, a training to watch, and a code to read out.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, MouseEvent};

use crate::app::arena::Tool;
use crate::app::board::{Bet, NUMBERS, Place, Pupil, Stage, invitation, read_experiment};
use crate::app::messages::{Event, Program, Progress};
use crate::files::{Link, read_results};
use crate::settings::fresh_seed;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::worker::Worker;
use crate::web::browser::{address, host, notice};
use crate::web::views::view::View;
use crate::web::widgets::arena::Arena;
use crate::words::{say, word};

const STORED_AS: &str = "foraging-lab-pupil";

pub struct Phone {
    me: Weak<RefCell<Self>>,
    root: Element,
    arena: Shared<Arena>,
    pupil: Pupil,
    /// What the arena is set up for.
    playing: Option<(Option<Place>, Stage)>,
    /// It stays when its training is over, to play what was learned.
    trainer: Option<Rc<Worker>>,
}

impl Phone {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("board-phone");
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find("form"), "submit", |phone: &mut Self, event| {
                event.prevent_default();
                phone.join();
            });
            dom::listen(me, &root.find(".card"), "click", Self::on_click);
            RefCell::new(Self {
                me: Weak::clone(me),
                arena: Arena::new(&root.find(".arena")),
                root,
                pupil: Pupil::restore(&host::note(STORED_AS).unwrap_or_default()),
                playing: None,
                trainer: None,
            })
        })
    }

    fn on_click(&mut self, event: &web_sys::Event) {
        // The second half of a double tap would land on the next stage's button.
        if event.unchecked_ref::<MouseEvent>().detail() > 1 {
            return;
        }
        let action = dom::action(event);
        if let Some(bet) = Bet::named(&action) {
            self.pupil.place_bet(bet);
            self.move_on();
        } else if action == "leave" {
            self.pupil.leave();
            self.move_on();
        } else if action == "draw" {
            let number = NUMBERS.start() + fresh_seed().unwrap_or(0) % NUMBERS.end();
            self.root.find("[name=number]").set_value(&number.to_string());
            self.join();
        }
    }

    fn join(&mut self) {
        let [experiment, number] =
            ["[name=experiment]", "[name=number]"].map(|field| self.root.find(field).value());
        match Place::read(&experiment, &number) {
            Ok(place) => {
                self.pupil.join(place);
                address::replace(&self.link());
                self.move_on();
            }
            Err(fault) => notice::set_alert(&self.root.find(".error"), &fault),
        }
    }

    /// The button that was pressed has gone, so the keyboard is led to what has taken its place.
    fn move_on(&mut self) {
        self.follow_pupil();
        let heading = self.root.find(&format!("[data-stage={}] h2", self.pupil.stage().name()));
        let _ = heading.unchecked_ref::<HtmlElement>().focus();
    }

    fn follow_pupil(&mut self) {
        if let Some(stored) = self.pupil.to_stored() {
            host::keep_note(STORED_AS, &stored);
        }
        let stage = self.pupil.stage();
        let wanted = Some((self.pupil.place(), stage));
        if self.playing != wanted {
            self.playing = wanted;
            self.set_up_arena();
        }
        host::keep_awake("board", stage == Stage::Training);
        self.show();
    }

    fn set_up_arena(&mut self) {
        let stage = self.pupil.stage();
        if stage == Stage::Training {
            self.train();
        } else {
            self.trainer = None;
            self.arena.borrow_mut().play_frozen(&self.pupil.settings(), vec![self.pupil.policy()]);
        }
        if stage == Stage::Done {
            self.arena.borrow_mut().settle_if_still();
        }
        // A followed forager has its cone drawn, which shows the visual range to bet on.
        let tool = if stage == Stage::Betting { Tool::Follow } else { Tool::default() };
        self.arena.borrow_mut().set_tool(tool);
    }

    fn train(&mut self) {
        let trainer = Worker::start(Program::Full, &self.me, Self::hear);
        let trainer = Rc::new(trainer.on_retry(&self.me, |phone| {
            phone.playing = None;
            phone.follow_pupil();
        }));
        for order in self.pupil.orders() {
            trainer.send(order);
        }
        self.arena.borrow_mut().watch(&trainer, &self.pupil.settings());
        self.trainer = Some(trainer);
        self.show_progress(Progress::default());
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::Progress(progress) => self.show_progress(progress),
            Event::Computed(stored) => {
                for result in read_results(stored.as_bytes()).flatten() {
                    self.pupil.finish(&result);
                }
                // The arena plays on in the same world.
                self.playing = Some((self.pupil.place(), self.pupil.stage()));
                self.arena.borrow_mut().settle_if_still();
                self.move_on();
            }
            Event::Failed(_) => {
                host::keep_awake("board", false);
                self.root.find(".time-left").set_text(word("lab.stopped"));
            }
            _ => {}
        }
    }

    fn show_progress(&self, progress: Progress) {
        let (share, time_left) = self.pupil.progress(progress);
        self.root.find("progress").set("value", &share.to_string());
        self.root.find(".time-left").set_text(&time_left);
    }

    fn show(&self) {
        for part in self.root.find_all("[data-stage]") {
            part.set_shown(part.get("data-stage") == self.pupil.stage().name());
        }
        notice::set_alert(&self.root.find(".error"), "");
        let experiment = self.pupil.experiment.map(|it| it.to_string()).unwrap_or_default();
        self.root.find("[name=experiment]").set_value(&experiment);
        self.root.find(".whose").set_shown(self.pupil.place().is_some());
        self.root.find("[data-action=leave]").set_shown(self.pupil.stage() != Stage::Training);
        if let Some(place) = self.pupil.place() {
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
            element.set_text(self.pupil.verdict());
        }
        if let Some(code) = self.pupil.code() {
            self.root.find(".own-code").set_text(&code.to_string());
            self.root.find(".own-meals").set_text(&code.outcome.meals.to_string());
            self.root.find(".own-index").set_text(&format!("{:.2}", code.outcome.clark_evans()));
        }
    }
}

impl View for Phone {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let experiment = link.take("experiment").as_deref().map(read_experiment).transpose();
        notice::faults(experiment.clone().err().into_iter().collect(), &link);
        self.pupil.open(experiment.unwrap_or_default());
        self.follow_pupil();
    }

    fn link(&self) -> Link {
        invitation(self.pupil.experiment)
    }

    fn frame(&mut self, now: f64) {
        self.arena.borrow_mut().frame(now);
    }
}
