//! Draws the foragers. Shape says what colour says: they are darts, tagged ones have a ring, fixed
//! ones are hollow, and the second kind are kites.

use super::shapes::{DART, KITE, Shapes};
use crate::app::arena::Scene;
use crate::app::body::Body;
use crate::plot::Ink;
use crate::settings::Group;

/// Beyond this count, only the followed forager has a cone and a trail.
const MOST_CONES_AND_TRAILS: usize = 120;
const SHORT_TRAIL_STEPS: usize = 8;
/// A meal's ripple spreads for so many steps.
const RIPPLE_STEPS: usize = 5;
/// In steps: half the distance within which foragers count as a crowd, and a little more.
const CROWD_RADIUS: f64 = 2.0;

pub struct Foragers<'a> {
    shapes: &'a Shapes<'a>,
    scene: &'a Scene<'a>,
    /// Those that are drawn as shapes, without the followed one, as they stand between two moments.
    others: Vec<(usize, Body)>,
    /// Half a forager's length.
    size: f64,
    /// Under the layer of what one forager knows, the others are faint.
    opacity: f64,
}

impl<'a> Foragers<'a> {
    pub fn new(shapes: &'a Shapes<'a>, scene: &'a Scene<'a>, are_dots: bool) -> Self {
        let count = scene.now().bodies.len().max(20) as f64;
        let others = scene.others().filter(|_| !are_dots);
        Self {
            shapes,
            scene,
            others: others.map(|agent| (agent, scene.body(agent))).collect(),
            size: (shapes.side() / 58.0 * (50.0 / count).powf(0.3)).max(5.0),
            opacity: if scene.layers.knowledge { 0.2 } else { 1.0 },
        }
    }

    /// What lies under the foragers: crowds, cones and trails.
    pub fn paint_ground(&self) {
        let layers = self.scene.layers;
        if layers.knowledge {
            return;
        }
        let radius = (CROWD_RADIUS * self.step_length()).max(1.5 * self.size);
        self.shapes.paint(Ink::Grey, 0.28, None, || {
            for body in self.those(Body::IN_CROWD) {
                self.shapes.circle(body.at, radius);
            }
        });
        let few = self.others.iter().filter(|_| self.others.len() <= MOST_CONES_AND_TRAILS);
        let few = few.map(|&(agent, _)| agent);
        if layers.cones {
            self.paint_cones(few.clone(), f64::MAX, Ink::Grey, 0.13);
        }
        if layers.trails && !self.scene.is_leaping() {
            self.shapes.paint(Ink::Grey, 0.45, Some(1.0), || {
                for agent in few {
                    self.trail(agent, SHORT_TRAIL_STEPS);
                }
            });
        }
    }

    pub fn paint(&self) {
        if let Some(agent) = self.scene.followed {
            self.paint_cones([agent], f64::MAX, Ink::Blue, 0.17);
            self.paint_cones([agent], self.scene.settings.near_range, Ink::Blue, 0.25);
            self.shapes.paint(Ink::Blue, 0.7, Some(2.0), || self.trail(agent, usize::MAX));
        }
        if !self.others.is_empty() && !self.scene.layers.knowledge {
            self.paint_rushes();
            self.paint_meals();
        }
        for group in &self.scene.groups {
            self.paint_group(group);
        }
        if let Some(agent) = self.scene.followed {
            self.paint_followed(agent);
        }
    }

    fn step_length(&self) -> f64 {
        self.shapes.side() / self.scene.settings.box_size
    }

    fn those(&self, flag: u32) -> impl Iterator<Item = &Body> {
        self.others.iter().map(|(_, body)| body).filter(move |body| body.is(flag))
    }

    /// A streak behind each forager that is running at a tagged one. A leap has no such moment, and
    /// within a crowd streaks would only blur it.
    fn paint_rushes(&self) {
        let length = (3.6 * self.size / self.shapes.side()) as f32;
        self.shapes.paint(Ink::Red, 0.5, Some(0.4 * self.size), || {
            let is_clear = |body: &&Body| !body.is(Body::IN_CROWD) && !self.scene.is_leaping();
            for body in self.those(Body::RUSHING).filter(is_clear) {
                self.shapes.path([
                    body.at,
                    [0, 1].map(|axis| body.at[axis] - length * body.direction[axis]),
                ]);
            }
        });
    }

    /// A ripple spreads from where a forager has eaten.
    fn paint_meals(&self) {
        let ages = if self.scene.is_leaping() { 1 } else { RIPPLE_STEPS };
        for (age, moment) in self.scene.past.iter().rev().take(ages).enumerate() {
            let share = (age as f64 + self.scene.phase) / ages as f64;
            let mut meals =
                moment.bodies.iter().filter(|body| body.is(Body::ATE)).map(|body| body.at);
            let radius = (1.0 + 3.0 * share) * self.size;
            self.shapes.circles(
                Ink::Green,
                0.85 * (1.0 - share),
                Some(0.16 * self.size),
                radius,
                &mut meals,
            );
        }
    }

    fn paint_group(&self, group: &Group) {
        let own_ink = if group.is_second_kind { Ink::Amber } else { Ink::Text };
        for (is_tagged, ink) in [(false, own_ink), (true, Ink::Red)] {
            let members = self.others.iter().filter(|(agent, _)| group.agents.contains(agent));
            let bodies =
                members.map(|(_, body)| body).filter(|body| body.is(Body::TAGGED) == is_tagged);
            self.shapes.paint(ink, self.opacity, (!group.learns).then_some(1.6), || {
                for body in bodies.clone() {
                    self.outline(body, group, self.size);
                }
            });
            if is_tagged {
                let mut centres = bodies.map(|body| body.at);
                self.shapes.circles(
                    ink,
                    0.6 * self.opacity,
                    Some(1.0),
                    1.2 * self.size,
                    &mut centres,
                );
            }
        }
    }

    fn paint_followed(&self, agent: usize) {
        let body = self.scene.body(agent);
        let group = self.scene.group_of(agent);
        let size = (1.35 * self.size).max(8.0);
        self.shapes.paint(Ink::Paper, 1.0, Some(3.0), || self.outline(&body, group, size));
        self.shapes.paint(Ink::Blue, 1.0, (!group.learns).then_some(2.0), || {
            self.outline(&body, group, size)
        });
        if body.is(Body::TAGGED) {
            self.shapes.paint(Ink::Red, self.opacity, Some(1.5), || {
                self.shapes.circle(body.at, 1.2 * size)
            });
        }
    }

    fn paint_cones(
        &self,
        agents: impl IntoIterator<Item = usize>,
        up_to: f64,
        ink: Ink,
        opacity: f64,
    ) {
        let rules = self.scene.settings.rules();
        let context = &self.shapes.canvas.context;
        let half_width = rules.cone_half_width.to_radians();
        self.shapes.paint(ink, opacity, None, || {
            for agent in agents {
                let body = self.scene.body(agent);
                let range = self.scene.visual_range(agent).min(up_to) * self.step_length();
                let heading = f64::from(body.direction[1].atan2(body.direction[0]));
                let reach = if rules.across_edges { range } else { 0.0 };
                self.shapes.wrapped(self.shapes.place(body.at), reach, |x, y| {
                    context.move_to(x, y);
                    let _ = context.arc(x, y, range, heading - half_width, heading + half_width);
                    context.close_path();
                });
            }
        });
    }

    /// It goes back no further than the last leap.
    fn trail(&self, agent: usize, steps: usize) {
        let moments = self.scene.past.iter().rev().take(steps).take_while(|moment| !moment.is_leap);
        let places = moments.map(|moment| moment.bodies[agent].at);
        self.shapes.path([self.scene.body(agent).at].into_iter().chain(places));
    }

    fn outline(&self, body: &Body, group: &Group, size: f64) {
        let outline = if group.is_second_kind { KITE } else { DART };
        self.shapes.forager(body, outline, size);
    }
}
