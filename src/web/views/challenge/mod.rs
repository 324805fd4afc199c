//! Beat the learners: a painted policy is played, and scored against the blind and the learned one.

mod editor;

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::{Rc, Weak};

use web_sys::Element;

use self::editor::PolicyEditor;
use super::view::View;
use crate::app::messages::{Event, Program, Task};
use crate::app::phrases;
use crate::files::Link;
use crate::measure::Estimate;
use crate::model::Sight;
use crate::paper::Part;
use crate::plot::{Ink, score_chart};
use crate::settings::{Choice, Settings, parse_whole};
use crate::study::{DEFAULT_EVALUATION_RUNS, PaintedPolicy, Results, blind_point};
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::worker::Worker;
use crate::web::browser::{address, atlas, notice};
use crate::web::widgets::arena::Arena;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::tour_tabs::with_tabs;
use crate::words::{say, word};

/// The visual ranges at which the atlas has learners.
const RANGES: [u32; 2] = [2, 11];
/// The brush must have been still for this long before a policy is scored.
const SETTLE_MS: f64 = 500.0;

/// The keys that its link may have.
pub fn keys() -> Vec<&'static str> {
    Sight::PAPERS.iter().map(|sight| sight.name()).chain(["visual_range"]).collect()
}

pub struct Challenge {
    me: Weak<RefCell<Self>>,
    root: Element,
    editor: Shared<PolicyEditor>,
    arena: Shared<Arena>,
    plot: Shared<Plot>,
    /// The paper's, with a visual range and a seed.
    settings: Settings,
    /// What is being played and scored.
    entry: Option<(Settings, PaintedPolicy)>,
    score_at: Option<f64>,
    scorer: Option<Worker>,
    score: Option<Estimate>,
    is_stale: bool,
}

impl Challenge {
    pub fn new() -> Shared<Self> {
        let root = with_tabs("challenge");
        Rc::new_cyclic(|me| {
            dom::listen(
                me,
                &root.find("[name=visual_range]"),
                "input",
                |view: &mut Self, event| {
                    view.settings.visual_range =
                        dom::target(event).value().parse().unwrap_or(view.settings.visual_range);
                },
            );
            RefCell::new(Self {
                me: Weak::clone(me),
                editor: PolicyEditor::new(root.find(".policy-editor")),
                arena: Arena::new(&root.find(".arena")),
                plot: Plot::new(&root.find(".plot-holder")),
                root,
                settings: Settings { seed: 1, ..Settings::default() },
                entry: None,
                score_at: None,
                scorer: None,
                score: None,
                is_stale: true,
            })
        })
    }

    fn follow_changes(&mut self, now: f64) {
        let entry @ (settings, painted) = (self.settings, self.editor.borrow().policy());

        match self.entry.replace(entry) {
            Some(old) if old == entry => return,
            Some((old, _)) if old == settings => self.arena.borrow_mut().adopt(painted.table()),
            _ => self.arena.borrow_mut().play_frozen(&settings, vec![painted.table()]),
        }
        self.scorer = None;
        self.score = None;
        self.score_at = Some(now + SETTLE_MS);
        self.is_stale = true;
        self.root.find("[name=visual_range]").set_value(&settings.visual_range.to_string());
        self.root.find(".range output").set_text(&settings.visual_range.to_string());
    }

    fn start_scoring(&mut self) {
        let scorer = Worker::start(Program::Full, &self.me, |view, event| {
            if let Event::Scored(_, score) = event {
                view.score = Some(score);
                view.is_stale = true;
            }
        })
        .on_retry(&self.me, |view| view.score_at = Some(0.0));
        let table = self.editor.borrow().policy().table();
        scorer.send(Task::Score(0.0, self.settings, table, DEFAULT_EVALUATION_RUNS));
        self.scorer = Some(scorer);
        address::push(&self.link());
    }

    fn show_scores(&self, results: &Results) {
        let [blind, learned] = [blind_point(&self.settings), self.settings]
            .map(|point| results.at(&point).frozen_efficiency());
        self.plot.borrow_mut().show(score_chart(&[
            (word("challenge.blind"), Ink::Grey, blind),
            (word("challenge.learners"), Ink::Amber, learned),
            (word("challenge.you"), Ink::Blue, self.score),
        ]));
        let verdict = self.root.find(".verdict");
        verdict
            .set("data-value", &self.score.map(|score| score.mean.to_string()).unwrap_or_default());
        self.root.find(".scoring").set_shown(self.score.is_none());
        let (Some(yours), Some(blind), Some(learned)) = (self.score, blind, learned) else {
            return verdict.set_text("");
        };
        let outcome = match (yours.compare(learned), yours.compare(blind)) {
            (Ordering::Greater, _) => word("challenge.win"),
            (Ordering::Equal, _) => word("challenge.tie"),
            (_, Ordering::Greater) => word("challenge.between"),
            (_, Ordering::Equal) => word("challenge.like-blind"),
            _ => word("challenge.behind"),
        };
        let [yours, blind, learned] = [yours, blind, learned].map(|score| score.meals().to_text(2));
        verdict.set_text(&say!("challenge.scores", outcome, yours, learned, blind));
    }
}

impl View for Challenge {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let mut painted = self.editor.borrow().policy();
        let mut errors = Vec::new();
        for (v, sight) in Sight::PAPERS.iter().enumerate() {
            errors
                .extend(link.take(sight.name()).and_then(|text| painted.read_row(v, &text).err()));
        }
        match link
            .take("visual_range")
            .map(|text| parse_whole("visual_range", &text, RANGES[0], RANGES[1]))
        {
            Some(Ok(range)) => self.settings.visual_range = range.into(),
            other => errors.extend(other.and_then(Result::err)),
        }
        notice::faults(errors.iter().map(phrases::sentence).collect(), &link);
        self.editor.borrow_mut().show(painted);
    }

    fn link(&self) -> Link {
        let link = Link::to_view("challenge");
        let painted = self.editor.borrow().policy();
        let rows = Sight::PAPERS.iter().enumerate();
        rows.fold(link.and("visual_range", self.settings.visual_range), |link, (v, sight)| {
            link.and(sight.name(), painted.write_row(v))
        })
    }

    fn frame(&mut self, now: f64) {
        self.follow_changes(now);
        if self.score_at.take_if(|when| now >= *when).is_some() {
            self.start_scoring();
        }
        if self.is_stale
            && let Some(results) = atlas::with_parts(
                [self.settings, blind_point(&self.settings)].iter().map(Part::of_point),
            )
        {
            self.is_stale = false;
            self.show_scores(&results);
        }
        self.arena.borrow_mut().frame(now);
        self.editor.borrow_mut().mark_state(self.arena.borrow().playback.knowledge());
        self.plot.borrow_mut().frame();
    }
}
