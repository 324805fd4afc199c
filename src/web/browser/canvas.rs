//! A canvas that keeps one pixel for each of the screen's.

use std::cell::Cell;

use gloo_events::EventListener;
use plotters::style::RGBColor;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, Element, Event, HtmlCanvasElement, MouseEvent};

use super::dom::{self, Node};
use super::screen::{self, Watched};
use super::{frames, parent};
use crate::app::redraw::Redraw;
use crate::plot::{Ink, Theme};

thread_local! {
    /// A phone that is short of memory takes canvases' contents away, and gives them back empty.
    static LOSSES: Cell<u32> = const { Cell::new(0) };
}

pub struct Canvas {
    pub element: HtmlCanvasElement,
    pub context: CanvasRenderingContext2d,
    /// In CSS pixels.
    pub size: [f64; 2],
    /// Device pixels to a CSS pixel.
    pub density: f64,
    pub theme: Theme,
    /// In CSS pixels.
    pub font_size: f64,
    /// Whether the ground of the article around the page is to show through.
    pub is_see_through: bool,
    /// How often any canvas had been emptied when this one was last set up.
    pub losses: u32,
    _on_loss: EventListener,
    /// `None` outside the document.
    watched: Option<Watched>,
    is_in_sight: bool,
    redraw: Redraw,
}

impl Canvas {
    /// It is opaque where it can be, since a browser without a graphics card shows that at half the cost.
    pub fn new(element: Element) -> Self {
        Self { watched: Some(Watched::new(element.clone())), ..Self::with_ground(element) }
    }

    /// One with transparency, outside the document.
    pub fn sheet() -> Self {
        Self::with_alpha(dom::create("canvas", ""), true)
    }

    /// One outside the document, with the ground of those within it.
    pub fn ground_sheet() -> Self {
        Self::with_ground(dom::create("canvas", ""))
    }

    fn with_ground(element: Element) -> Self {
        let is_see_through = !parent::parts().is_empty();
        Self { is_see_through, ..Self::with_alpha(element, is_see_through) }
    }

    fn with_alpha(element: Element, has_alpha: bool) -> Self {
        let options = js_sys::Object::new();
        let _ = js_sys::Reflect::set(&options, &"alpha".into(), &has_alpha.into());
        let element: HtmlCanvasElement = element.unchecked_into();
        let context = element
            .get_context_with_context_options("2d", &options)
            .ok()
            .flatten()
            .expect("a 2D canvas")
            .unchecked_into();
        let on_loss = EventListener::new(&element, "contextrestored", |_| {
            LOSSES.set(LOSSES.get() + 1);
            screen::note_change();
        });
        Self {
            is_see_through: false,
            losses: LOSSES.get(),
            _on_loss: on_loss,
            element,
            context,
            size: [0.0; 2],
            density: 1.0,
            theme: Theme::Light,
            font_size: 0.0,
            watched: None,
            is_in_sight: true,
            redraw: Redraw::default(),
        }
    }

    /// Notes that what it should show has changed.
    pub fn mark_stale(&mut self) {
        self.redraw.note_change(dom::now());
        frames::wake();
    }

    /// Whether its owner must draw it now. To be asked once in each frame.
    pub fn take_redraw(&mut self) -> bool {
        let Some(watched) = &mut self.watched else { return false };
        let may_have_changed = watched.may_have_changed();
        if may_have_changed {
            self.is_in_sight = watched.is_in_sight();
        }
        let is_due = (may_have_changed && self.refit())
            || (self.redraw.is_pending() && self.redraw.is_due(dom::now(), self.is_in_sight));
        if is_due {
            self.redraw.note_drawn();
        }
        is_due
    }

    /// Follows the layout, the zoom and the theme. Returns whether any has changed.
    fn refit(&mut self) -> bool {
        let size = [self.element.client_width(), self.element.client_height()].map(f64::from);
        let theme =
            if dom::page().get("data-theme") == "dark" { Theme::Dark } else { Theme::Light };
        let fit = (size, dom::window().device_pixel_ratio(), theme, LOSSES.get());
        if fit == (self.size, self.density, self.theme, self.losses) {
            return false;
        }
        (self.size, self.density, self.theme, self.losses) = fit;
        self.resize();
        let style = dom::window().get_computed_style(&self.element).ok().flatten();
        let font_size = style.and_then(|style| style.get_property_value("font-size").ok());
        self.font_size =
            font_size.and_then(|size| size.trim_end_matches("px").parse().ok()).unwrap_or(14.0);
        true
    }

    /// Gives a sheet the size and the theme of another canvas.
    pub fn fit_to(&mut self, other: &Self) {
        self.theme = other.theme;
        let fit = (other.size, other.density, other.losses);
        if fit != (self.size, self.density, self.losses) {
            (self.size, self.density, self.losses) = fit;
            self.resize();
        }
    }

    /// It empties the canvas, and makes CSS pixels the unit of what is drawn.
    fn resize(&self) {
        self.element.set_width((self.size[0] * self.density).round() as u32);
        self.element.set_height((self.size[1] * self.density).round() as u32);
        self.set_scale(self.density);
        self.context.set_line_join("round");
    }

    /// Sets how many of its own pixels make one unit.
    pub fn set_scale(&self, scale: f64) {
        let _ = self.context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0);
    }

    /// Lets the article's ground show again, where it is to.
    pub fn wipe(&self) {
        if self.is_see_through {
            // This covers it at any scale.
            let [width, height] = self.size.map(|side| (side + 1.0) * self.density.max(1.0));
            self.context.clear_rect(0.0, 0.0, width, height);
        }
    }

    /// Stretches a sheet over it, shifted round by fractions of the side, to the nearest pixel.
    pub fn copy_wrapped(&self, sheet: &Self, [x, y]: [f32; 2]) {
        let width = f64::from(self.element.width());
        let height = f64::from(self.element.height());
        let x = (f64::from(x) * width).round();
        let y = (f64::from(y) * height).round();
        self.set_scale(1.0);
        self.wipe();
        for [left, top] in [[x, y], [x - width, y], [x, y - height], [x - width, y - height]] {
            if left > -width && top > -height {
                let _ = self.context.draw_image_with_html_canvas_element_and_dw_and_dh(
                    &sheet.element,
                    left,
                    top,
                    width,
                    height,
                );
            }
        }
        self.set_scale(self.density);
    }

    pub fn is_empty(&self) -> bool {
        self.size.contains(&0.0)
    }

    /// Where a mouse or pointer event happened, in CSS pixels.
    pub fn pointer(&self, event: &Event) -> [f64; 2] {
        let event = event.unchecked_ref::<MouseEvent>();
        let bounds = self.element.get_bounding_client_rect();
        [f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top()]
    }

    /// Sets the colour of what is filled next.
    pub fn set_fill(&self, ink: Ink, opacity: f64) {
        self.context.set_fill_style_str(&self.colour(ink, opacity));
    }

    /// Sets the colour and the width of what is stroked next.
    pub fn set_stroke(&self, ink: Ink, opacity: f64, width: f64) {
        self.context.set_stroke_style_str(&self.colour(ink, opacity));
        self.context.set_line_width(width);
    }

    fn colour(&self, ink: Ink, opacity: f64) -> String {
        let RGBColor(r, g, b) = self.theme.colour(ink);
        format!("#{:08x}", u32::from_be_bytes([r, g, b, (255.0 * opacity).round() as u8]))
    }
}
