//! The heatmap that is painted on, by mouse, finger or keyboard. Its cells are buttons.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, PointerEvent};

use crate::app::challenge::{COLUMNS, Challenge};
use crate::model::Sight;
use crate::plot::{Ink, Palette, Theme, sight_labels};
use crate::web::browser::dom::{self, Node};

const ROWS: usize = Sight::PAPERS.len();
pub const EVENTS: [&str; 5] = ["pointerdown", "pointermove", "click", "keydown", "input"];
/// A stroke may end anywhere, so these are the window's.
pub const STROKE_ENDS: [&str; 2] = ["pointerup", "pointercancel"];

pub struct PolicyEditor {
    root: Element,
    /// Row by row.
    cells: Vec<Element>,
    /// The cell that the followed forager is using.
    marked: Option<usize>,
}

fn counter_label(k: usize) -> String {
    format!("{}{}", k + 1, if k + 1 == COLUMNS { "+" } else { "" })
}

/// Gives an element the heatmap's colour for a percentage, in either theme.
fn tint(element: &Element, percent: u8) {
    for (theme, property) in [(Theme::Light, "--light"), (Theme::Dark, "--dark")] {
        let colour = theme.colour(Ink::Shade(Palette::Diverging, f64::from(percent) / 100.0));
        element.set_style(property, &format!("rgb({} {} {})", colour.0, colour.1, colour.2));
    }
}

impl PolicyEditor {
    pub fn new(root: Element) -> Self {
        for k in 0..COLUMNS {
            root.find(".counters").add(&dom::create("span", &counter_label(k)));
        }
        for (v, label) in sight_labels(ROWS).into_iter().enumerate() {
            let row = dom::from_template("editor-row");
            row.find("h3").set_text(label);
            row.find("button").set("data-row", &v.to_string());
            row.find("button").set(
                "aria-label",
                &format!("{}: {label}", row.find("button").text_content().unwrap_or_default()),
            );
            for _ in 0..COLUMNS {
                row.find(".cells").add(&dom::from_template("editor-cell"));
            }
            root.find(".rows").add(&row);
        }
        let cells = root.find_all(".cells button");
        cells[0].set("tabindex", "0");
        Self { root, cells, marked: None }
    }

    pub fn show(&self, challenge: &Challenge) {
        let percents = challenge.policy.0.as_flattened();
        for (index, (cell, &percent)) in self.cells.iter().zip(percents).enumerate() {
            tint(cell, percent);
            cell.find("span").set_text(&percent.to_string());
            cell.set(
                "aria-label",
                &format!(
                    "{percent}%, {}, c = {}",
                    sight_labels(ROWS)[index / COLUMNS],
                    counter_label(index % COLUMNS)
                ),
            );
        }
        tint(&self.root.find(".swatch"), challenge.brush);
        self.root.find(".swatch span").set_text(&challenge.brush.to_string());
        let range = challenge.settings.visual_range.to_string();
        self.root.find("[name=visual_range]").set_value(&range);
        self.root.find(".range output").set_text(&range);
    }

    pub fn mark(&mut self, cell: Option<usize>) {
        if std::mem::replace(&mut self.marked, cell) != cell {
            for (index, element) in self.cells.iter().enumerate() {
                element.set_flag("data-in-use", cell == Some(index));
            }
        }
    }

    /// Passes one of its events on to the challenge, and returns whether it meant anything.
    pub fn on_event(&mut self, event: &Event, challenge: &mut Challenge) -> bool {
        if event.type_().starts_with("pointer") {
            return self.stroke(event.unchecked_ref(), challenge);
        }
        let target = dom::target(event);
        let cell = match (event.type_().as_str(), target.get("data-row").parse()) {
            ("input", _) if target.get("name") == "brush" => {
                challenge.brush = target.value().parse().unwrap_or(challenge.brush);
                return true;
            }
            ("input", _) => return challenge.set_range(&target.value()).is_ok(),
            ("click", Ok(row)) => {
                challenge.fill_row(row);
                return true;
            }
            ("click", _) => self.cell_at(&target),
            _ => {
                self.on_key(event);
                None
            }
        };
        cell.map(|cell| challenge.paint(cell)).is_some()
    }

    fn cell_at(&self, element: &Element) -> Option<usize> {
        self.cells.iter().position(|cell| cell.contains(Some(element)))
    }

    /// Only the first finger paints. Returns whether the event was a part of its stroke.
    fn stroke(&self, pointer: &PointerEvent, challenge: &mut Challenge) -> bool {
        let kind = pointer.type_();
        let is_on_cells = || matches!(dom::target(pointer).closest(".cells"), Ok(Some(_)));
        if !pointer.is_primary() {
            return false;
        }
        if kind == "pointerdown" && is_on_cells() {
            challenge.begin_stroke();
        }
        if !challenge.is_stroking() {
            return false;
        }
        if kind == "pointercancel" {
            challenge.cancel_stroke();
        } else if pointer.buttons() != 1 {
            challenge.end_stroke();
        } else if let Some(cell) = self.cell_under(pointer) {
            challenge.paint(cell);
        }
        true
    }

    /// A finger's events all go to the cell where it came down, so the place decides.
    fn cell_under(&self, pointer: &PointerEvent) -> Option<usize> {
        let (x, y) = (pointer.client_x() as f32, pointer.client_y() as f32);
        self.cell_at(&dom::window().document()?.element_from_point(x, y)?)
    }

    /// The cells are one stop of the Tab key, and the arrows move among them.
    fn on_key(&self, event: &Event) {
        let Some(from) = self.cell_at(&dom::target(event)) else { return };
        let to = match event.unchecked_ref::<KeyboardEvent>().key().as_str() {
            "ArrowLeft" => from.wrapping_sub(1),
            "ArrowRight" => from + 1,
            "ArrowUp" => from.wrapping_sub(COLUMNS),
            "ArrowDown" => from + COLUMNS,
            _ => return,
        };
        event.prevent_default();
        if let Some(next) = self.cells.get(to) {
            for cell in &self.cells {
                cell.set("tabindex", if cell == next { "0" } else { "-1" });
            }
            next.take_focus();
        }
    }
}
