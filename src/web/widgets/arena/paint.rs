//! Draws one picture of the arena. Foragers are bold, and food is quiet.

use super::foragers::Foragers;
use super::labels;
use super::pixels::Pixels;
use super::shapes::Shapes;
use crate::app::arena::{Scene, density};
use crate::app::body::Body;
use crate::plot::{Ink, Theme};
use crate::settings::Depletion;
use crate::web::browser::canvas::Canvas;

/// Beyond these counts, things are drawn as dots.
const MOST_AGENTS_AS_SHAPES: usize = 400;
const MOST_TARGETS_AS_SHAPES: usize = 1000;

pub struct Painter {
    pub canvas: Canvas,
    dots: Pixels,
    /// Very many targets as dots, with the side, the theme and the targets that they were drawn for.
    target_dots: (Pixels, Option<(usize, Theme, u32)>),
    density: Pixels,
}

impl Painter {
    pub fn new(canvas: Canvas) -> Self {
        Self {
            canvas,
            dots: Pixels::new(),
            target_dots: (Pixels::new(), None),
            density: Pixels::new(),
        }
    }

    fn side(&self) -> f64 {
        self.canvas.size[0]
    }

    pub fn clear(&self) {
        let context = &self.canvas.context;
        let density = self.canvas.density;
        let _ = context.set_transform(density, 0.0, 0.0, density, 0.0, 0.0);
        context.set_line_join("round");
        self.canvas.set_ink(Ink::Well, 1.0);
        context.fill_rect(0.0, 0.0, self.side() + 1.0, self.side() + 1.0);
    }

    /// Paints over what [`Self::clear`] left.
    pub fn paint(&mut self, scene: &Scene) {
        let layers = scene.layers;
        if layers.density && !layers.knowledge {
            self.paint_density(scene);
        }
        self.paint_dots(scene);
        let shapes = Shapes { canvas: &self.canvas, offset: scene.offset };
        let foragers =
            Foragers::new(&shapes, scene, scene.now().bodies.len() > MOST_AGENTS_AS_SHAPES);
        foragers.paint_ground();
        if !layers.knowledge && scene.targets.len() <= MOST_TARGETS_AS_SHAPES {
            paint_food(&shapes, scene);
        }
        foragers.paint();
        if let Some(followed) = scene.followed.filter(|_| layers.labels && !layers.knowledge) {
            labels::paint(&shapes, scene, followed);
        }
    }

    fn paint_density(&mut self, scene: &Scene) {
        self.density.clear(density::SIDE);
        let colour = self.canvas.theme.colour(Ink::Amber);
        for (cell, relative) in scene.density.relative().enumerate() {
            self.density.set(cell, colour, 0.95 * relative / (relative + 6.0));
        }
        self.density.draw_on(&self.canvas, self.side(), scene.offset);
    }

    /// Whatever is too numerous for shapes.
    fn paint_dots(&mut self, scene: &Scene) {
        let many_targets = scene.targets.len() > MOST_TARGETS_AS_SHAPES && !scene.layers.knowledge;
        let many_agents = scene.now().bodies.len() > MOST_AGENTS_AS_SHAPES;
        let side = self.side() as usize;
        let theme = self.canvas.theme;
        if many_targets {
            let (dots, drawn_for) = &mut self.target_dots;
            let wanted = (side, theme, scene.target_changes);
            if drawn_for.replace(wanted) != Some(wanted) {
                dots.clear(side);
                let size = (1.8 * scene.settings.target_radius / scene.settings.box_size
                    * side as f64)
                    .clamp(1.0, 3.0);
                for &at in scene.targets {
                    dots.square(at, size as usize, theme.colour(Ink::Green), 0.4);
                }
            }
            self.dots.copy_from(dots);
        } else if many_agents {
            self.dots.clear(side);
        } else {
            return;
        }
        let [first, second, tagged] =
            [Ink::Text, Ink::Amber, Ink::Red].map(|ink| theme.colour(ink));
        for agent in scene.others().filter(|_| many_agents) {
            let body = scene.body(agent);
            let (colour, size) = match (body.is(Body::TAGGED), scene.group_of(agent).is_second_kind)
            {
                (false, false) => (first, 2),
                (false, true) => (second, 2),
                _ => (tagged, 3),
            };
            self.dots.square(body.at, size, colour, if scene.layers.knowledge { 0.2 } else { 1.0 });
        }
        self.dots.draw_on(&self.canvas, self.side(), scene.offset);
    }
}

/// Food is a disc, and hollow while it is gone: for everyone, or for the forager that is followed.
fn paint_food(shapes: &Shapes, scene: &Scene) {
    let radius = (scene.settings.target_radius / scene.settings.box_size * shapes.side()).max(1.5);
    let is_telling = scene.followed.is_some() || scene.settings.depletion == Depletion::Competitive;
    let is_eaten = |target: u32| is_telling && scene.now().depleted.binary_search(&target).is_ok();
    let quiet = if scene.targets.len() > 50 { 0.32 } else { 0.45 };
    for (eaten, opacity, stroke) in [(false, quiet, None), (true, 0.7, Some(1.2))] {
        shapes.paint(Ink::Green, opacity, stroke, || {
            for (_, &at) in
                (0..).zip(scene.targets).filter(|&(target, _)| is_eaten(target) == eaten)
            {
                shapes.circle(at, radius);
            }
        });
    }
}
