//! The inspector: one agent of a real training, one step at a time.

mod account;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use super::arena::Arena;
use super::dom::{self, Node, Shared};
use super::plot::Plot;
use super::worker::{self, Kind, Worker};
use super::{View, handover, notice, tour, words};
use crate::files::Link;
use crate::measure::PolicySummary;
use crate::plot::{model_settings, run_length_chart, short_policy_heatmap};
use crate::settings::Settings;
use crate::web::messages::{Advance, Event, Inspection, Task};
use crate::words::{say, word};

const EPISODES_AT_ONCE: u32 = 100;

pub struct InspectorView {
    me: Weak<RefCell<Self>>,
    root: Element,
    arena: Shared<Arena>,
    policy: Shared<Plot>,
    run_lengths: Shared<Plot>,
    settings: Settings,
    worker: Option<Worker>,
    is_from_lab: bool,
    agent: usize,
    /// Whether the last button pressed was the one that skips.
    wants_skip: bool,
}

impl InspectorView {
    pub fn new() -> Shared<Self> {
        let root = tour::with_tabs("inspector");
        Rc::new_cyclic(|me| {
            dom::listen(me, &root.find(".toolbar"), "click", |view: &mut Self, event| {
                let action = dom::action(event);
                if !action.is_empty() {
                    view.wants_skip = action == "train";
                }
                match action.as_str() {
                    "step" => view.advance(Advance::OneStep),
                    "until-paid" => view.advance(Advance::UntilPaid),
                    "train" => view.advance(Advance::Episodes(EPISODES_AT_ONCE)),
                    "restart" => view.begin(view.settings, None),
                    _ => {}
                }
            });
            RefCell::new(Self {
                me: Weak::clone(me),
                arena: Arena::new(&root.find(".arena")),
                policy: Plot::new(&root.find(".own-policy")),
                run_lengths: Plot::new(&root.find(".run-lengths")),
                root,
                settings: model_settings(),
                worker: None,
                is_from_lab: false,
                agent: 0,
                wants_skip: false,
            })
        })
    }

    fn begin(&mut self, settings: Settings, run_file: Option<Vec<u8>>) {
        let worker = Worker::start(Kind::Full, &self.me, |view, event| match event {
            Event::Inspected(inspection) => view.show(inspection),
            Event::Failed(cause) => worker::report_failure(&cause),
            _ => {}
        });
        (self.settings, self.is_from_lab, self.agent) = (settings, run_file.is_some(), 0);
        worker.send(&Task::Inspect(settings, run_file.clone().unwrap_or_default()));
        self.worker = Some(worker.on_retry(&self.me, move |view| view.begin(settings, run_file)));
        self.arena.borrow_mut().hold(&settings);
        self.advance(Advance::Nowhere);
    }

    fn advance(&self, advance: Advance) {
        self.worker.iter().for_each(|worker| worker.send(&Task::Advance(advance, self.agent)));
    }

    fn show(&mut self, inspection: Inspection) {
        let Inspection { agent, account, memory, reel, episodes_left } = inspection;
        let goes_on = self.wants_skip && episodes_left > 0;
        if goes_on {
            self.advance(Advance::Episodes(episodes_left));
        }
        self.root.find(".story").set("aria-busy", &goes_on.to_string());
        self.arena.borrow_mut().jump(reel);
        let tally = self.root.find(".tally");
        tally.set("data-value", &format!("{} {}", account.episode, account.step));
        tally.set_text(&say!(
            "inspector.tally",
            agent = agent + 1,
            episode = words::count(account.episode),
            step = words::count(account.step)
        ));
        account::show(&self.root, &account, &memory);
        self.policy.borrow_mut().show(short_policy_heatmap(&PolicySummary::fixed(memory.policy())));
        self.run_lengths.borrow_mut().show(run_length_chart(&memory.policy()));
    }
}

impl View for InspectorView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, link: Link) {
        let base = if link.is_empty() {
            self.settings
        } else {
            Settings { seed: self.settings.seed, ..Settings::default() }
        };
        let ((settings, errors), run_file) = (link.settings(base), handover::take_run_file());
        notice::faults(errors.iter().map(words::sentence).collect(), &Link::default());
        if self.worker.is_none()
            || run_file.is_some()
            || (errors.is_empty() && settings != self.settings)
        {
            self.begin(settings, run_file);
        }
    }

    fn link(&self) -> Link {
        Link::with_settings("inspector", &self.settings)
    }

    fn caveat(&self) -> &'static str {
        if self.is_from_lab { word("inspector.caveat") } else { "" }
    }

    fn frame(&mut self, now: f64) {
        let selected = self.arena.borrow().selected();
        if std::mem::replace(&mut self.agent, selected) != selected {
            self.advance(Advance::Nowhere);
        }
        self.arena.borrow_mut().frame(now);
        [&self.policy, &self.run_lengths].iter().for_each(|plot| plot.borrow_mut().frame());
    }
}
