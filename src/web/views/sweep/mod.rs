//! The Sweep view: plan a grid of trainings, run it on every core, and watch the plot fill in.

mod display;
mod files;
mod plan;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use wasm_bindgen_futures::spawn_local;
use web_sys::{Element, Event};

use self::display::Display;
use self::plan::PlanForm;
use super::view::{Deliver, Delivery, View};
use crate::app::phrases::explain;
use crate::app::saved_runs;
use crate::app::storage::Store;
use crate::app::sweep::kept::{self, Kept};
use crate::app::sweep::{Action, Download, Opened, Sweeper};
use crate::files::Link;
use crate::settings::Choice;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::storage::Database;
use crate::web::browser::{address, host, notice, transfer};
use crate::words::{say, word};

pub struct SweepView {
    me: Weak<RefCell<Self>>,
    root: Element,
    deliver: Deliver,
    sweeper: Sweeper,
    form: PlanForm,
    display: Display,
    /// What the list of kept sweeps shows.
    kept: Vec<Kept>,
    /// Whether a field is being typed in.
    is_typing: bool,
}

impl SweepView {
    pub fn new(deliver: Deliver) -> Shared<Self> {
        Self::around(Sweeper::new(BROWSER, &noted_plans()), deliver)
    }

    fn around(sweeper: Sweeper, deliver: Deliver) -> Shared<Self> {
        let root = dom::from_template("sweep");
        let view = Rc::new_cyclic(|me: &Weak<RefCell<Self>>| {
            let plan = root.find(".plan");
            dom::on_action(me, &root, Action::named, Self::act);
            let list = root.find(".kept-sweeps");
            dom::listen(me, &list.find("summary"), "click", |view, _| view.list_kept());
            dom::on_action(me, &list, |place| place.parse().ok(), Self::show_kept);
            dom::listen(me, &plan, "input", |view, event| {
                view.is_typing = true;
                view.form.preview(event);
            });
            dom::listen(me, &plan, "focusout", |view, _| view.is_typing = false);
            dom::listen(me, &plan, "change", Self::on_plan_change);
            dom::listen(me, &root.find(".plot-options"), "change", |view, event| {
                view.sweeper.set_option(&dom::target(event).value());
                address::replace(&view.link());
            });
            dom::listen(me, &root.find(".downloads"), "change", Self::on_files);
            dom::listen(me, &root, "drop", Self::on_files);
            dom::listen(me, &root, "dragover", |_, event| event.prevent_default());
            let chooser = Weak::clone(me);
            RefCell::new(Self {
                me: Weak::clone(me),
                form: PlanForm::new(plan),
                display: Display::new(&root, move |point| {
                    dom::update(&chooser, move |view| view.play(point))
                }),
                root,
                deliver,
                sweeper,
                kept: Vec::new(),
                is_typing: false,
            })
        });
        view.borrow_mut().show_plan();
        dom::when_done(&Rc::downgrade(&view), files::from_storage(), Self::take_stored);
        view
    }

    fn take_stored(&mut self, stored: Option<Opened>) {
        self.root.find(".not-saving").set_shown(stored.is_none());
        let stored = stored.unwrap_or_default();
        if stored.has_faults() {
            notice::remark(&say!("sweep.done-again", faults = stored.fault_summary()));
        }
        self.sweeper.take_stored(stored.results);
    }

    fn show_plan(&mut self) {
        self.form.show(&self.sweeper.sweep);
    }

    fn list_kept(&mut self) {
        self.kept = self.sweeper.list_kept(&noted_plans());
        let list = self.root.find(".kept-sweeps > div");
        list.set_text(if self.kept.is_empty() { word("sweep.none-kept") } else { "" });
        for (place, kept) in self.kept.iter().enumerate() {
            let button = dom::create("button", "");
            button.set_symbols(&kept.label);
            button.set("data-action", &place.to_string());
            list.add(&button);
        }
    }

    fn show_kept(&mut self, place: usize) {
        self.sweeper.show_kept(self.kept[place].clone());
        self.show_plan();
        self.note_plan();
        address::push(&self.link());
    }

    fn note_plan(&self) {
        if let Some(note) = self.sweeper.note_plan(&noted_plans()) {
            host::keep_note(kept::NOTE, &note);
        }
    }

    fn on_plan_change(&mut self, event: &Event) {
        self.is_typing = false;
        self.sweeper.set_plan(self.form.take_change(event));
        address::push(&self.link());
    }

    fn act(&mut self, action: Action) {
        if action == Action::ForgetResults {
            let question = self.root.find("[data-action=forget]").get("data-confirm");
            if dom::window().confirm_with_message(&question) != Ok(true) {
                return;
            }
            spawn_local(Database.clear(Store::Results));
            host::keep_note(kept::NOTE, "");
        }
        let was_started = self.sweeper.is_started();
        if let Some(Download { name, media_type, text }) = self.sweeper.act(action) {
            transfer::download(name, media_type, text.as_bytes());
        }
        if self.sweeper.is_started() && !was_started {
            notice::clear();
            self.note_plan();
        }
        self.update();
    }

    fn play(&self, point: usize) {
        if let Some(result) = self.sweeper.result_at(point) {
            (self.deliver)(Delivery::Result(Box::new(result)));
        }
    }

    fn save_results(&mut self) {
        let Some(results) = self.sweeper.take_unsaved() else { return };
        dom::when_done(&self.me, saved_runs::save_results(&Database, results), |view, refused| {
            view.root.find(".not-saving").set_shown(!refused.is_empty());
            view.sweeper.note_saved(refused);
            view.save_results();
        });
    }

    fn on_files(&mut self, event: &Event) {
        let chosen = transfer::files_of(event);
        let is_folder = dom::target(event).has_attribute("webkitdirectory");
        if !chosen.is_empty() {
            dom::when_done(&self.me, files::from_files(chosen, is_folder), Self::take_opened);
        }
    }

    fn take_opened(&mut self, mut opened: Opened) {
        let (has_plan, remark) = self.sweeper.take_opened(&mut opened, &noted_plans());
        if has_plan {
            self.show_plan();
            self.note_plan();
        }
        self.form.warn(&opened.warnings);
        notice::problem(&opened.fault_summary());
        notice::remark(&remark);
        self.save_results();
        address::push(&self.link());
    }
}

/// It is read anew each time, since another tab may have added to it.
fn noted_plans() -> String {
    host::note(kept::NOTE).unwrap_or_default()
}

impl View for SweepView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, link: Link) {
        match self.sweeper.open(link) {
            Ok((is_new, warnings)) => {
                if is_new {
                    self.show_plan();
                }
                if let Some(warnings) = warnings {
                    self.form.warn(&warnings);
                }
            }
            Err(cause) => notice::problem(&explain(say!("sweep.bad-link", cause))),
        }
    }

    fn link(&self) -> Link {
        self.sweeper.link()
    }

    fn update(&mut self) {
        self.sweeper.update();
        self.save_results();
        host::keep_awake("sweep", self.sweeper.is_running());
    }

    fn remake(&mut self) -> Option<Shared<dyn View>> {
        let mut sweeper = std::mem::replace(&mut self.sweeper, Sweeper::new(BROWSER, ""));
        sweeper.is_stale = true;
        Some(Self::around(sweeper, self.deliver))
    }

    fn frame(&mut self, now: f64) {
        self.sweeper.frame();
        self.display.show_results(&mut self.sweeper, now);
        self.display.show_status(&self.sweeper, self.sweeper.can_start(self.is_typing));
    }
}
