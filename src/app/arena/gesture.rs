//! What a press, a sweep and a tap mean under each tool. Places are fractions of the box's side.

use crate::app::body::shortest;
use crate::app::choices::choices;
use crate::app::messages::Touch;

/// How near a hand must come to sweep a forager away.
pub const REACH: f32 = 0.08;
const REACH_FOR_FOOD: f32 = 0.04;
/// A shorter movement is still a tap.
const LEAST_SWEEP: f32 = 0.03;

choices! {
    #[derive(Default)]
    pub enum Tool {
        Follow = "follow",
        Food = "food",
        #[default]
        Scatter = "scatter",
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Act {
    /// Follows the forager nearest to this place.
    Follow([f32; 2]),
    Touch(Touch),
}

/// From a press to its release. A press alone does nothing, since a finger may be about to scroll.
pub struct Gesture {
    tool: Tool,
    last: [f32; 2],
    is_sweep: bool,
}

impl Gesture {
    pub fn begin(tool: Tool, at: [f32; 2]) -> Self {
        Self { tool, last: at, is_sweep: false }
    }

    /// `may_be_scrolling` is for a finger, whose upright movement belongs to the page.
    pub fn move_to(&mut self, at: [f32; 2], may_be_scrolling: bool) -> Vec<Act> {
        let [dx, dy] = [0, 1].map(|axis| shortest(at[axis] - self.last[axis]));
        let length = dx.hypot(dy);
        let is_unclear = length < LEAST_SWEEP || (may_be_scrolling && dy.abs() > dx.abs());
        if !self.is_sweep && is_unclear {
            return Vec::new();
        }
        let from = std::mem::replace(&mut self.last, at);
        let is_first = !std::mem::replace(&mut self.is_sweep, true);
        let touches = match self.tool {
            Tool::Follow => Vec::new(),
            Tool::Food if is_first => {
                vec![Touch::TakeFood(from, REACH_FOR_FOOD), Touch::DragFood([dx, dy])]
            }
            Tool::Food => vec![Touch::DragFood([dx, dy])],
            Tool::Scatter => {
                // A quick hand is seen only now and then, and should miss nothing in between.
                let parts = (length / REACH).ceil().max(1.0) as u8;
                let shares =
                    (u8::from(!is_first)..=parts).map(|part| f32::from(part) / f32::from(parts));
                shares
                    .map(|share| {
                        Touch::Scatter([from[0] + share * dx, from[1] + share * dy], REACH)
                    })
                    .collect()
            }
        };
        touches.into_iter().map(Act::Touch).collect()
    }

    /// What its release does.
    pub fn end(self) -> Option<Act> {
        match self.tool {
            Tool::Follow => Some(Act::Follow(self.last)),
            _ if self.is_sweep => None,
            Tool::Food => Some(Act::Touch(Touch::PutFood(self.last))),
            Tool::Scatter => Some(Act::Touch(Touch::Scatter(self.last, REACH))),
        }
    }
}

/// The gestures in progress, each by the number of its pointer.
#[derive(Default)]
pub struct Gestures(Vec<(i32, Gesture)>);

impl Gestures {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A pointer that is down already keeps its gesture.
    pub fn press(&mut self, pointer: i32, tool: Tool, at: [f32; 2]) {
        if self.index_of(pointer).is_none() {
            self.0.push((pointer, Gesture::begin(tool, at)));
        }
    }

    pub fn move_to(&mut self, pointer: i32, at: [f32; 2], may_be_scrolling: bool) -> Vec<Act> {
        let index = self.index_of(pointer).filter(|_| !self.is_food_held_against(pointer));
        index.map(|index| self.0[index].1.move_to(at, may_be_scrolling)).unwrap_or_default()
    }

    pub fn release(&mut self, pointer: i32) -> Option<Act> {
        let (_, gesture) = self.0.remove(self.index_of(pointer)?);
        gesture.end().filter(|_| !self.is_food_held_against(pointer))
    }

    pub fn cancel(&mut self, pointer: i32) {
        self.0.retain(|(own, _)| *own != pointer);
    }

    fn index_of(&self, pointer: i32) -> Option<usize> {
        self.0.iter().position(|(own, _)| *own == pointer)
    }

    /// A world has one hand to hold food in, so another pointer would take it from the first.
    fn is_food_held_against(&self, pointer: i32) -> bool {
        self.0.iter().any(|(own, it)| *own != pointer && it.tool == Tool::Food && it.is_sweep)
    }
}
