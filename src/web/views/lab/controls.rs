//! Passes what the user does on to the lab.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::state::{LabView, tabs_bookmark};
use crate::app::embedding::State;
use crate::app::lab::charts::PolicyForm;
use crate::app::lab::{Action, Effect, FileUse, Lab, Session, Source, status};
use crate::files::{CsvStyle, Export, Link};
use crate::settings::{Choice, Settings};
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{host, notice, parent};
use crate::web::views::view::{Deliver, Delivery, View};
use crate::words::word;

impl LabView {
    pub fn new(deliver: Deliver) -> Shared<Self> {
        Self::around(Lab::new(BROWSER, tabs_bookmark()), deliver)
    }

    fn around(lab: Lab, deliver: Deliver) -> Shared<Self> {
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
            dom::listen(me, &root.find(".source"), "change", |view, event| {
                if let Some(source) = Source::named(&dom::target(event).value()) {
                    notice::clear();
                    view.change(|lab| lab.choose_source(source));
                }
            });
            let timeline = root.find("#timeline");
            dom::listen(me, &timeline, "input", |view, event| {
                view.travel(|session| {
                    session.show_episode(dom::target(event).value().parse().ok())
                });
            });
            dom::listen(me, &timeline, "keydown", Self::on_timeline_key);
            for kind in ["input", "change", "keydown"] {
                dom::listen(me, &settings, kind, Self::on_setting);
            }
            RefCell::new(Self::with_root(me, root, lab, deliver))
        });
        // What a reader has stored is nothing for somebody's article.
        if !host::is_embedded() {
            view.borrow().look_for_saved_runs();
        }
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
        if let Some(is_onward) = take_arrow_key(event) {
            self.travel(|session| session.step_through_timeline(is_onward));
        }
    }

    fn on_setting(&mut self, event: &Event) {
        let field = dom::target(event);
        let carries_foragers = !self.form.stored_ranges.is_empty()
            && field.matches("[data-setting=visual_range] [type=range]") == Ok(true);
        match (event.type_().as_str(), carries_foragers) {
            ("input", true) => {
                self.lab.slide_to(field.input().value_as_number());
                self.carry_out();
                self.show();
            }
            ("change", true) => self.change(|lab| lab.slide_to(field.input().value_as_number())),
            ("keydown", true) => {
                if let Some(is_onward) = take_arrow_key(event) {
                    self.change(|lab| lab.step_through_ranges(is_onward));
                }
            }
            ("input", false) => self.form.preview(event),
            ("change", false) => {
                if let Some(settings) = self.form.take_change(event, Settings::check_combination) {
                    self.change(|lab| lab.change_settings(settings));
                }
            }
            _ => {}
        }
    }

    fn act(&mut self, action: Action) {
        let leaves_run_alone = matches!(
            action,
            Action::SavePicture | Action::RecordVideo | Action::Inspect | Action::Export(_)
        );
        if !leaves_run_alone {
            notice::clear();
        }
        match action {
            Action::SavePicture => self.arena.borrow_mut().save_picture(),
            Action::RecordVideo => {
                let seconds = self.root.find("[name=clip_length]").value().parse();
                self.arena.borrow_mut().record_video(seconds.expect("the lengths are numbers"));
            }
            Action::Inspect => self.lab.ask_for_run_file(FileUse::Inspect),
            Action::Export(kind) => self.lab.export(kind),
            Action::Restore(key) => self.restore(key),
            Action::Delete(key) => self.delete(key),
            Action::Run => {
                self.change(Lab::run);
                // Whoever starts a training wants to see it, also in an article that has held all still.
                let is_training = self.lab.session.as_ref().is_some_and(Session::is_training);
                if is_training && parent::wish_to_play() == Some(false) {
                    parent::set_wish_to_play(true);
                }
            }
            Action::Restart => self.change(Lab::restart),
            Action::TryAnotherSeed => self.change(Lab::try_another_seed),
            Action::BackToNow => self.travel(|session| session.show_episode(None)),
            Action::TogglePin => self.change(Lab::toggle_pin),
            Action::CompareWithLast => self.change(Lab::compare_with_last),
            Action::BringBack(place) => self.change(|lab| lab.bring_back(place)),
            Action::AcceptOffer => {
                if let Some(note) = self.lab.offer.clone() {
                    self.restore(note.key);
                }
            }
        }
        self.carry_out();
    }
}

/// Whether the key leads onward or back, if it is an arrow. The slider then leaves it to the caller.
fn take_arrow_key(event: &Event) -> Option<bool> {
    let is_onward = match event.unchecked_ref::<KeyboardEvent>().key().as_str() {
        "ArrowRight" | "ArrowUp" => true,
        "ArrowLeft" | "ArrowDown" => false,
        _ => return None,
    };
    event.prevent_default();
    Some(is_onward)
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
            Delivery::AuthorsFile(file, link) => return self.play_file(file, link),
            Delivery::Save => self.lab.export(Export::Run),
            Delivery::Run(..) => {}
        }
        if self.lab.session.is_none() {
            self.lab.open(&Link::default());
        }
        self.carry_out();
        self.show();
    }

    fn link(&self) -> Link {
        self.lab.link()
    }

    fn caveat(&self) -> &'static str {
        match &self.lab.session {
            Some(session) if session.started_from.is_some() => word("lab.link-caveat"),
            _ => "",
        }
    }

    fn state(&self) -> State {
        self.lab.session.as_ref().map(State::of_session).unwrap_or_default()
    }

    fn credit(&self) -> String {
        self.lab.session.as_ref().map_or("", status::credit).into()
    }

    fn set_playing(&mut self, is_playing: bool) {
        self.lab.set_playing(is_playing);
        self.is_stale = true;
    }

    fn remake(&mut self) -> Option<Shared<dyn View>> {
        let mut lab = std::mem::replace(&mut self.lab, Lab::new(BROWSER, None));
        lab.effects.extend([Effect::ShowSettings, Effect::Watch, Effect::SkipAhead]);
        Some(Self::around(lab, self.deliver))
    }

    fn leave(&mut self) {
        self.arena.borrow_mut().end_video();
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
        if self.lab.update_stored() {
            self.carry_out();
            self.is_stale = true;
        }
        self.display.plots.frame(self.arena.borrow().player.playback.knowledge());
        // Text changes after the canvases have read the layout, so each frame lays out once.
        if self.shows_world {
            self.arena.borrow_mut().frame(now);
        }
        let clark_evans = self.arena.borrow().player.playback.clark_evans();
        if std::mem::replace(&mut self.quoted_index, clark_evans) != clark_evans
            && let Some(session) = &self.lab.session
        {
            self.display.show_behaviour(session, &self.arena.borrow().player.playback);
        }
        if self.is_stale {
            self.show();
        }
    }
}
