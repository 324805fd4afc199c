//! Beat the learners: a policy to paint, an arena that plays it, and its score.

mod editor;

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::{Element, Event};

use self::editor::PolicyEditor;
use super::view::View;
use crate::app::challenge::{Challenge, cell_of};
use crate::app::phrases;
use crate::files::Link;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, notice};
use crate::web::widgets::arena::Arena;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::tour_tabs::with_tabs;

pub struct ChallengeView {
    root: Element,
    challenge: Challenge,
    editor: PolicyEditor,
    arena: Shared<Arena>,
    plot: Shared<Plot>,
    /// Whether the scores on show are out of date.
    is_stale: bool,
}

impl ChallengeView {
    pub fn new() -> Shared<Self> {
        let root = with_tabs("challenge");
        Rc::new_cyclic(|me| {
            let editor = root.find(".policy-editor");
            for kind in editor::EVENTS {
                dom::listen(me, &editor, kind, Self::on_editor_event);
            }
            for kind in editor::STROKE_ENDS {
                dom::listen(me, &dom::window(), kind, Self::on_editor_event);
            }
            RefCell::new(Self {
                challenge: Challenge::new(BROWSER),
                editor: PolicyEditor::new(editor),
                arena: Arena::new(&root.find(".arena")),
                plot: Plot::new(&root.find(".plot-holder")),
                root,
                is_stale: true,
            })
        })
    }

    fn on_editor_event(&mut self, event: &Event) {
        if self.editor.on_event(event, &mut self.challenge) {
            self.editor.show(&self.challenge);
            // A stroke that is taken back must leave nothing in the history either.
            if !self.challenge.is_stroking() {
                address::push(&self.challenge.link());
            }
        }
    }

    fn show_scores(&mut self) {
        let Some((chart, text)) = self.challenge.standings() else { return };
        self.is_stale = false;
        self.plot.borrow_mut().show(chart);
        let score = self.challenge.score;
        self.root.find(".scoring").set_shown(score.is_none());
        let verdict = self.root.find(".verdict");
        verdict.set("data-value", &score.map(|score| score.mean.to_string()).unwrap_or_default());
        verdict.set_text(&text);
    }
}

impl View for ChallengeView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let errors = self.challenge.open(&mut link);
        notice::faults(errors.iter().map(phrases::sentence).collect(), &link);
        self.editor.show(&self.challenge);
    }

    fn link(&self) -> Link {
        self.challenge.link()
    }

    fn leave(&mut self) {
        self.challenge.leave();
    }

    fn frame(&mut self, now: f64) {
        self.is_stale |= self.challenge.update(&mut self.arena.borrow_mut().player);
        if self.is_stale {
            self.show_scores();
        }
        self.arena.borrow_mut().frame(now);
        self.editor.mark(self.arena.borrow().player.playback.knowledge().map(cell_of));
        self.plot.borrow_mut().frame();
    }
}
