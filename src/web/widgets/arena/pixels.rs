//! Square images set pixel by pixel: far quicker than thousands of canvas shapes.

use plotters::style::RGBColor;
use wasm_bindgen::Clamped;
use web_sys::ImageData;

use crate::web::browser::canvas::Canvas;

pub struct Pixels {
    side: usize,
    rgba: Vec<[u8; 4]>,
    sheet: Canvas,
}

impl Pixels {
    pub fn new() -> Self {
        Self { side: 0, rgba: Vec::new(), sheet: Canvas::sheet() }
    }

    /// Makes it transparent, with this many pixels along a side.
    pub fn clear(&mut self, side: usize) {
        self.side = side.max(1);
        self.rgba.clear();
        self.rgba.resize(self.side * self.side, [0; 4]);
    }

    pub fn set(&mut self, index: usize, RGBColor(r, g, b): RGBColor, opacity: f32) {
        self.rgba[index] = [r, g, b, (opacity * 255.0) as u8];
    }

    /// A square of `size` pixels around a point given in fractions of the side. It wraps.
    pub fn square(&mut self, at: [f32; 2], size: usize, colour: RGBColor, opacity: f32) {
        let [x, y] =
            at.map(|fraction| (fraction * self.side as f32) as usize + self.side - size / 2);
        for row in y..y + size {
            for column in x..x + size {
                self.set(row % self.side * self.side + column % self.side, colour, opacity);
            }
        }
    }

    /// Stretches it over `canvas`, shifted round by fractions of the side.
    pub fn draw_on(&self, canvas: &Canvas, offset: [f32; 2]) {
        if self.sheet.element.width() as usize != self.side {
            self.sheet.element.set_width(self.side as u32);
            self.sheet.element.set_height(self.side as u32);
        }
        if let Ok(image) = ImageData::new_with_u8_clamped_array(
            Clamped(self.rgba.as_flattened()),
            self.side as u32,
        ) {
            let _ = self.sheet.context.put_image_data(&image, 0.0, 0.0);
            canvas.copy_wrapped(&self.sheet, offset);
        }
    }
}
