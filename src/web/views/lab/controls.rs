//! Passes what the user does on to the lab.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::state::LabView;
use crate::app::lab::charts::PolicyForm;
use crate::app::lab::{Action, Effect, FileUse, Lab, Session};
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
            dom::on_action(me, &root, Action::read, Self::act);
            dom::listen(me, &root.find(".policy .tools"), "change", |view, event| {
                let value = dom::target(event).value();
                match PolicyForm::named(&value) {
                    Some(form) => view.lab.policy_form = form,
                    None => view.lab.group = value,
                }
                view.is_stale = true;
            });
            dom::listen(me, &root.find("[name=decimal_comma]"), "change", |view, event| {
                let is_european = dom::target(event).input().checked();
                view.lab.csv_style = if is_european { CsvStyle::European } else { CsvStyle::Plain };
            });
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

    fn act(&mut self, action: Action) {
        let Some(session) = &self.lab.session else { return };
        let caption = session.description(session.shown_episode());
        match action {
            Action::SavePicture => return self.arena.borrow_mut().save_picture(&caption),
            Action::RecordVideo => return self.arena.borrow_mut().record_video(&caption),
            Action::Inspect => return self.ask_for_run_file(FileUse::Inspect),
            Action::Export(kind) => {
                return self.ask_for_run_file(FileUse::Export(kind, self.lab.csv_style));
            }
            Action::Restore(key) => return self.restore(key),
            Action::Run => self.change(Lab::run),
            Action::Restart => self.change(Lab::restart),
            Action::TryAnotherSeed => self.change(Lab::try_another_seed),
            Action::BackToNow => self.travel(|session| session.show_episode(None)),
            Action::TogglePin => self.change(Lab::toggle_pin),
            Action::BringBack(place) => self.change(|lab| lab.bring_back(place)),
            Action::PlayPrecomputed => {
                if let Some(result) = self.shortcut.result.clone() {
                    self.change(|lab| lab.play_stored(&result));
                }
            }
            Action::AcceptOffer => {
                if let Some(note) = self.lab.offer.clone() {
                    self.restore(note.key);
                }
            }
        }
        notice::clear();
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
        let errors = self.lab.open(&link);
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
            self.lab.open(&Link::default());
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

    fn update(&mut self) {
        self.is_stale |= self.lab.update();
        self.carry_out();
        // A hidden tab draws no frames, and its readouts should still be true.
        if self.is_stale && dom::is_tab_hidden() {
            self.show();
        }
    }

    fn frame(&mut self, now: f64) {
        self.display.plots.frame(self.arena.borrow().player.playback.knowledge());
        self.shortcut.frame(&self.lab.settings());
        // Text changes after the canvases have read the layout, so each frame lays out once.
        self.arena.borrow_mut().frame(now);
        let clark_evans = self.arena.borrow().player.playback.clark_evans();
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
