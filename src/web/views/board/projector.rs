//! The board itself: an invitation to the class, and the points that come back.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use web_sys::Element;

use super::editor::Editor;
use super::trainers::Trainers;
use crate::app::board::{
    Boards, Curve, Outcome, Place, Point, charts, curve_parts, invitation, sheet,
};
use crate::app::messages::{Event, Program};
use crate::files::{Link, read_results};
use crate::settings::fresh_seed;
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::browser::worker::Worker;
use crate::web::browser::{address, atlas, host, notice};
use crate::web::views::view::View;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::{export, share};
use crate::words::{say, word};

const STORED_AS: &str = "foraging-lab-board";

pub struct Projector {
    me: Weak<RefCell<Self>>,
    root: Element,
    boards: Boards,
    editor: Editor,
    plots: Vec<Shared<Plot>>,
    /// The index of the point that came last, or is being corrected.
    marked: Option<usize>,
    curve: Option<Curve>,
    /// While the board trains its own points.
    trainers: Option<Trainers>,
    is_stale: bool,
}

impl Projector {
    pub fn new() -> Shared<Self> {
        let root = dom::from_template("board-projector");
        root.find(".menu").add(&dom::from_template("export-menu").find("div"));
        let stored = host::note(STORED_AS).unwrap_or_default();
        Rc::new_cyclic(|me: &Weak<RefCell<Self>>| {
            dom::listen(me, &root, "click", Self::on_click);
            dom::listen(me, &root.find(".code-form"), "submit", Self::add_code);
            dom::listen(me, &root.find(".point-form"), "submit", Self::save_point);
            dom::listen(me, &root.find(".segments"), "input", |view, event| {
                view.show_pane(&dom::target(event).value());
            });
            let mut plots = Vec::new();
            for holder in root.find_all(".plot-holder") {
                let plot = Plot::new(&holder);
                let me = Weak::clone(me);
                plot.borrow_mut().on_choice(move |id| dom::update(&me, move |it| it.choose(id)));
                plots.push(plot);
            }
            RefCell::new(Self {
                me: Weak::clone(me),
                boards: Boards::restore(&stored, fresh_seed().unwrap_or(0)),
                editor: Editor::new(root.find("[data-pane=points]")),
                root,
                plots,
                marked: None,
                curve: None,
                trainers: None,
                is_stale: true,
            })
        })
    }

    fn on_click(&mut self, event: &web_sys::Event) {
        match dom::action(event).as_str() {
            "" => return,
            "reveal" => self.boards.current.is_revealed = !self.boards.current.is_revealed,
            "train" if self.trainers.is_some() => self.trainers = None,
            "train" => self.trainers = Some(Trainers::default()),
            "new" => {
                self.boards.start_anew();
                self.start_afresh();
                self.show_pane("invitation");
            }
            "bring-back" => {
                self.boards.bring_back();
                self.start_afresh();
            }
            "remove" => self.remove_point(),
            "cancel" => self.finish_editing(None),
            action => match action.parse() {
                Ok(index) => return self.choose(index),
                Err(_) => return export::sheet(&sheet(&self.boards.current, self.curve()), action),
            },
        }
        self.note_change();
    }

    fn add_code(&mut self, event: &web_sys::Event) {
        event.prevent_default();
        let field = self.root.find("[name=code]");
        match self.boards.current.add_code(&field.value()) {
            Ok((index, text)) => {
                field.set_value("");
                self.marked = Some(index);
                self.tell(&text, "");
                self.note_change();
            }
            Err(fault) => {
                // Typing it again replaces it.
                field.input().select();
                self.tell("", &fault);
            }
        }
    }

    fn save_point(&mut self, event: &web_sys::Event) {
        event.prevent_default();
        let board = &mut self.boards.current;
        let saved = self.editor.read().and_then(|point| match self.editor.chosen() {
            Some(index) => {
                board.correct(index, point);
                Ok(index)
            }
            None => board.add(point),
        });
        match saved {
            Ok(index) => {
                self.tell(&self.boards.current.points[index].sentence(), "");
                self.finish_editing(Some(index));
                self.note_change();
            }
            Err(fault) => self.editor.complain(&fault),
        }
    }

    fn remove_point(&mut self) {
        if let Some(index) = self.editor.chosen() {
            let point = self.boards.current.points.remove(index);
            self.tell(&say!("board.removed", point = point.sentence()), "");
            self.finish_editing(None);
        }
    }

    fn choose(&mut self, index: usize) {
        if let Some(point) = self.boards.current.points.get(index) {
            self.show_pane("points");
            self.editor.choose(index, point);
            self.marked = Some(index);
            self.is_stale = true;
        }
    }

    fn finish_editing(&mut self, marked: Option<usize>) {
        self.marked = marked;
        self.editor.clear();
        self.editor.focus();
    }

    /// Forgets what referred to the board that was on show.
    fn start_afresh(&mut self) {
        self.marked = None;
        self.trainers = None;
        self.editor.clear();
        self.tell("", "");
    }

    /// It is stored at once, since a hidden tab draws no frames.
    fn note_change(&mut self) {
        host::keep_note(STORED_AS, &self.boards.to_stored());
        self.is_stale = true;
        let missing = self.boards.current.missing();
        self.trainers.take_if(|_| missing.is_empty());
        if let Some(trainers) = &mut self.trainers {
            trainers.train(&missing, &|place| {
                Worker::start(Program::Full, &self.me, move |view, event| view.hear(place, event))
                    .on_retry(&self.me, |view| {
                        view.trainers = Some(Trainers::default());
                        view.note_change();
                    })
            });
        }
    }

    fn hear(&mut self, place: Place, event: Event) {
        let Event::Computed(stored) = event else { return };
        for result in read_results(stored.as_bytes()).flatten() {
            let point = Point::trained(place, Outcome::of(&result));
            match self.boards.current.add(point) {
                Ok(index) => {
                    self.marked = self.editor.chosen().or(Some(index));
                    self.root.find(".latest").set_text(&point.sentence());
                }
                Err(fault) => {
                    self.trainers = None;
                    self.tell("", &fault);
                }
            }
        }
        self.note_change();
    }

    fn curve(&self) -> Option<&Curve> {
        self.curve.as_ref().filter(|_| self.boards.current.is_revealed)
    }
}

/// What it shows.
impl Projector {
    fn tell(&self, news: &str, fault: &str) {
        self.root.find(".latest").set_text(news);
        notice::set_alert(&self.root.find(".code-form .error"), fault);
        self.root.find("[name=code]").set("aria-invalid", &(!fault.is_empty()).to_string());
    }

    fn show_pane(&self, name: &str) {
        self.root.find(&format!("[name=pane][value={name}]")).input().set_checked(true);
        for pane in self.root.find_all("[data-pane]") {
            pane.set_shown(pane.get("data-pane") == name);
        }
    }

    fn show(&self) {
        let board = &self.boards.current;
        self.root.set_flag("data-empty", board.points.is_empty() && !board.is_revealed);
        self.root.find(".bets").set_text(&board.tally());
        self.editor.list(&board.points);
        for (plot, chart) in self.plots.iter().zip(charts(board, self.curve(), self.marked)) {
            plot.borrow_mut().show(chart);
        }
        self.show_invitation();
        self.show_buttons();
    }

    fn show_invitation(&self) {
        let experiment = self.boards.current.experiment;
        self.root.find("h2").set_text(&say!("board.heading", experiment));
        let fragment = address::fragment_for(&invitation(Some(experiment)));
        let whole = address::of_page() + &fragment;
        share::draw_code(&self.root.find(".qr"), &whole);
        let link = self.root.find(".invitation-link");
        link.set("href", &fragment);
        link.set_text(&whole);
        self.root.find(".not-on-the-web").set_shown(!whole.starts_with("http"));
    }

    fn show_buttons(&self) {
        let button = |action| self.root.find(&format!("[data-action={action}]"));
        let board = &self.boards.current;
        let reveal = if board.is_revealed { word("board.hide") } else { word("board.reveal") };
        button("reveal").set_text(reveal);
        let left = board.missing().len();
        button("train").set_flag("disabled", left == 0);
        match self.trainers {
            Some(_) => button("train").set_text(&say!("board.stop-training", left)),
            None => button("train").set_text(word("board.train")),
        }
        button("bring-back").set_shown(self.boards.earlier.is_some());
        if let Some(earlier) = &self.boards.earlier {
            let experiment = earlier.experiment;
            let points = earlier.points.len();
            button("bring-back").set_text(&say!("board.bring-back", experiment, points));
        }
    }
}

impl View for Projector {
    fn root(&self) -> &Element {
        &self.root
    }

    fn open(&mut self, mut link: Link) {
        let before = self.boards.current.clone();
        let faults = self.boards.open(&mut link);
        notice::faults(faults, &link);
        if self.boards.current != before {
            self.start_afresh();
        }
        self.note_change();
    }

    fn link(&self) -> Link {
        self.boards.current.link()
    }

    fn caveat(&self) -> &'static str {
        word("board.share-caveat")
    }

    fn frame(&mut self, _: f64) {
        if self.boards.current.is_revealed
            && self.curve.is_none()
            && let Some(atlas) = atlas::with_parts(curve_parts())
        {
            self.curve = Some(Curve::of(&atlas));
            self.is_stale = true;
        }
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
