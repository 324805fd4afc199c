//! A canvas that keeps one pixel for each of the screen's.

use plotters::style::RGBColor;
use wasm_bindgen::prelude::*;
use web_sys::{
    CanvasRenderingContext2d, Element, Event, HtmlCanvasElement, MediaQueryList, MouseEvent,
};

use super::dom;
use crate::plot::{Ink, Theme};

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
    dark: Option<MediaQueryList>,
}

impl Canvas {
    /// An opaque canvas, which a browser without a graphics card shows at half the cost.
    pub fn new(element: Element) -> Self {
        let options = js_sys::Object::new();
        let _ = js_sys::Reflect::set(&options, &"alpha".into(), &false.into());
        Self::with_options(element, &options)
    }

    /// One with transparency, outside the document.
    pub fn sheet() -> Self {
        Self::with_options(dom::create("canvas", ""), &js_sys::Object::new())
    }

    fn with_options(element: Element, options: &JsValue) -> Self {
        let element: HtmlCanvasElement = element.unchecked_into();
        let context = element
            .get_context_with_context_options("2d", options)
            .ok()
            .flatten()
            .expect("a 2D canvas")
            .unchecked_into();
        let dark = dom::window().match_media("(prefers-color-scheme: dark)").ok().flatten();
        Self {
            element,
            context,
            size: [0.0; 2],
            density: 1.0,
            theme: Theme::Light,
            font_size: 0.0,
            dark,
        }
    }

    /// Follows the layout, the zoom and the theme. Returns whether it must be drawn again.
    pub fn refit(&mut self) -> bool {
        let size = [self.element.client_width(), self.element.client_height()].map(f64::from);
        let theme = if self.dark.as_ref().is_some_and(MediaQueryList::matches) {
            Theme::Dark
        } else {
            Theme::Light
        };
        let fit = (size, dom::window().device_pixel_ratio(), theme);
        if fit == (self.size, self.density, self.theme) {
            return false;
        }
        (self.size, self.density, self.theme) = fit;
        let style = dom::window().get_computed_style(&self.element).ok().flatten();
        let font_size = style.and_then(|style| style.get_property_value("font-size").ok());
        self.font_size =
            font_size.and_then(|size| size.trim_end_matches("px").parse().ok()).unwrap_or(14.0);
        self.element.set_width((size[0] * self.density).round() as u32);
        self.element.set_height((size[1] * self.density).round() as u32);
        true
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

    /// Sets the colour of what is filled or stroked next.
    pub fn set_ink(&self, ink: Ink, opacity: f64) {
        let RGBColor(r, g, b) = self.theme.colour(ink);
        let colour = format!("rgba({r},{g},{b},{opacity})");
        self.context.set_fill_style_str(&colour);
        self.context.set_stroke_style_str(&colour);
    }
}
