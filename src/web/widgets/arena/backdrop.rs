//! The ground and the food. They seldom change, so they are drawn once and copied into each picture.

use super::pixels::Pixels;
use super::shapes::Shapes;
use crate::app::arena::Scene;
use crate::plot::{Ink, Theme};
use crate::settings::Depletion;
use crate::web::browser::canvas::Canvas;

/// Beyond this count, food is drawn as dots.
const MOST_TARGETS_AS_SHAPES: usize = 1000;

pub struct Backdrop {
    sheet: Canvas,
    /// The width in pixels, the theme, the canvas's losses and the food that the sheet was drawn for.
    drawn_for: Option<(u32, Theme, u32, u32)>,
    /// The food that it shows as eaten, in rising order.
    eaten: Vec<u32>,
}

impl Backdrop {
    pub fn new() -> Self {
        Self { sheet: Canvas::ground_sheet(), drawn_for: None, eaten: Vec::new() }
    }

    /// Covers the whole of `canvas`.
    pub fn paint(&mut self, canvas: &Canvas, scene: &Scene) {
        let wanted = (canvas.element.width(), canvas.theme, canvas.losses, scene.target_changes);
        let eaten = eaten(scene);
        if self.drawn_for.replace(wanted) != Some(wanted) || self.eaten != eaten {
            self.eaten = eaten.to_vec();
            self.sheet.fit_to(canvas);
            self.redraw(scene);
        }
        canvas.copy_wrapped(&self.sheet, scene.offset);
    }

    fn redraw(&self, scene: &Scene) {
        let shapes = Shapes { canvas: &self.sheet, offset: [0.0; 2] };
        shapes.clear();
        let radius = scene.settings.target_radius / scene.settings.box_size * shapes.side();
        if scene.targets.len() > MOST_TARGETS_AS_SHAPES {
            let mut dots = Pixels::new();
            dots.clear(shapes.side() as usize);
            let size = (1.8 * radius).clamp(1.0, 3.0) as usize;
            for &at in scene.targets {
                dots.square(at, size, self.sheet.theme.colour(Ink::Green), 0.4);
            }
            return dots.draw_on(&self.sheet, shapes.offset);
        }
        let quiet = if scene.targets.len() > 50 { 0.32 } else { 0.45 };
        for (is_eaten, opacity, stroke) in [(false, quiet, None), (true, 0.7, Some(1.2))] {
            let food = (0..).zip(scene.targets);
            let food =
                food.filter(|(target, _)| self.eaten.binary_search(target).is_ok() == is_eaten);
            shapes.circles(
                Ink::Green,
                opacity,
                stroke,
                radius.max(1.5),
                &mut food.map(|(_, &at)| at),
            );
        }
    }
}

/// Food is hollow while it is gone: for everyone, or for the forager that is followed.
fn eaten<'a>(scene: &'a Scene) -> &'a [u32] {
    let is_telling = scene.followed.is_some() || scene.settings.depletion == Depletion::Competitive;
    if is_telling && scene.targets.len() <= MOST_TARGETS_AS_SHAPES {
        &scene.now().depleted
    } else {
        &[]
    }
}
