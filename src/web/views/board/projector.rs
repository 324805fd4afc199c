//! The board itself: an invitation to the class, and the points that come back.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use super::editor::Editor;
use crate::app::board::invitation;
use crate::app::board::projector::{Action, Pane, Projector};
use crate::files::Link;
use crate::settings::Choice;
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::{address, host, notice};
use crate::web::views::view::View;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::{export, share};
use crate::words::{say, word};

const STORED_AS: &str = "foraging-lab-board";

pub struct ProjectorView {
    root: Element,
    projector: Projector,
    editor: Editor,
    plots: Vec<Shared<Plot>>,
    /// What the storage held when this tab last looked.
    stored: String,
    is_stale: bool,
}

impl ProjectorView {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("board-projector");
        root.find(".menu").add(&dom::from_template("export-menu").find("div"));
        let stored = host::note(STORED_AS).unwrap_or_default();
        Rc::new_cyclic(|me: &Weak<RefCell<Self>>| {
            dom::on_action(me, &root, Action::named, Self::act);
            dom::on_action(me, &root.find("ul"), |index| index.parse().ok(), Self::choose);
            dom::on_action(me, &root, export::Format::named, |view, format| {
                export::sheet(&view.projector.sheet(), format)
            });
            dom::on_submit(me, &root.find(".code-form"), Self::add_code);
            dom::on_submit(me, &root.find(".point-form"), Self::save_point);
            dom::listen(me, &root.find(".segments"), "input", |view, event| {
                let pane = Pane::named(&dom::target(event).value());
                view.projector.pane = pane.unwrap_or(Pane::Invitation);
                view.show_pane();
                view.is_stale = true;
            });
            dom::listen(me, &dom::window(), "storage", |view, _| view.catch_up());
            let mut plots = Vec::new();
            for holder in root.find_all(".plot-holder") {
                let plot = Plot::new(&holder);
                let me = Weak::clone(me);
                plot.borrow_mut().on_choice(move |id| dom::update(&me, move |it| it.choose(id)));
                plots.push(plot);
            }
            RefCell::new(Self {
                projector: Projector::new(BROWSER, &stored),
                editor: Editor::new(root.find("[data-pane=points]")),
                root,
                plots,
                stored,
                is_stale: true,
            })
        })
    }

    /// Another tab may have changed the board, also while this one was asleep and heard nothing.
    fn catch_up(&mut self) {
        let Some(stored) = host::note(STORED_AS).filter(|it| *it != self.stored) else { return };
        let was_correcting = self.projector.chosen.is_some();
        let has_more = self.projector.catch_up(&stored);
        if was_correcting && self.projector.chosen.is_none() {
            self.editor.clear();
        }
        self.stored = stored;
        self.is_stale = true;
        self.show_message();
        if has_more {
            self.store();
        }
    }

    fn store(&mut self) {
        host::keep_note(STORED_AS, &self.projector.boards.to_stored());
        self.stored = host::note(STORED_AS).unwrap_or_default();
    }

    fn act(&mut self, action: Action) {
        self.catch_up();
        let was_correcting = self.projector.chosen.is_some();
        self.projector.act(action);
        if was_correcting && self.projector.chosen.is_none() {
            self.editor.clear();
        }
        if matches!(action, Action::RemovePoint | Action::CancelCorrection) {
            self.editor.focus();
        }
        self.note_change();
    }

    fn add_code(&mut self) {
        let field = self.root.find("[name=code]");
        field.take_focus();
        // The second half of a double click finds it empty.
        if field.value().is_empty() {
            return;
        }
        self.catch_up();
        if self.projector.add_code(&field.value()) {
            field.set_value("");
        } else {
            // Typing it again replaces it.
            field.input().select();
        }
        self.note_change();
    }

    fn save_point(&mut self) {
        let typed = self.editor.read();
        self.catch_up();
        if let Err(fault) = typed.and_then(|point| self.projector.save_point(point)) {
            return self.editor.complain(&fault);
        }
        self.editor.clear();
        self.editor.focus();
        self.note_change();
    }

    fn choose(&mut self, index: usize) {
        if let Some(point) = self.projector.choose(index) {
            self.show_pane();
            self.editor.correct(&point);
            self.is_stale = true;
        }
    }

    /// It is stored at once, since a hidden tab draws no frames.
    fn note_change(&mut self) {
        self.projector.update();
        host::keep_awake("projector", self.projector.is_training());
        self.store();
        self.is_stale = true;
        self.show_message();
    }

    fn show_message(&self) {
        let (news, fault) = match &self.projector.message {
            Ok(news) => (news.as_str(), ""),
            Err(fault) => ("", fault.as_str()),
        };
        self.root.find(".latest").set_text(news);
        notice::set_alert(&self.root.find(".code-form .error"), fault);
        self.root.find("[name=code]").set("aria-invalid", &(!fault.is_empty()).to_string());
    }

    fn show_pane(&self) {
        self.root.check("pane", self.projector.pane.name());
        self.root.show_parts("data-pane", self.projector.pane.name());
    }

    fn show(&self) {
        let board = &self.projector.boards.current;
        self.root.set_flag("data-empty", board.points.is_empty() && !board.is_revealed);
        self.root.find(".bets").set_text(&board.tally());
        self.editor.list(&board.points);
        for (plot, chart) in self.plots.iter().zip(self.projector.charts()) {
            plot.borrow_mut().show(chart);
        }
        self.show_pane();
        self.show_invitation();
        self.show_buttons();
    }

    fn show_invitation(&self) {
        let experiment = self.projector.boards.current.experiment;
        self.root.find("h2").set_text(&say!("board.heading", experiment));
        let fragment = share::in_this_language(&invitation(Some(experiment)));
        let whole = address::of_page() + &fragment;
        share::draw_code(&self.root.find(".qr"), &whole);
        let link = self.root.find(".invitation-link");
        link.set("href", &fragment);
        link.set_text(&whole);
        share::warn_if_unreachable(&self.root);
    }

    fn show_buttons(&self) {
        let button = |action| self.root.find(&format!("[data-action={action}]"));
        let board = &self.projector.boards.current;
        let reveal = if board.is_revealed { word("board.hide") } else { word("board.reveal") };
        button("reveal").set_text(reveal);
        button("train").set_flag("disabled", board.missing().is_empty());
        button("train").set_text(&self.projector.training_button());
        button("bring-back").set_shown(self.projector.boards.earlier().is_some());
        if let Some(earlier) = self.projector.boards.earlier() {
            let experiment = earlier.experiment;
            let points = earlier.points.len();
            button("bring-back").set_text(&say!("board.bring-back", experiment, points));
        }
    }
}

impl View for ProjectorView {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        self.catch_up();
        let was_correcting = self.projector.chosen.is_some();
        let faults = self.projector.open(&mut link);
        notice::faults(faults, &link);
        if was_correcting && self.projector.chosen.is_none() {
            self.editor.clear();
        }
        self.note_change();
    }

    fn link(&self) -> Link {
        self.projector.link()
    }

    fn caveat(&self) -> &'static str {
        word("board.share-caveat")
    }

    fn update(&mut self) {
        self.catch_up();
        if self.projector.update() {
            self.note_change();
        }
        host::keep_awake("projector", self.projector.is_training());
    }

    fn frame(&mut self, _: f64) {
        self.is_stale |= self.projector.fetch_curve();
        if std::mem::take(&mut self.is_stale) {
            self.show();
            // Back leaves the board, and does not take its points away one by one.
            address::replace(&self.link());
        }
        for plot in &self.plots {
            plot.borrow_mut().frame();
        }
    }
}
