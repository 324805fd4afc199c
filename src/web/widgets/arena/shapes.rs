//! Shapes on a square canvas whose edges wrap. Lengths are in CSS pixels.

use std::f64::consts::TAU;

use crate::app::body::{Body, shortest, within_box};
use crate::plot::Ink;
use crate::web::browser::canvas::Canvas;

/// The corners of a forager, along its heading and across it.
pub type Outline = [[f64; 2]; 4];
pub const DART: Outline = [[1.0, 0.0], [-0.75, 0.62], [-0.38, 0.0], [-0.75, -0.62]];
pub const KITE: Outline = [[1.0, 0.0], [-0.3, 0.62], [-0.9, 0.0], [-0.3, -0.62]];

pub struct Shapes<'a> {
    pub canvas: &'a Canvas,
    /// What is added to a place in the world to give that on the screen.
    pub offset: [f32; 2],
}

impl Shapes<'_> {
    pub fn side(&self) -> f64 {
        self.canvas.size[0]
    }

    /// Leaves the bare ground.
    pub fn clear(&self) {
        self.canvas.wipe();
        match self.canvas.is_see_through {
            // A tint tells where the box ends.
            true => self.canvas.set_fill(Ink::Grey, 0.08),
            false => self.canvas.set_fill(Ink::Well, 1.0),
        }
        self.canvas.context.fill_rect(0.0, 0.0, self.side() + 1.0, self.side() + 1.0);
    }

    /// Where a place in the world is drawn.
    pub fn place(&self, at: [f32; 2]) -> [f64; 2] {
        let along = |axis: usize| f64::from(within_box(at[axis] + self.offset[axis])) * self.side();
        [along(0), along(1)]
    }

    /// Calls `draw` at a place, and again across each edge that lies within `reach` of it.
    pub fn wrapped(&self, [x, y]: [f64; 2], reach: f64, mut draw: impl FnMut(f64, f64)) {
        let side = self.side();
        if x.min(y) > reach && x.max(y) < side - reach {
            return draw(x, y);
        }
        let images = |at: f64| {
            [at, at + side, at - side]
                .into_iter()
                .filter(move |at| (-reach..=side + reach).contains(at))
        };
        for x in images(x) {
            for y in images(y) {
                draw(x, y);
            }
        }
    }

    pub fn circle(&self, at: [f32; 2], radius: f64) {
        self.wrapped(self.place(at), radius, |x, y| {
            self.canvas.context.move_to(x + radius, y);
            let _ = self.canvas.context.arc(x, y, radius, 0.0, TAU);
        });
    }

    /// Fills the shapes that `outline` adds, or strokes them with this width.
    pub fn paint(&self, ink: Ink, opacity: f64, stroke: Option<f64>, outline: impl FnOnce()) {
        let context = &self.canvas.context;
        self.set_style(ink, opacity, stroke);
        context.begin_path();
        outline();
        self.finish(stroke);
    }

    /// Circles of one radius. Browsers draw them far quicker one by one than as one shape.
    pub fn circles(
        &self,
        ink: Ink,
        opacity: f64,
        stroke: Option<f64>,
        radius: f64,
        centres: &mut dyn Iterator<Item = [f32; 2]>,
    ) {
        for (index, at) in centres.enumerate() {
            if index == 0 {
                self.set_style(ink, opacity, stroke);
            }
            self.wrapped(self.place(at), radius, |x, y| {
                self.canvas.context.begin_path();
                let _ = self.canvas.context.arc(x, y, radius, 0.0, TAU);
                self.finish(stroke);
            });
        }
    }

    fn set_style(&self, ink: Ink, opacity: f64, stroke: Option<f64>) {
        match stroke {
            Some(width) => self.canvas.set_stroke(ink, opacity, width),
            None => self.canvas.set_fill(ink, opacity),
        }
    }

    fn finish(&self, stroke: Option<f64>) {
        match stroke {
            Some(_) => self.canvas.context.stroke(),
            None => self.canvas.context.fill(),
        }
    }

    /// `size` is half its length.
    pub fn forager(&self, body: &Body, outline: Outline, size: f64) {
        let [dx, dy] = body.direction.map(|part| f64::from(part) * size);
        let context = &self.canvas.context;
        self.wrapped(self.place(body.at), size, |x, y| {
            let corners = outline.map(|[along, across]| {
                [x + along * dx - across * dy, y + along * dy + across * dx]
            });
            context.move_to(corners[0][0], corners[0][1]);
            for [x, y] in &corners[1..] {
                context.line_to(*x, *y);
            }
            context.close_path();
        });
    }

    /// A line through places in the world, each joined to the next by the shortest way.
    pub fn path(&self, places: impl IntoIterator<Item = [f32; 2]>) {
        let mut places = places.into_iter();
        let Some(mut last) = places.next() else { return };
        let start = self.place(last);
        // It is laid out without wrapping, and drawn again wherever it crosses an edge.
        let mut tip = [0.0; 2];
        let mut offsets = Vec::new();
        for at in places {
            tip = [0, 1]
                .map(|axis| tip[axis] + f64::from(shortest(at[axis] - last[axis])) * self.side());
            offsets.push(tip);
            last = at;
        }
        let reach =
            offsets.as_flattened().iter().fold(0.0, |reach: f64, offset| reach.max(offset.abs()));
        self.wrapped(start, reach, |x, y| {
            self.canvas.context.move_to(x, y);
            for [dx, dy] in &offsets {
                self.canvas.context.line_to(x + dx, y + dy);
            }
        });
    }
}
