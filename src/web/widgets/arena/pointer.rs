//! A mouse, a finger or the keyboard on the arena, and the ring that shows where it is.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, PointerEvent};

use crate::app::arena::{Act, Gesture, Player, REACH};
use crate::app::body::within_box;
use crate::web::browser::canvas::Canvas;
use crate::web::browser::dom::Node;

pub const EVENTS: [&str; 9] = [
    "pointerdown",
    "pointermove",
    "pointerup",
    "pointercancel",
    "pointerleave",
    "keydown",
    "keyup",
    "focus",
    "blur",
];
/// An arrow key moves the ring by this share of the side.
const KEY_STRIDE: f32 = 0.04;

pub struct Pointer {
    ring: Element,
    /// In fractions of the canvas.
    at: [f32; 2],
    gesture: Option<Gesture>,
}

impl Pointer {
    pub fn new(ring: Element) -> Self {
        ring.set_style("--reach", &format!("{}%", 200.0 * REACH));
        Self { ring, at: [0.5; 2], gesture: None }
    }

    pub fn is_down(&self) -> bool {
        self.gesture.is_some()
    }

    /// What one of the [`EVENTS`] on the canvas amounts to.
    pub fn on_event(&mut self, event: &Event, canvas: &Canvas, player: &Player) -> Vec<Act> {
        let acts = match event.type_().as_str() {
            "keydown" => self.on_key(event.unchecked_ref(), player),
            "focus" => {
                self.ring.set_shown(canvas.element.matches(":focus-visible").unwrap_or(true));
                Vec::new()
            }
            "keyup" if event.unchecked_ref::<KeyboardEvent>().shift_key() => Vec::new(),
            "keyup" => {
                self.gesture = None;
                Vec::new()
            }
            "blur" | "pointercancel" | "pointerleave" => {
                self.gesture = None;
                self.ring.set_shown(false);
                Vec::new()
            }
            _ => self.on_pointer(event.unchecked_ref(), canvas, player),
        };
        self.ring.set_style("left", &format!("{}%", 100.0 * self.at[0]));
        self.ring.set_style("top", &format!("{}%", 100.0 * self.at[1]));
        acts
    }

    fn on_pointer(&mut self, event: &PointerEvent, canvas: &Canvas, player: &Player) -> Vec<Act> {
        if !event.is_primary() {
            return Vec::new();
        }
        self.at =
            canvas.pointer(event).map(|pixels| (pixels / canvas.size[0]).clamp(0.0, 1.0) as f32);
        self.ring.set_shown(true);
        let place = player.playback.place_under(self.at);
        match (event.type_().as_str(), &mut self.gesture) {
            ("pointerdown", _) if event.button() == 0 => {
                let _ = canvas.element.set_pointer_capture(event.pointer_id());
                self.gesture = Some(Gesture::begin(player.tool, place));
                Vec::new()
            }
            ("pointermove", Some(gesture)) => {
                gesture.move_to(place, event.pointer_type() == "touch")
            }
            ("pointerup", _) => Vec::from_iter(self.gesture.take().and_then(Gesture::end)),
            _ => Vec::new(),
        }
    }

    /// The arrows move the ring, and with Shift they sweep or drag. Enter and Space tap.
    fn on_key(&mut self, event: &KeyboardEvent, player: &Player) -> Vec<Act> {
        let press = Gesture::begin(player.tool, player.playback.place_under(self.at));
        let way = match event.key().as_str() {
            "ArrowLeft" => [-1.0, 0.0],
            "ArrowRight" => [1.0, 0.0],
            "ArrowUp" => [0.0, -1.0],
            "ArrowDown" => [0.0, 1.0],
            "Enter" | " " => {
                event.prevent_default();
                return Vec::from_iter(press.end());
            }
            _ => return Vec::new(),
        };
        event.prevent_default();
        self.ring.set_shown(true);
        self.at = [0, 1].map(|axis| within_box(self.at[axis] + KEY_STRIDE * way[axis]));
        match event.shift_key() {
            true => self
                .gesture
                .get_or_insert(press)
                .move_to(player.playback.place_under(self.at), false),
            false => Vec::new(),
        }
    }
}
