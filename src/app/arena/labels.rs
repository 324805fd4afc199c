//! Where names go in an arena, so that none covers another. Lengths are in pixels.

/// Of a bold letter on average, and of a line, in font sizes.
const LETTER_WIDTH: f64 = 0.6;
const LINE_HEIGHT: f64 = 1.25;
/// The captions along the lower edge take so many lines.
const CAPTION_LINES: f64 = 1.5;

pub struct Labels {
    side: f64,
    font_size: f64,
    /// The middle and the width of each that has been placed.
    taken: Vec<([f64; 2], f64)>,
}

impl Labels {
    pub fn new(side: f64, font_size: f64) -> Self {
        Self { side, font_size, taken: Vec::new() }
    }

    /// The middle of a name that stands `lift` above its thing, or else below it. `None` if neither
    /// place is free.
    pub fn place(&mut self, text: &str, [x, y]: [f64; 2], lift: f64) -> Option<[f64; 2]> {
        let width = LETTER_WIDTH * self.font_size * text.chars().count() as f64;
        let height = LINE_HEIGHT * self.font_size;
        let x = x.min(self.side - width / 2.0).max(width / 2.0);
        let lowest = self.side - (CAPTION_LINES + 0.5) * height;
        let is_free = |y: &f64| {
            self.taken.iter().all(|([other_x, other_y], other_width)| {
                (other_x - x).abs() >= width.midpoint(*other_width) || (other_y - y).abs() >= height
            })
        };
        let places = if y - lift < height / 2.0 { [y + lift; 2] } else { [y - lift, y + lift] };
        let y = places.map(|y| y.min(lowest).max(height / 2.0)).into_iter().find(is_free)?;
        self.taken.push(([x, y], width));
        Some([x, y])
    }
}
