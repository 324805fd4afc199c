//! Draws one moment of the arena, in CSS pixels. Shape says what colour says: agents are darts,
//! tagged ones have a ring, fixed ones are hollow, and the second kind are kites. Targets are
//! discs, and depleted ones are hollow.

use std::f64::consts::TAU;

use super::pixels::Pixels;
use crate::app::arena::density::{self, Density};
use crate::app::arena::{Layers, Scene};
use crate::app::messages::Body;
use crate::plot::{FONT, Ink, Theme};
use crate::settings::Group;
use crate::web::browser::canvas::Canvas;
use crate::words::word;

/// Beyond these counts, things are drawn as dots and only the selected agent has a cone and a trail.
const MOST_AGENTS_AS_SHAPES: usize = 400;
const MOST_TARGETS_AS_SHAPES: usize = 1000;
const MOST_CONES_AND_TRAILS: usize = 120;
const SHORT_TRAIL_STEPS: usize = 8;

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

    fn place(&self, at: [f32; 2]) -> [f64; 2] {
        at.map(|fraction| f64::from(fraction) * self.side())
    }

    pub fn agent_nearest(&self, [x, y]: [f64; 2], bodies: &[Body]) -> usize {
        let distances =
            bodies.iter().map(|body| self.place(body.at)).map(|at| (at[0] - x).hypot(at[1] - y));
        distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(agent, _)| agent)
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
        let Layers { cones, trails, knowledge, .. } = scene.layers;
        let is_few = scene.now().bodies.len() <= MOST_CONES_AND_TRAILS && !knowledge;
        if scene.layers.density && !knowledge {
            self.paint_density(scene.density);
        }
        if cones && is_few {
            self.paint_cones(scene, scene.others(), f64::MAX, Ink::Grey, 0.13);
        }
        if trails && is_few {
            self.paint_trails(scene, scene.others(), SHORT_TRAIL_STEPS, Ink::Grey, 0.33);
        }
        self.paint_dots(scene);
        if !knowledge && scene.targets.len() <= MOST_TARGETS_AS_SHAPES {
            self.paint_targets(scene);
        }
        self.paint_cones(scene, [scene.selected], f64::MAX, Ink::Blue, 0.17);
        self.paint_cones(scene, [scene.selected], scene.settings.near_range, Ink::Blue, 0.25);
        self.paint_trails(scene, [scene.selected], usize::MAX, Ink::Blue, 0.5);
        self.paint_agents(scene);
        if scene.layers.labels && !knowledge {
            self.paint_labels(scene);
        }
    }

    fn paint_labels(&self, scene: &Scene) {
        let context = &self.canvas.context;
        let own = scene.body(scene.selected);
        let reach = (0.7 * scene.visual_range(scene.selected) / scene.settings.box_size) as f32;
        let in_cone =
            [0, 1].map(|axis| (own.at[axis] + reach * own.direction[axis]).rem_euclid(1.0));
        let other = |tagged| {
            scene
                .others()
                .map(|agent| scene.body(agent))
                .find(|body| body.tagged == tagged)
                .map(|body| body.at)
        };
        let labels = [
            (word("scene.target"), Ink::Green, scene.targets.first().copied(), 20.0),
            (word("scene.another"), Ink::Muted, other(0), 18.0),
            (word("scene.tagged"), Ink::Red, other(1), 20.0),
            (word("scene.this"), Ink::Blue, Some(own.at), 22.0),
            (word("scene.cone"), Ink::Blue, Some(in_cone), 0.0),
        ];
        context.set_font(&format!("600 {}px {FONT}", self.canvas.font_size));
        context.set_text_align("center");
        context.set_text_baseline("middle");
        let mut taken: Vec<[f64; 2]> = Vec::new();
        for (text, ink, at, lift) in labels.into_iter().rev() {
            let Some([x, y]) = at.map(|at| self.place(at)) else { continue };
            let x = x.min(self.side() - 55.0).max(55.0);
            let y = if y > lift + 10.0 { y - lift } else { y + lift };
            if taken.iter().all(|other| (other[0] - x).abs() > 90.0 || (other[1] - y).abs() > 16.0)
            {
                taken.push([x, y]);
                self.canvas.set_ink(Ink::Well, 0.85);
                context.set_line_width(4.0);
                let _ = context.stroke_text(text, x, y);
                self.canvas.set_ink(ink, 1.0);
                let _ = context.fill_text(text, x, y);
            }
        }
    }

    /// Calls `draw` at a place, and again across each edge that lies within `reach` of it.
    fn wrapped(&self, [x, y]: [f64; 2], reach: f64, mut draw: impl FnMut(f64, f64)) {
        let side = self.side();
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

    fn circle(&self, at: [f64; 2], radius: f64) {
        self.wrapped(at, radius, |x, y| {
            self.canvas.context.move_to(x + radius, y);
            let _ = self.canvas.context.arc(x, y, radius, 0.0, TAU);
        });
    }

    /// Fills the shapes that `outline` adds, or strokes them with this width.
    fn shapes(&self, ink: Ink, opacity: f64, stroke: Option<f64>, outline: impl FnOnce()) {
        let context = &self.canvas.context;
        self.canvas.set_ink(ink, opacity);
        context.begin_path();
        outline();
        match stroke {
            Some(width) => {
                context.set_line_width(width);
                context.stroke();
            }
            None => context.fill(),
        }
    }

    fn paint_density(&mut self, density: &Density) {
        self.density.clear(density::SIDE);
        let colour = self.canvas.theme.colour(Ink::Amber);
        for (cell, relative) in density.relative().enumerate() {
            self.density.set(cell, colour, 0.95 * relative / (relative + 6.0));
        }
        self.density.draw_on(&self.canvas, self.side());
    }

    fn paint_cones(
        &self,
        scene: &Scene,
        agents: impl IntoIterator<Item = usize>,
        up_to: f64,
        ink: Ink,
        opacity: f64,
    ) {
        let rules = scene.settings.rules();
        let context = &self.canvas.context;
        let half_width = rules.cone_half_width.to_radians();
        self.shapes(ink, opacity, None, || {
            for agent in agents {
                let body = scene.body(agent);
                let range =
                    scene.visual_range(agent).min(up_to) / scene.settings.box_size * self.side();
                let heading = f64::from(body.direction[1].atan2(body.direction[0]));
                self.wrapped(
                    self.place(body.at),
                    if rules.across_edges { range } else { 0.0 },
                    |x, y| {
                        context.move_to(x, y);
                        let _ =
                            context.arc(x, y, range, heading - half_width, heading + half_width);
                        context.close_path();
                    },
                );
            }
        });
    }

    fn paint_trails(
        &self,
        scene: &Scene,
        agents: impl IntoIterator<Item = usize>,
        steps: usize,
        ink: Ink,
        opacity: f64,
    ) {
        let side = self.side();
        let context = &self.canvas.context;
        self.shapes(ink, opacity, Some(1.0), || {
            for agent in agents {
                // The path is laid out without wrapping, and drawn again wherever it crosses an edge.
                let head = self.place(scene.body(agent).at);
                let mut tip = [0.0; 2];
                let mut reach = 0.0f64;
                let offsets = scene.past.iter().rev().take(steps).map(|moment| {
                    let at = self.place(moment.bodies[agent].at);
                    tip = [0, 1].map(|axis| {
                        tip[axis]
                            + (at[axis] - head[axis] - tip[axis] + side / 2.0).rem_euclid(side)
                            - side / 2.0
                    });
                    reach = reach.max(tip[0].abs()).max(tip[1].abs());
                    tip
                });
                let offsets: Vec<[f64; 2]> = offsets.collect();
                self.wrapped(head, reach, |x, y| {
                    context.move_to(x, y);
                    for [dx, dy] in &offsets {
                        context.line_to(x + dx, y + dy);
                    }
                });
            }
        });
    }

    fn paint_targets(&self, scene: &Scene) {
        let radius =
            (scene.settings.target_radius / scene.settings.box_size * self.side()).max(1.5);
        let depleted = &scene.now().depleted;
        let available =
            (0..).zip(scene.targets).filter(|(target, _)| depleted.binary_search(target).is_err());
        self.shapes(Ink::Green, 0.9, None, || {
            for (_, &at) in available {
                self.circle(self.place(at), radius);
            }
        });
        let eaten = depleted.iter().filter_map(|&target| scene.targets.get(target as usize));
        self.shapes(Ink::Green, 0.9, Some(1.2), || {
            for &at in eaten {
                self.circle(self.place(at), radius);
            }
        });
    }

    fn paint_agents(&self, scene: &Scene) {
        let count = scene.now().bodies.len();
        let size = (self.side() / 80.0 * (50.0 / count.max(10) as f64).powf(0.25)).max(3.0);
        let opacity = if scene.layers.knowledge { 0.2 } else { 1.0 };
        for group in scene.groups.iter().filter(|_| count <= MOST_AGENTS_AS_SHAPES) {
            let members = scene.others().filter(|agent| group.agents.contains(agent));
            let (tagged, plain): (Vec<Body>, _) =
                members.map(|agent| scene.body(agent)).partition(|body| body.tagged == 1);
            let own_ink = if group.is_second_kind { Ink::Amber } else { Ink::Grey };
            for (bodies, ink) in [(&plain, own_ink), (&tagged, Ink::Red)] {
                self.shapes(ink, opacity, (!group.learns).then_some(1.2), || {
                    for body in bodies {
                        self.outline(body, group, size);
                    }
                });
            }
            self.shapes(Ink::Red, 0.6 * opacity, Some(1.0), || {
                for body in &tagged {
                    self.circle(self.place(body.at), 1.25 * size);
                }
            });
        }
        let selected = scene.body(scene.selected);
        let size = (1.4 * size).max(7.0);
        let group = scene.group_of(scene.selected);
        self.shapes(Ink::Paper, 1.0, Some(2.5), || self.outline(&selected, group, size));
        self.shapes(Ink::Blue, 1.0, (!group.learns).then_some(1.8), || {
            self.outline(&selected, group, size)
        });
        if selected.tagged == 1 {
            self.shapes(Ink::Red, opacity, Some(1.5), || {
                self.circle(self.place(selected.at), 1.2 * size)
            });
        }
    }

    fn outline(&self, body: &Body, group: &Group, size: f64) {
        let (wings, tail) = if group.is_second_kind { (-0.3, -0.9) } else { (-0.75, -0.38) };
        let [dx, dy] = body.direction.map(|part| f64::from(part) * size);
        let context = &self.canvas.context;
        self.wrapped(self.place(body.at), size, |x, y| {
            context.move_to(x + dx, y + dy);
            for (along, across) in [(wings, 0.62), (tail, 0.0), (wings, -0.62)] {
                context.line_to(x + along * dx - across * dy, y + along * dy + across * dx);
            }
            context.close_path();
        });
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
                    dots.square(at, size as usize, theme.colour(Ink::Green), 0.55);
                }
            }
            self.dots.copy_from(dots);
        } else if many_agents {
            self.dots.clear(side);
        } else {
            return;
        }
        let [first, second, tagged] =
            [Ink::Muted, Ink::Amber, Ink::Red].map(|ink| theme.colour(ink));
        for agent in scene.others().filter(|_| many_agents) {
            let body = scene.body(agent);
            let (colour, size) = match (body.tagged, scene.group_of(agent).is_second_kind) {
                (0, false) => (first, 2),
                (0, true) => (second, 2),
                _ => (tagged, 3),
            };
            self.dots.square(body.at, size, colour, if scene.layers.knowledge { 0.2 } else { 1.0 });
        }
        self.dots.draw_on(&self.canvas, self.side());
    }
}
