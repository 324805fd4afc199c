//! All that one picture of the arena is made from.

use std::collections::VecDeque;

use super::density::Density;
use crate::app::body::{Body, shortest, within_box};
use crate::app::choices::choices;
use crate::app::messages::Moment;
use crate::settings::{Group, Settings};

choices! {
    /// Those of the [`Layers`] that the user can switch.
    pub enum Layer {
        Cones = "cones",
        Trails = "trails",
        Density = "density",
        Knowledge = "knowledge",
        TimeLapse = "time-lapse",
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Layers {
    pub cones: bool,
    pub trails: bool,
    pub density: bool,
    /// Hides what the selected agent cannot know.
    pub knowledge: bool,
    pub labels: bool,
    /// Lets the world go in leaps while it settles.
    pub time_lapse: bool,
}

impl Layers {
    pub fn switch(&mut self, layer: Layer) -> &mut bool {
        match layer {
            Layer::Cones => &mut self.cones,
            Layer::Trails => &mut self.trails,
            Layer::Density => &mut self.density,
            Layer::Knowledge => &mut self.knowledge,
            Layer::TimeLapse => &mut self.time_lapse,
        }
    }
}

pub struct Scene<'a> {
    pub settings: &'a Settings,
    pub groups: Vec<Group>,
    pub targets: &'a [[f32; 2]],
    /// Differs from the last scene's if the targets do.
    pub target_changes: u32,
    /// Not empty.
    pub past: &'a VecDeque<Moment>,
    pub next: Option<&'a Moment>,
    pub phase: f64,
    pub density: &'a Density,
    pub followed: Option<usize>,
    /// What to add to a place in the world to get that on the screen.
    pub offset: [f32; 2],
    pub layers: Layers,
}

impl Scene<'_> {
    pub fn now(&self) -> &Moment {
        &self.past[self.past.len() - 1]
    }

    /// Whether the foragers are on their way through a leap.
    pub fn is_leaping(&self) -> bool {
        self.next.is_some_and(|next| next.is_leap)
    }

    /// An agent part of the way to the next moment. In a leap it glides on a curve, which leaves as
    /// the last leap arrived.
    pub fn body(&self, agent: usize) -> Body {
        let phase = self.phase as f32;
        let from = self.now().bodies[agent];
        let Some(next) = self.next else { return from };
        let to = next.bodies[agent];
        let way = way_between(from, to);
        if !next.is_leap {
            let at = [0, 1].map(|axis| within_box(from.at[axis] + phase * way[axis]));
            return Body { at, direction: to.direction, ..from };
        }
        let before = self.past.iter().nth_back(1).filter(|_| self.now().is_leap);
        let last_way = before.map_or(way, |before| way_between(before.bodies[agent], from));
        let bend = [0, 1].map(|axis| last_way[axis] - way[axis]);
        let rest = 1.0 - phase;
        let at = [0, 1]
            .map(|axis| within_box(from.at[axis] + phase * (way[axis] + bend[axis] * rest * rest)));
        let [dx, dy] = [0, 1].map(|axis| way[axis] + bend[axis] * rest * (1.0 - 3.0 * phase));
        let speed = dx.hypot(dy);
        let direction = if speed > 0.0 { [dx / speed, dy / speed] } else { from.direction };
        Body { at, direction, flags: if phase < 0.5 { from.flags } else { to.flags } }
    }

    pub fn group_of(&self, agent: usize) -> &Group {
        &self.groups[self.groups.partition_point(|group| group.agents.end <= agent)]
    }

    pub fn visual_range(&self, agent: usize) -> f64 {
        match self.group_of(agent).is_second_kind {
            true => self.settings.second_range,
            false => self.now().visual_range,
        }
    }

    pub fn others(&self) -> impl Iterator<Item = usize> {
        (0..self.now().bodies.len()).filter(|&agent| Some(agent) != self.followed)
    }
}

fn way_between(from: Body, to: Body) -> [f32; 2] {
    [0, 1].map(|axis| shortest(to.at[axis] - from.at[axis]))
}
