//! The lab: one run, its controls and its arena.

pub mod autosave;
mod bookmark;
mod display;
mod files;
mod pin;
mod plots;
mod session;
mod shortcut;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use web_sys::Element;

use self::autosave::Note;
use self::bookmark::Bookmark;
use self::display::Display;
use self::files::Wish;
use self::pin::Pinned;
use self::session::{Session, Source};
use self::shortcut::Shortcut;
use super::arena::{Arena, STEPS_TO_SETTLE};
use super::dom::{self, Node, Shared};
use super::form::SettingsForm;
use super::{View, address, handover, host, notice, worker};
use crate::files::Link;
use crate::settings::{MOST_EPISODES, Settings, fresh_seed};
use crate::study::{RunResult, presets, quick_settings};
use crate::web::messages::Event;
use crate::words::{say, word};

/// A replaced run that trained for this long is kept through any number of further changes.
const LONG_RUN_SECONDS: f64 = 10.0;

pub struct Lab {
    me: Weak<RefCell<Self>>,
    root: Element,
    form: SettingsForm,
    arena: Shared<Arena>,
    display: Display,
    shortcut: Shortcut,
    session: Option<Session>,
    /// Runs that were replaced and can be brought back, paused: the longest, and the latest.
    set_aside: Vec<Session>,
    pinned: Option<Pinned>,
    /// A file's name, and the session that is reading it.
    opening: Option<(String, Session)>,
    files_to_open: VecDeque<web_sys::File>,
    /// The worker that makes exports of a run file.
    exporter: Option<worker::Worker>,
    /// A run that an earlier visit saved.
    offer: Option<Note>,
    /// What the tab's storage holds.
    bookmark: Option<Bookmark>,
    is_stale: bool,
}

impl Lab {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("lab");
        Rc::new_cyclic(|me| {
            let (settings, preset) = (root.find(".settings"), root.find("[name=preset]"));
            let beyond = preset.find("optgroup");
            for each in presets() {
                (if each.is_beyond_the_paper { &beyond } else { &preset })
                    .add_option(each.name, each.label);
            }
            preset.add(&beyond);
            dom::listen(me, &root, "click", |lab: &mut Self, event| {
                lab.on_action(&dom::action(event))
            });
            dom::listen(me, &root.find(".policy .tools"), "change", |lab, _| lab.is_stale = true);
            dom::listen(me, &preset, "change", |lab, event| {
                lab.choose_preset(&dom::target(event).value())
            });
            dom::listen(me, &settings, "input", |lab, event| lab.form.preview(event));
            dom::listen(me, &settings, "change", |lab, event| {
                if let Some(settings) = lab.form.take_change(event, Settings::check_combination) {
                    lab.change_settings(settings);
                    address::push(&lab.link());
                }
            });
            dom::listen(me, &root.find(".exports"), "click", |lab, event| {
                lab.export(&dom::action(event))
            });
            dom::listen(me, &root.find(".saved-runs"), "click", |lab, event| {
                dom::action(event)
                    .strip_prefix("restore ")
                    .into_iter()
                    .for_each(|key| lab.restore(key.into()));
            });
            Self::read_saved_runs(Weak::clone(me));
            let mut form = SettingsForm::new(&root.find(".settings .fields"));
            host::embedded_controls().iter().for_each(|names| form.keep_only(names));
            RefCell::new(Self {
                me: Weak::clone(me),
                form,
                arena: Arena::new(&root.find(".arena")),
                display: Display::new(&root),
                shortcut: Shortcut::new(root.find(".shortcut")),
                root,
                session: None,
                set_aside: Vec::new(),
                pinned: None,
                opening: None,
                files_to_open: VecDeque::new(),
                exporter: None,
                offer: None,
                bookmark: Bookmark::read(),
                is_stale: true,
            })
        })
    }

    /// Plays a population that was trained earlier.
    fn play_stored(&mut self, result: &RunResult) {
        self.replace(Session::stored(&self.me, result));
        self.form.show(&result.run.settings);
    }

    /// Whether it has not had a run yet.
    pub fn is_blank(&self) -> bool {
        self.session.is_none()
    }

    fn settings(&self) -> Settings {
        self.session.as_ref().map_or_else(quick_settings, |session| session.settings)
    }

    fn train(&mut self, settings: Settings, is_running: bool) {
        let mut session = Session::training(&self.me, &settings);
        session.set_running(is_running);
        self.replace(session);
    }

    /// Starts over. An opened policy stays the start, and stays paused if it was.
    fn train_again(&mut self, settings: Settings, is_asked_to_run: bool) {
        let Some(old) = &self.session else { return self.train(settings, true) };
        let mut session = old.again(&self.me, &settings);
        session.set_running(is_asked_to_run || old.is_running || session.started_from.is_none());
        self.replace(session);
    }

    fn replace(&mut self, session: Session) {
        let mut arena = self.arena.borrow_mut();
        arena.watch(&session.worker, &session.settings);
        if session.is_finished() {
            arena.skip_ahead(STEPS_TO_SETTLE);
        }
        self.form.follow(&session.settings);
        self.is_stale = true;
        let old = self.session.replace(session);
        if let Some(mut old) = old.filter(|old| {
            (old.progress.work > 0.0 || old.started_from.is_some()) && !old.worker.has_failed()
        }) {
            old.set_running(false);
            let longest = self
                .set_aside
                .drain(..)
                .max_by(|a, b| a.progress.seconds.total_cmp(&b.progress.seconds));
            self.set_aside
                .extend(longest.filter(|longest| longest.progress.seconds > LONG_RUN_SECONDS));
            self.set_aside.push(old);
        }
    }

    fn bring_back(&mut self, index: usize) {
        if index < self.set_aside.len() {
            let mut session = self.set_aside.remove(index);
            session.set_running(true);
            self.form.show(&session.settings);
            self.replace(session);
        }
    }

    /// Only moving the end to a later episode leaves the training going.
    fn change_settings(&mut self, settings: Settings) {
        let only_ends_elsewhere = |session: &&mut Session| {
            let same_but_for_end = Settings { episodes: settings.episodes, ..session.settings };
            session.source == Source::Training
                && same_but_for_end.normalised() == settings.normalised()
        };
        match self.session.as_mut().filter(only_ends_elsewhere) {
            Some(session)
                if settings.episodes >= session.settings.episodes
                    || session.is_well_before(settings.episodes) =>
            {
                session.set_episodes(settings.episodes);
                self.form.follow(&settings);
                self.is_stale = true;
            }
            _ => self.train_again(settings, false),
        }
    }

    fn choose_preset(&mut self, name: &str) {
        let Some(preset) = presets().into_iter().find(|preset| preset.name == name) else { return };
        let settings = Settings { seed: self.settings().seed, ..preset.settings };
        self.form.show(&settings);
        self.train(settings, true);
        address::push(&self.link());
    }

    fn on_action(&mut self, action: &str) {
        let settings = self.settings();
        match (action, &mut self.session) {
            ("run", Some(session)) if session.worker.has_failed() => {
                let id = session.id;
                self.retry(id);
            }
            ("run", Some(session)) if session.source == Source::Training => {
                if session.is_finished() {
                    session
                        .set_episodes((settings.episodes + session.extension).min(MOST_EPISODES));
                    self.form.follow(&session.settings);
                    session.set_running(true);
                } else {
                    session.set_running(!session.is_running);
                }
            }
            ("run" | "restart", _) => self.train_again(settings, true),
            ("new-seed", _) => self.train_again(Settings { seed: new_seed(), ..settings }, true),
            ("precomputed", _) => {
                self.shortcut.result.clone().iter().for_each(|result| self.play_stored(result))
            }
            ("pin", Some(session)) => {
                self.pinned = self.pinned.is_none().then(|| Pinned::of(session))
            }
            ("offer", _) => self.offer.take().into_iter().for_each(|note| self.restore(note.key)),
            ("inspect", _) => return self.ask_for_run_file(Wish::Inspect),
            ("back-0", _) => self.bring_back(0),
            ("back-1", _) => self.bring_back(1),
            _ => return,
        }
        notice::clear();
        self.show_now();
        address::push(&self.link());
    }

    /// Replaces the session on show, whose worker has failed.
    fn retry(&mut self, id: u32) {
        let Some(session) = self.session.as_ref().filter(|session| session.id == id) else {
            return;
        };
        match Bookmark::of(session) {
            Some(bookmark) if session.is_saved => self.carry_on(bookmark),
            _ => self.train_again(session.settings, true),
        }
    }

    fn session_mut(&mut self, id: u32) -> Option<&mut Session> {
        self.session.iter_mut().chain(&mut self.set_aside).find(|session| session.id == id)
    }

    fn on_event(&mut self, id: u32, event: Event) {
        if self.opening.as_ref().is_some_and(|(_, session)| session.id == id) {
            match event {
                Event::Opened(answer) => self.on_opened(answer),
                Event::Failed(cause) => self.on_opened(Err(cause)),
                _ => {}
            }
            return;
        }
        let is_shown = self.session.as_ref().is_some_and(|session| session.id == id);
        let arena = Rc::clone(&self.arena);
        let Some(session) = self.session_mut(id) else { return };
        match event {
            Event::Reel(reel) if is_shown => return arena.borrow_mut().receive(reel),
            Event::RunFile(request, name, run_file) => {
                let settings = session.settings;
                if let Some(wish) = session.take_wish(request) {
                    self.grant(wish, &settings, &name, run_file);
                }
                return;
            }
            Event::Opened(Ok(opening)) => session.started_from = opening.started_from,
            Event::Opened(Err(cause)) => {
                notice::problem(&say!(
                    "problem.not-opened",
                    name = word("lab.the-saved-run"),
                    cause
                ));
                if is_shown {
                    self.train(self.settings(), false);
                }
            }
            Event::Autosave(episodes_done, run_file) => {
                session.is_saved = true;
                let note = Note::new(&session.key, &session.settings, episodes_done);
                return self.autosave(note, run_file);
            }
            Event::Progress(progress) => session.progress = progress,
            Event::Report(report) => {
                let was_finished = session.is_finished();
                session.report = report;
                if std::mem::take(&mut session.is_returning) && is_shown {
                    // Its worker had no world to show before.
                    arena.borrow_mut().watch(&session.worker, &session.settings);
                    if session.report.episodes_done > 0 {
                        arena.borrow_mut().skip_ahead(STEPS_TO_SETTLE);
                    }
                }
                if is_shown && session.is_finished() && !was_finished {
                    session.pace_blind_twin();
                    let behaviour = super::words::behaviour(
                        session.report.policy.habits(),
                        session.report.clark_evans,
                    );
                    notice::announce(&say!("lab.finished", behaviour));
                    arena.borrow_mut().skip_ahead(STEPS_TO_SETTLE);
                }
            }
            Event::Failed(cause) => worker::report_failure(&cause),
            Event::Ready(instructions) => {
                self.root.find("#engine").set("data-value", &instructions)
            }
            _ => return,
        }
        self.is_stale = true;
        // A hidden tab draws no frames, and its readouts should still be true.
        if dom::window().document().is_some_and(|document| document.hidden()) {
            self.show_now();
        }
    }

    fn on_blind_event(&mut self, id: u32, event: Event) {
        match (event, self.session_mut(id)) {
            (Event::Report(report), Some(session)) => {
                session.blind = report.efficiency.map(|level| (level, report.episodes_done));
                self.is_stale |= !session.is_running || session.is_finished();
            }
            (Event::Failed(cause), _) => worker::report_failure(&cause),
            _ => {}
        }
    }

    fn show_now(&mut self) {
        self.is_stale = false;
        if let Some(session) = &self.session {
            let is_overtaken = |note: &mut Note| {
                note.key == session.key
                    || (note.settings == session.settings.normalised()
                        && note.episodes_done <= session.report.episodes_done)
            };
            self.offer.take_if(is_overtaken);
            self.display.show(session, self.pinned.as_ref());
            self.display.show_ways_back(&self.set_aside, self.offer.as_ref());
            let bookmark = Bookmark::of(session);
            if bookmark != self.bookmark {
                Bookmark::write(bookmark.as_ref());
                self.bookmark = bookmark;
            }
        }
    }
}

fn new_seed() -> u32 {
    fresh_seed().expect("browsers have a source of random numbers")
}

impl View for Lab {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, link: Link) {
        if let Some(result) = handover::take_result() {
            return self.play_stored(&result);
        }
        let base = if link.is_empty() { quick_settings() } else { Settings::default() };
        let (settings, errors) = link.settings(Settings { seed: new_seed(), ..base });
        let has_them = |session: &Session| session.settings.normalised() == settings.normalised();
        if self.is_blank()
            && errors.is_empty()
            && let Some(mut bookmark) = self.bookmark.clone()
            && (link.is_empty() || bookmark.settings.normalised() == settings.normalised())
        {
            bookmark.is_running &= !dom::prefers_reduced_motion();
            self.carry_on(bookmark);
        }
        match (&self.session, self.set_aside.iter().position(has_them)) {
            (Some(session), _) if link.is_empty() || !errors.is_empty() || has_them(session) => {}
            (_, Some(index)) => self.bring_back(index),
            _ => self.train(settings, errors.is_empty() && !dom::prefers_reduced_motion()),
        }
        self.form.show(&self.settings());
        self.form.show_errors(&errors);
        self.show_now();
    }

    fn link(&self) -> Link {
        Link::to_lab(&self.settings())
    }

    fn caveat(&self) -> &'static str {
        match self.session.as_ref().is_some_and(|session| session.started_from.is_some()) {
            true => word("lab.link-caveat"),
            false => "",
        }
    }

    fn frame(&mut self, now: f64) {
        self.arena.borrow_mut().frame(now);
        self.display.frame();
        self.shortcut.frame(&self.settings());
        // Text changes after the canvases have read the layout, so each frame lays out once.
        if self.is_stale {
            self.show_now();
        }
    }
}
