//! The list of the board's points, and the form in which one is typed or corrected.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::app::board::Point;
use crate::web::browser::dom::{self, Node};
use crate::web::browser::notice;
use crate::words::{say, word};

/// In the order of [`Point::texts`].
const FIELDS: [&str; 4] = ["visual_range", "meals", "clark_evans", "bet"];

pub struct Editor {
    root: Element,
    /// The index of the point that is being corrected.
    chosen: Option<usize>,
}

impl Editor {
    pub fn new(root: Element) -> Self {
        let mut editor = Self { root, chosen: None };
        editor.clear();
        editor
    }

    pub fn chosen(&self) -> Option<usize> {
        self.chosen
    }

    /// Fills the form with a point to correct.
    pub fn choose(&mut self, index: usize, point: &Point) {
        self.fill(Some(index), point.texts());
        self.root.find("h3").set_text(&say!("board.correcting", origin = point.origin.label()));
        self.focus();
    }

    /// Empties the form for a new point.
    pub fn clear(&mut self) {
        self.fill(None, Default::default());
        self.root.find("h3").set_text(word("board.new-point"));
    }

    pub fn focus(&self) {
        let _ = self.field(FIELDS[0]).unchecked_ref::<HtmlElement>().focus();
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

    fn fill(&mut self, chosen: Option<usize>, texts: [String; 4]) {
        self.chosen = chosen;
        for (name, text) in FIELDS.iter().zip(&texts) {
            self.field(name).set_value(text);
        }
        for button in self.root.find_all(".when-correcting") {
            button.set_shown(chosen.is_some());
        }
        self.complain("");
    }

    fn field(&self, name: &str) -> Element {
        self.root.find(&format!("[name={name}]"))
    }
}
