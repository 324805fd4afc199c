//! The inspector: one agent of a real training, one step at a time.

mod last_step;

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use super::view::{Delivery, View};
use crate::app::arena::Tool;
use crate::app::messages::{Advance, Event, Inspection, Program, Task};
use crate::app::phrases;
use crate::files::Link;
use crate::measure::PolicySummary;
use crate::plot::{model_settings, run_length_chart, short_policy_heatmap};
use crate::settings::Settings;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::notice;
use crate::web::browser::worker::Worker;
use crate::web::widgets::arena::Arena;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::tour_tabs::with_tabs;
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
        let root = with_tabs("inspector");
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
        let worker = Worker::start(Program::Full, &self.me, |view, event| {
            if let Event::Inspected(inspection) = event {
                view.show(inspection);
            }
        });
        self.settings = settings;
        self.is_from_lab = run_file.is_some();
        self.agent = 0;
        worker.send(Task::Inspect(settings, run_file.clone().unwrap_or_default()));
        self.worker = Some(worker.on_retry(&self.me, move |view| view.begin(settings, run_file)));
        self.arena.borrow_mut().hold(&settings);
        self.arena.borrow_mut().set_tool(Tool::Follow);
        self.advance(Advance::Nowhere);
    }

    fn advance(&self, advance: Advance) {
        if let Some(worker) = &self.worker {
            worker.send(Task::Advance(advance, self.agent));
        }
    }

    fn show(&mut self, inspection: Inspection) {
        let Inspection { agent, report, memory, batch, episodes_left } = inspection;
        let goes_on = self.wants_skip && episodes_left > 0;
        if goes_on {
            self.advance(Advance::Episodes(episodes_left));
        }
        self.root.find(".story").set("aria-busy", &goes_on.to_string());
        self.arena.borrow_mut().playback.jump(batch);
        let tally = self.root.find(".tally");
        tally.set("data-value", &format!("{} {}", report.episode, report.step));
        tally.set_text(&say!(
            "inspector.tally",
            agent = agent + 1,
            episode = phrases::count(report.episode),
            step = phrases::count(report.step)
        ));
        last_step::show(&self.root, &report, &memory);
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
        let (settings, errors) = link.settings(base);
        notice::faults(errors.iter().map(phrases::sentence).collect(), &Link::default());
        if self.worker.is_none() || (errors.is_empty() && settings != self.settings) {
            self.begin(settings, None);
        }
    }

    fn receive(&mut self, delivery: Delivery) {
        if let Delivery::Run(settings, run_file) = delivery {
            self.begin(*settings, Some(run_file));
        }
    }

    fn link(&self) -> Link {
        Link::with_settings("inspector", &self.settings)
    }

    fn caveat(&self) -> &'static str {
        if self.is_from_lab { word("inspector.caveat") } else { "" }
    }

    fn frame(&mut self, now: f64) {
        let selected = self.arena.borrow().playback.selected();
        if std::mem::replace(&mut self.agent, selected) != selected {
            self.advance(Advance::Nowhere);
        }
        self.arena.borrow_mut().frame(now);
        for plot in [&self.policy, &self.run_lengths] {
            plot.borrow_mut().frame();
        }
    }
}
