//! The heatmap that is painted on, by mouse, finger or keyboard. Its cells are buttons.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent, MouseEvent};

use crate::model::Sight;
use crate::plot::{Ink, Palette, Theme, sight_labels};
use crate::study::PaintedPolicy;
use crate::web::browser::dom::{self, Node, Shared};

const ROWS: usize = Sight::PAPERS.len();
const COLUMNS: usize = PaintedPolicy::COUNTERS;

pub struct PolicyEditor {
    root: Element,
    /// Row by row.
    cells: Vec<Element>,
    policy: PaintedPolicy,
    is_stroking: bool,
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
    pub fn new(root: Element) -> Shared<Self> {
        for k in 0..COLUMNS {
            root.find(".counters").add(&dom::create("span", &counter_label(k)));
        }
        for (v, label) in sight_labels(ROWS).into_iter().enumerate() {
            let row = dom::from_template("editor-row");
            row.find("h3").set_text(label);
            row.find("button").set("data-action", &v.to_string());
            row.find("button").set(
                "aria-label",
                &format!("{}: {label}", row.find("button").text_content().unwrap_or_default()),
            );
            for _ in 0..COLUMNS {
                row.find(".cells").add(&dom::from_template("editor-cell"));
            }
            root.find(".rows").add(&row);
        }
        let editor = Rc::new_cyclic(|me| {
            let rows = root.find(".rows");
            dom::listen(me, &rows, "pointerdown", |editor: &mut Self, event| {
                editor.is_stroking =
                    dom::target(event).closest(".cells").is_ok_and(|cells| cells.is_some());
                editor.stroke(event);
            });
            dom::listen(me, &rows, "pointermove", Self::stroke);
            dom::listen(me, &rows, "click", Self::on_click);
            dom::listen(me, &rows, "keydown", Self::on_key);
            dom::listen(me, &root.find("[name=brush]"), "input", |editor, _| {
                editor.show(editor.policy)
            });
            RefCell::new(Self {
                cells: root.find_all(".cells button"),
                root,
                policy: PaintedPolicy::default(),
                is_stroking: false,
                marked: None,
            })
        });
        editor.borrow().cells[0].set("tabindex", "0");
        editor
    }

    pub fn policy(&self) -> PaintedPolicy {
        self.policy
    }

    pub fn show(&mut self, policy: PaintedPolicy) {
        self.policy = policy;
        for (index, (cell, &percent)) in self.cells.iter().zip(policy.0.as_flattened()).enumerate()
        {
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
        tint(&self.root.find(".swatch"), self.brush());
        self.root.find(".swatch span").set_text(&self.brush().to_string());
    }

    pub fn mark_state(&mut self, state: Option<(Sight, usize)>) {
        let cell =
            state.map(|(sight, counter)| sight as usize * COLUMNS + counter.min(COLUMNS) - 1);
        if std::mem::replace(&mut self.marked, cell) != cell {
            for (index, element) in self.cells.iter().enumerate() {
                element.set_flag("data-in-use", cell == Some(index));
            }
        }
    }

    fn brush(&self) -> u8 {
        self.root.find("[name=brush]").value().parse().unwrap_or(50)
    }

    fn cell_at(&self, element: &Element) -> Option<usize> {
        self.cells.iter().position(|cell| cell.contains(Some(element)))
    }

    fn paint(&mut self, cells: impl IntoIterator<Item = usize>) {
        let mut policy = self.policy;
        let brush = self.brush();
        for cell in cells {
            policy.0.as_flattened_mut()[cell] = brush;
        }
        self.show(policy);
    }

    /// A finger's events all go to the cell where it came down, so the place decides.
    fn stroke(&mut self, event: &Event) {
        let pointer = event.unchecked_ref::<MouseEvent>();
        self.is_stroking &= pointer.buttons() == 1;
        let document = dom::window().document().filter(|_| self.is_stroking);
        let under = document.and_then(|it| {
            it.element_from_point(pointer.client_x() as f32, pointer.client_y() as f32)
        });
        if let Some(cell) = under.and_then(|element| self.cell_at(&element)) {
            self.paint([cell]);
        }
    }

    fn on_click(&mut self, event: &Event) {
        match dom::action(event).parse::<usize>() {
            Ok(row) => self.paint(row * COLUMNS..(row + 1) * COLUMNS),
            Err(_) => self.paint(self.cell_at(&dom::target(event))),
        }
    }

    /// The cells are one stop of the Tab key, and the arrows move among them.
    fn on_key(&mut self, event: &Event) {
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
            let _ = next.unchecked_ref::<HtmlElement>().focus();
        }
    }
}
