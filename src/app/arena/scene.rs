//! All that one picture of the arena is made from.

use std::collections::VecDeque;

use super::density::Density;
use crate::app::messages::{Body, Moment};
use crate::settings::{Group, Settings};

#[derive(Clone, Copy, Default)]
pub struct Layers {
    pub cones: bool,
    pub trails: bool,
    pub density: bool,
    /// Hides what the selected agent cannot know.
    pub knowledge: bool,
    pub labels: bool,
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
    pub selected: usize,
    pub layers: Layers,
}

impl Scene<'_> {
    pub fn now(&self) -> &Moment {
        &self.past[self.past.len() - 1]
    }

    /// An agent part of the way through its next step.
    pub fn body(&self, agent: usize) -> Body {
        let from = self.now().bodies[agent];
        let Some(to) = self.next.map(|next| next.bodies[agent]) else { return from };
        let stride = (self.phase / self.settings.box_size) as f32;
        let at = [0, 1]
            .map(|axis| from.at[axis] + stride * to.direction[axis])
            .map(|at| at - at.floor());
        Body { at, direction: to.direction, ..from }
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
        (0..self.now().bodies.len()).filter(|&agent| agent != self.selected)
    }
}
