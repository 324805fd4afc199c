//! Draws one picture of the arena. Foragers are bold, and food is quiet.

use super::backdrop::Backdrop;
use super::foragers::Foragers;
use super::labels;
use super::pixels::Pixels;
use super::shapes::Shapes;
use crate::app::arena::{Scene, density};
use crate::app::body::{Body, MOST_AGENTS_AS_SHAPES};
use crate::plot::Ink;
use crate::web::browser::canvas::Canvas;

pub struct Painter {
    pub canvas: Canvas,
    backdrop: Backdrop,
    dots: Pixels,
    density: Pixels,
}

impl Painter {
    pub fn new(canvas: Canvas) -> Self {
        Self { canvas, backdrop: Backdrop::new(), dots: Pixels::new(), density: Pixels::new() }
    }

    /// Without a scene, the arena is empty.
    pub fn paint(&mut self, scene: Option<&Scene>) {
        let Some(scene) = scene.filter(|_| !self.canvas.is_empty()) else {
            return Shapes { canvas: &self.canvas, offset: [0.0; 2] }.clear();
        };
        let layers = scene.layers;
        if layers.knowledge {
            Shapes { canvas: &self.canvas, offset: scene.offset }.clear();
        } else {
            self.backdrop.paint(&self.canvas, scene);
        }
        if layers.density && !layers.knowledge {
            self.paint_density(scene);
        }
        let are_dots = scene.now().bodies.len() > MOST_AGENTS_AS_SHAPES;
        if are_dots {
            self.paint_dots(scene);
        }
        let shapes = Shapes { canvas: &self.canvas, offset: scene.offset };
        let foragers = Foragers::new(&shapes, scene, are_dots);
        foragers.paint_ground();
        foragers.paint();
        if let Some(followed) = scene.followed.filter(|_| layers.labels && !layers.knowledge) {
            labels::paint(&shapes, scene, followed);
        }
    }

    fn paint_density(&mut self, scene: &Scene) {
        self.density.clear(density::SIDE);
        let colour = self.canvas.theme.colour(Ink::Amber);
        for (cell, relative) in scene.density.relative().enumerate() {
            self.density.set(cell, colour, 0.85 * relative / (relative + 6.0));
        }
        self.density.draw_on(&self.canvas, scene.offset);
    }

    fn paint_dots(&mut self, scene: &Scene) {
        self.dots.clear(self.canvas.size[0] as usize);
        let [first, second, tagged] =
            [Ink::Text, Ink::Amber, Ink::Red].map(|ink| self.canvas.theme.colour(ink));
        for agent in scene.others() {
            let body = scene.body(agent);
            let (colour, size) = match (body.is(Body::TAGGED), scene.group_of(agent).is_second_kind)
            {
                (false, false) => (first, 2),
                (false, true) => (second, 2),
                _ => (tagged, 3),
            };
            self.dots.square(body.at, size, colour, if scene.layers.knowledge { 0.2 } else { 1.0 });
        }
        self.dots.draw_on(&self.canvas, scene.offset);
    }
}
