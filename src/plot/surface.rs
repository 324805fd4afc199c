//! Drawing in points rather than pixels, so that a plot is sharp at any density.

use plotters::prelude::{Color, DrawingBackend, IntoFont, RGBColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontTransform, TextStyle};

use super::{Dash, Ink, Theme};
use crate::words::with_local_decimals;

/// The font families, as CSS lists them.
pub const FONT: &str = "-apple-system, Segoe UI, Roboto, Helvetica Neue, Arial, sans-serif";
/// The size of subscripts, relative to their text.
const SUBSCRIPT: f64 = 0.78;

/// A plotters backend with a theme and a scale. It remembers a failure rather than stopping.
pub struct Surface<'a, B: DrawingBackend> {
    backend: &'a mut B,
    /// The background.
    pub theme: Theme,
    /// Pixels to a point.
    pub density: f64,
    /// What to multiply font sizes by: backends disagree on what a size means.
    pub font_factor: f64,
    /// The first failure of the backend.
    pub failure: Option<String>,
}

impl<'a, B: DrawingBackend> Surface<'a, B> {
    /// A surface with `density` pixels to a point.
    pub fn new(backend: &'a mut B, theme: Theme, density: f64) -> Self {
        Self { backend, theme, density, font_factor: 1.0, failure: None }
    }

    fn pixel(&self, [x, y]: [f64; 2]) -> (i32, i32) {
        ((x * self.density).round() as i32, (y * self.density).round() as i32)
    }

    fn pixels(&self, length: f64) -> u32 {
        (length * self.density).round().max(1.0) as u32
    }

    fn note(&mut self, outcome: Result<(), impl ToString>) {
        self.failure = self.failure.take().or(outcome.err().map(|error| error.to_string()));
    }

    /// Fills the rectangle between two corners.
    pub fn fill(&mut self, from: [f64; 2], to: [f64; 2], colour: RGBColor) {
        let outcome =
            self.backend.draw_rect(self.pixel(from), self.pixel(to), &colour.filled(), true);
        self.note(outcome);
    }

    /// A hairline along one axis, on whole pixels.
    pub(super) fn rule(&mut self, from: [f64; 2], to: [f64; 2], ink: Ink) {
        let thickness = f64::from(self.pixels(0.8)) / self.density;
        self.fill(from, [to[0] + thickness, to[1] + thickness], self.theme.colour(ink));
    }

    pub(super) fn polygon(&mut self, corners: &[[f64; 2]], ink: Ink, opacity: f64) {
        let corners: Vec<_> = corners.iter().map(|&corner| self.pixel(corner)).collect();
        let outcome =
            self.backend.fill_polygon(corners, &self.theme.colour(ink).mix(opacity).filled());
        self.note(outcome);
    }

    pub(super) fn line(&mut self, points: &[[f64; 2]], ink: Ink, width: f64, dash: Dash) {
        let style = self.theme.colour(ink).stroke_width(self.pixels(width));
        for piece in dashes(points, dash) {
            let mut path: Vec<_> = piece.iter().map(|&point| self.pixel(point)).collect();
            path.dedup();
            if path.len() > 1 {
                let outcome = self.backend.draw_path(path, &style);
                self.note(outcome);
            }
        }
    }

    pub(super) fn dot(&mut self, at: [f64; 2], radius: f64, ink: Ink) {
        let style = self.theme.colour(ink).filled();
        let outcome = self.backend.draw_circle(self.pixel(at), self.pixels(radius), &style, true);
        self.note(outcome);
    }

    /// A hollow diamond. One that `hides` what lies behind it is filled with paper.
    pub(super) fn diamond(&mut self, [x, y]: [f64; 2], radius: f64, ink: Ink, hides: bool) {
        let corners = [[x, y - radius], [x + radius, y], [x, y + radius], [x - radius, y]];
        if hides {
            self.polygon(&corners, Ink::Paper, 1.0);
        }
        // It starts and ends within a side, so that all four corners are joined.
        let start = [x - radius / 2.0, y - radius / 2.0];
        self.line(&[&[start], &corners[..], &[start]].concat(), ink, 1.3, Dash::Solid);
    }

    pub(super) fn ring(&mut self, [x, y]: [f64; 2], radius: f64) {
        let corner = |i: i32| (f64::from(i) * std::f64::consts::TAU / 16.0).sin_cos();
        let corners: Vec<_> =
            (0..=17).map(corner).map(|(sin, cos)| [x + radius * cos, y + radius * sin]).collect();
        self.line(&corners, Ink::Paper, 4.0, Dash::Solid);
        self.line(&corners, Ink::Text, 1.8, Dash::Solid);
    }

    /// Writes text whose middle height is at `at`. `align` is the share of it left of `at`.
    pub fn text(&mut self, text: &str, at: [f64; 2], size: f64, ink: Ink, align: f64) {
        self.write(text, at, size, ink, align, false);
    }

    /// Writes text upwards, centred on `at`.
    pub(super) fn upright_text(&mut self, text: &str, at: [f64; 2], size: f64, ink: Ink) {
        self.write(text, at, size, ink, 0.5, true);
    }

    /// The canvas backend can only measure text by forcing a layout. So a symbol and its subscript
    /// are anchored where they meet, and the error of the estimated widths falls on a space.
    fn write(
        &mut self,
        text: &str,
        [x, y]: [f64; 2],
        size: f64,
        ink: Ink,
        align: f64,
        upright: bool,
    ) {
        let mut put = |text: &str, along: f64, drop: f64, size: f64, anchor: HPos| {
            let colour = self.theme.colour(ink);
            let style = TextStyle::from((FONT, size * self.density * self.font_factor).into_font());
            let style = style.color(&colour).pos(Pos::new(anchor, VPos::Center));
            let (style, at) = match upright {
                true => (style.transform(FontTransform::Rotate270), [x + drop, y - along]),
                false => (style, [x + along, y + drop]),
            };
            // SVG would drop a space at either end.
            let outcome =
                self.backend.draw_text(&text.replace(' ', "\u{a0}"), &style, self.pixel(at));
            self.note(outcome);
        };
        let text = &with_local_decimals(text);
        let pieces = pieces(text);
        let mut along = -align * text_width(text, size);
        for (index, &(piece, is_subscript)) in pieces.iter().enumerate() {
            let size_of_piece = if is_subscript { size * SUBSCRIPT } else { size };
            let width = text_width(piece, size_of_piece);
            if pieces.len() == 1 {
                put(
                    piece,
                    0.0,
                    0.0,
                    size,
                    [HPos::Left, HPos::Center, HPos::Right][(align * 2.0) as usize],
                );
            } else if is_subscript {
                put(piece, along, size * 0.28, size_of_piece, HPos::Left);
            } else {
                let symbol_start = match index {
                    0 => 0,
                    _ if index + 1 == pieces.len() => piece.len(),
                    _ => piece.rfind(' ').map_or(piece.len(), |space| space + 1),
                };
                let (lead, symbol) = piece.split_at(symbol_start);
                let parts = [(lead, along, HPos::Left), (symbol, along + width, HPos::Right)];
                for (part, along, anchor) in parts.into_iter().filter(|it| !it.0.is_empty()) {
                    put(part, along, 0.0, size, anchor);
                }
            }
            along += width;
        }
    }
}

/// The stretches of a text, and whether each is a subscript: one letter, or the theory's `det` or
/// `eff`, after `_` at a word's end.
pub fn pieces(text: &str) -> Vec<(&str, bool)> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (at, _) in text.match_indices('_') {
        let after = text[at + 1..].split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        if at >= start && matches!(after.as_bytes(), [b'A'..=b'Z' | b'a'..=b'z'] | b"det" | b"eff")
        {
            pieces.extend([(&text[start..at], false), (after, true)]);
            start = at + 1 + after.len();
        }
    }
    pieces.push((&text[start..], false));
    pieces.retain(|(piece, _)| !piece.is_empty());
    pieces
}

/// About how wide a text is in a sans-serif font.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let width = |letter: char| match letter {
        '_' => 0.2,
        ' ' | '.' | ',' | ':' | ';' | '|' | 'i' | 'j' | 'l' => 0.27,
        'f' | 'r' | 't' | '(' | ')' => 0.34,
        'm' | 'w' => 0.8,
        'A'..='Z' => 0.68,
        _ => 0.57,
    };
    text.chars().map(width).sum::<f64>() * size
}

/// Lines of about this width, broken after spaces and after the pairs of a link.
pub fn wrap_text(text: &str, size: f64, width: f64) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split_inclusive([' ', '&']) {
        match lines.last_mut() {
            Some(line) if text_width(line, size) + text_width(word, size) < width => {
                line.push_str(word)
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

fn dashes(points: &[[f64; 2]], dash: Dash) -> Vec<Vec<[f64; 2]>> {
    let (on, off) = match dash {
        Dash::Solid => return vec![points.to_vec()],
        Dash::Dashed => (6.0, 4.0),
        Dash::Dotted => (1.6, 3.0),
    };
    let mut dashes = vec![points.iter().take(1).copied().collect::<Vec<_>>()];
    let mut is_on = true;
    let mut left = on;
    for &[[x, y], [next_x, next_y]] in points.array_windows() {
        let [dx, dy] = [next_x - x, next_y - y];
        let length = dx.hypot(dy);
        let mut done = 0.0;
        while done < length {
            let stride = f64::min(left, length - done);
            done += stride;
            left -= stride;
            let here = [x + dx * done / length, y + dy * done / length];
            if is_on {
                if let Some(dash) = dashes.last_mut() {
                    dash.push(here);
                }
            } else if left <= 0.0 {
                dashes.push(vec![here]);
            }
            if left <= 0.0 {
                (is_on, left) = (!is_on, if is_on { off } else { on });
            }
        }
    }
    dashes
}

/// The former name of [`Surface`].
#[deprecated = "renamed to `Surface`"]
pub type Pen<'a, B> = Surface<'a, B>;
