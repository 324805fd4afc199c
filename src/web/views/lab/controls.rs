//! Passes what the user does on to the lab.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::state::LabView;
use crate::app::lab::{Effect, FileUse, Lab, Session};
use crate::files::{CsvStyle, Export, Link};
use crate::settings::{Choice, Settings};
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::notice;
use crate::web::views::view::{Deliver, Delivery, View};
use crate::words::word;

impl LabView {
    pub fn new(deliver: Deliver) -> Shared<Self> {
        let root = dom::from_template("lab");
        let view = Rc::new_cyclic(|me| {
            let settings = root.find(".settings");
            dom::listen(me, &root, "click", |view: &mut Self, event| {
                view.on_action(&dom::action(event))
            });
            dom::listen(me, &root.find(".policy .tools"), "change", |view, _| view.is_stale = true);
            dom::listen(me, &root.find("[name=preset]"), "change", |view, event| {
                view.change(|lab| lab.choose_preset(&dom::target(event).value()));
            });
            let timeline = root.find("#timeline");
            dom::listen(me, &timeline, "input", |view, event| {
                view.travel(|session| {
                    session.show_episode(dom::target(event).value().parse().ok())
                });
            });
            dom::listen(me, &timeline, "keydown", Self::on_timeline_key);
            dom::listen(me, &settings, "input", |view, event| view.form.preview(event));
            dom::listen(me, &settings, "change", |view, event| {
                if let Some(settings) = view.form.take_change(event, Settings::check_combination) {
                    view.change(|lab| lab.change_settings(settings));
                }
            });
            RefCell::new(Self::with_root(me, root, deliver))
        });
        view.borrow().look_for_saved_runs();
        let root = view.borrow().root.clone();
        dom::on(&root.find(".settings details"), "toggle", move |event| {
            root.set_flag("data-small-arena", dom::target(event).has_attribute("open"));
        });
        let me = Rc::downgrade(&view);
        view.borrow().display.plots.on_episode(move |episode| {
            dom::update(&me, move |view| {
                view.travel(|session| session.show_episode(Some(episode)))
            });
        });
        view
    }

    /// Makes a change that Back can undo.
    fn change(&mut self, change: impl FnOnce(&mut Lab)) {
        change(&mut self.lab);
        self.lab.effects.push(Effect::RecordAddress);
        self.carry_out();
        self.show();
    }

    fn travel(&mut self, travel: impl FnOnce(&mut Session)) {
        self.lab.travel(travel);
        self.carry_out();
        self.is_stale = true;
    }

    /// The arrow keys go from one kept policy to the next, since most episodes have none.
    fn on_timeline_key(&mut self, event: &Event) {
        let is_onward = match event.unchecked_ref::<KeyboardEvent>().key().as_str() {
            "ArrowRight" | "ArrowUp" => true,
            "ArrowLeft" | "ArrowDown" => false,
            _ => return,
        };
        event.prevent_default();
        self.travel(|session| session.step_through_timeline(is_onward));
    }

    fn on_action(&mut self, action: &str) {
        let stored = self.shortcut.result.clone();
        match (action, stored) {
            ("run", _) => self.change(Lab::run),
            ("restart", _) => self.change(Lab::restart),
            ("new-seed", _) => self.change(Lab::try_another_seed),
            ("now", _) => self.travel(|session| session.show_episode(None)),
            ("pin", _) => self.change(Lab::toggle_pin),
            ("back-0", _) => self.change(|lab| lab.bring_back(0)),
            ("back-1", _) => self.change(|lab| lab.bring_back(1)),
            ("precomputed", Some(result)) => self.change(|lab| lab.play_stored(&result)),
            ("offer", _) => {
                if let Some(note) = self.lab.offer.clone() {
                    self.restore(note.key);
                }
            }
            _ => {
                return match action.strip_prefix("restore ") {
                    Some(key) => self.restore(key.into()),
                    None => self.export(action),
                };
            }
        }
        notice::clear();
    }

    fn export(&mut self, action: &str) {
        let Some(session) = &self.lab.session else { return };
        let is_european = self.root.find("[name=decimal_comma]").input().checked();
        let style = if is_european { CsvStyle::European } else { CsvStyle::Plain };
        match (action, Export::named(action)) {
            ("picture", _) => self.arena.borrow_mut().save_picture(&session.description()),
            ("video", _) => self.arena.borrow_mut().record_video(&session.description()),
            ("inspect", _) => self.ask_for_run_file(FileUse::Inspect),
            (_, Some(kind)) => self.ask_for_run_file(FileUse::Export(kind, style)),
            _ => {}
        }
    }

    fn ask_for_run_file(&mut self, purpose: FileUse) {
        self.lab.ask_for_run_file(purpose);
        self.carry_out();
    }
}

impl View for LabView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, link: Link) {
        let errors = self.lab.open(&link, !dom::prefers_reduced_motion());
        self.carry_out();
        self.form.show_errors(&errors);
        self.show();
    }

    fn receive(&mut self, delivery: Delivery) {
        // Open settings would cover what has just arrived.
        if !matches!(delivery, Delivery::Save) {
            self.root.find(".settings details").set_flag("open", false);
        }
        match delivery {
            Delivery::Result(result) => self.lab.play_stored(&result),
            Delivery::Files(files) => self.open_files(files),
            Delivery::Save => {
                self.lab.ask_for_run_file(FileUse::Export(Export::Run, CsvStyle::Plain))
            }
            Delivery::Run(..) => {}
        }
        if self.lab.session.is_none() {
            self.lab.open(&Link::default(), !dom::prefers_reduced_motion());
        }
        self.carry_out();
        self.show();
    }

    fn link(&self) -> Link {
        Link::to_lab(&self.lab.settings())
    }

    fn caveat(&self) -> &'static str {
        match &self.lab.session {
            Some(session) if session.started_from.is_some() => word("lab.link-caveat"),
            _ => "",
        }
    }

    fn frame(&mut self, now: f64) {
        self.display.plots.frame(self.arena.borrow().playback.knowledge());
        self.shortcut.frame(&self.lab.settings());
        // Text changes after the canvases have read the layout, so each frame lays out once.
        self.arena.borrow_mut().frame(now);
        let clark_evans = self.arena.borrow().playback.clark_evans();
        if std::mem::replace(&mut self.quoted_index, clark_evans) != clark_evans
            && let Some(session) = &self.lab.session
        {
            self.display.show_behaviour(session, clark_evans);
        }
        if self.is_stale {
            self.show();
        }
    }
}
