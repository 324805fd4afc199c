//! The list of the board's points, and the form in which one is typed or corrected.

use web_sys::Element;

use crate::app::board::Point;
use crate::web::browser::dom::{self, Node};
use crate::web::browser::notice;
use crate::words::{say, word};

/// In the order of [`Point::texts`].
const FIELDS: [&str; 4] = ["visual_range", "meals", "clark_evans", "bet"];

pub struct Editor {
    root: Element,
}

impl Editor {
    pub fn new(root: Element) -> Self {
        let editor = Self { root };
        editor.clear();
        editor
    }

    /// Fills the form with a point to correct.
    pub fn correct(&self, point: &Point) {
        self.fill(true, point.texts());
        self.root.find("h3").set_text(&say!("board.correcting", origin = point.origin.label()));
        self.focus();
    }

    /// Empties the form for a new point.
    pub fn clear(&self) {
        self.fill(false, Default::default());
        self.root.find("h3").set_text(word("board.new-point"));
    }

    pub fn focus(&self) {
        self.field(FIELDS[0]).take_focus();
    }

    pub fn read(&self) -> Result<Point, String> {
        let texts = FIELDS.map(|name| self.field(name).value());
        Point::typed(texts.each_ref().map(String::as_str))
    }

    pub fn complain(&self, fault: &str) {
        notice::set_alert(&self.root.find(".error"), fault);
    }

    /// The latest comes first. Each button's action is its point's index.
    pub fn list(&self, points: &[Point]) {
        let list = self.root.find("ul");
        list.set_text_content(None);
        for (index, point) in points.iter().enumerate().rev() {
            let item = dom::from_template("board-point");
            let button = item.find("button");
            button.set_text(&point.sentence());
            button.set("data-action", &index.to_string());
            list.add(&item);
        }
        self.root.find(".how-to-correct").set_shown(!points.is_empty());
    }

    fn fill(&self, is_correcting: bool, texts: [String; 4]) {
        for (name, text) in FIELDS.iter().zip(&texts) {
            self.field(name).set_value(text);
        }
        for button in self.root.find_all(".when-correcting") {
            button.set_shown(is_correcting);
        }
        self.complain("");
    }

    fn field(&self, name: &str) -> Element {
        self.root.find(&format!("[name={name}]"))
    }
}
