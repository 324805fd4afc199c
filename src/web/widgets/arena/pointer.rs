//! A mouse, a finger or the keyboard on the arena, and the ring that shows where it is.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, PointerEvent};

use crate::app::arena::{Act, Gesture, Gestures, Player, REACH};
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
/// The number of the keyboard among the pointers. Browsers give it to no real one.
const KEYBOARD: i32 = -1;

pub struct Pointer {
    ring: Element,
    /// In fractions of the canvas.
    at: [f32; 2],
    gestures: Gestures,
}

impl Pointer {
    pub fn new(ring: Element) -> Self {
        ring.set_style("--reach", &format!("{}%", 200.0 * REACH));
        Self { ring, at: [0.5; 2], gestures: Gestures::default() }
    }

    pub fn is_down(&self) -> bool {
        !self.gestures.is_empty()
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
                self.gestures.cancel(KEYBOARD);
                Vec::new()
            }
            "blur" => self.leave(KEYBOARD),
            "pointercancel" | "pointerleave" => {
                self.leave(event.unchecked_ref::<PointerEvent>().pointer_id())
            }
            _ => self.on_pointer(event.unchecked_ref(), canvas, player),
        };
        self.ring.set_style("left", &format!("{}%", 100.0 * self.at[0]));
        self.ring.set_style("top", &format!("{}%", 100.0 * self.at[1]));
        acts
    }

    fn leave(&mut self, pointer: i32) -> Vec<Act> {
        self.gestures.cancel(pointer);
        self.ring.set_shown(self.is_down());
        Vec::new()
    }

    fn on_pointer(&mut self, event: &PointerEvent, canvas: &Canvas, player: &Player) -> Vec<Act> {
        let at =
            canvas.pointer(event).map(|pixels| (pixels / canvas.size[0]).clamp(0.0, 1.0) as f32);
        // There is one ring, and it stays with the first finger.
        if event.is_primary() {
            self.at = at;
            self.ring.set_shown(true);
        }
        let (pointer, place) = (event.pointer_id(), player.playback.place_under(at));
        match event.type_().as_str() {
            "pointerdown" if event.button() == 0 => {
                let _ = canvas.element.set_pointer_capture(pointer);
                self.gestures.press(pointer, player.tool, place);
                Vec::new()
            }
            "pointermove" => self.gestures.move_to(pointer, place, event.pointer_type() == "touch"),
            "pointerup" => Vec::from_iter(self.gestures.release(pointer)),
            _ => Vec::new(),
        }
    }

    /// The arrows move the ring, and with Shift they sweep or drag. Enter and Space tap.
    fn on_key(&mut self, event: &KeyboardEvent, player: &Player) -> Vec<Act> {
        let from = player.playback.place_under(self.at);
        let way = match event.key().as_str() {
            "ArrowLeft" => [-1.0, 0.0],
            "ArrowRight" => [1.0, 0.0],
            "ArrowUp" => [0.0, -1.0],
            "ArrowDown" => [0.0, 1.0],
            "Enter" | " " => {
                event.prevent_default();
                return Vec::from_iter(Gesture::begin(player.tool, from).end());
            }
            _ => return Vec::new(),
        };
        event.prevent_default();
        self.ring.set_shown(true);
        self.at = [0, 1].map(|axis| within_box(self.at[axis] + KEY_STRIDE * way[axis]));
        if !event.shift_key() {
            return Vec::new();
        }
        self.gestures.press(KEYBOARD, player.tool, from);
        self.gestures.move_to(KEYBOARD, player.playback.place_under(self.at), false)
    }
}
