//! The agents' bodies and clocks, a column for each property, and how they move.

use super::heading::{self, COMPASS, Stride};
use super::random::AgentRngs;
use super::simd::{Column, Lanes};
use super::state::{Action, COUNTERS, Sight};
use super::torus::Point;
use crate::settings::Choice;

/// Lanes past `count` hold phantoms, which move but are never seen and never collect.
#[derive(Clone)]
pub(crate) struct Agents {
    pub count: usize,
    pub x: Column,
    pub y: Column,
    pub heading: Column,
    /// k, the times continued since the last turn, saturating at the last state.
    pub counter: Column,
    /// The agent appears tagged in every step before this one.
    pub tagged_until: Column,
    /// The agent must turn in every step before this one.
    pub forced_until: Column,
    /// v, as of the last Look.
    pub sight: Column,
    /// The edge (state and action) last drawn, as an index into all agents' h-values.
    pub edge: Column,
    /// How often it has been paid in this episode.
    pub earnings: Column,
    pub rngs: AgentRngs,
}

/// One agent between two steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AgentView {
    /// Where it is.
    pub position: Point,
    /// Its heading, as a unit vector.
    pub direction: [f64; 2],
    /// The paper's counter c, from 1, in which it will choose next.
    pub counter: usize,
    /// Whether it appears tagged in the next step.
    pub tagged: bool,
    /// What it saw in the last step.
    pub saw: Sight,
    /// The uniform random number with which it chose in the last step.
    pub draw: f64,
    /// What it drew in the last step, which a forced turn may have overruled.
    pub drew: Action,
    /// Whether it was paid in the last step.
    pub paid: bool,
}

impl AgentView {
    /// Its heading as an angle from the x axis, from −π to π.
    pub fn heading(&self) -> f64 {
        libm::atan2(self.direction[1], self.direction[0])
    }
}

impl Agents {
    pub fn new(count: usize) -> Self {
        let column = || Column::zeroed(count);
        Self {
            count,
            x: column(),
            y: column(),
            heading: column(),
            counter: column(),
            tagged_until: column(),
            forced_until: column(),
            sight: column(),
            edge: column(),
            earnings: column(),
            rngs: AgentRngs::new(count),
        }
    }

    /// How many vectors it takes to hold every agent.
    #[inline(always)]
    pub fn vectors<L: Lanes>(&self) -> usize {
        self.count.div_ceil(L::WIDTH)
    }

    #[inline(always)]
    pub fn position(&self, agent: usize) -> Point {
        Point { x: self.x[agent] as u32, y: self.y[agent] as u32 }
    }

    /// Puts an agent down as new: untagged, and with its counter at zero.
    pub fn place(&mut self, agent: usize, at: Point, heading: i32) {
        self.x[agent] = at.x as i32;
        self.y[agent] = at.y as i32;
        self.heading[agent] = heading;
        let Self { counter, tagged_until, forced_until, sight, edge, earnings, .. } = self;
        for column in [counter, tagged_until, forced_until, sight, edge, earnings] {
            column[agent] = 0;
        }
    }

    pub fn view(&self, agent: usize, next_step: i32) -> AgentView {
        AgentView {
            position: self.position(agent),
            direction: heading::direction(self.heading[agent]),
            counter: self.counter[agent] as usize + 1,
            tagged: self.tagged_until[agent] > next_step,
            saw: Sight::ALL[self.sight[agent] as usize],
            draw: self.rngs.last_uniform(agent),
            drew: Action::ALL[self.edge[agent] as usize % 2],
            paid: self.forced_until[agent] > next_step,
        }
    }

    /// Those who drew a turn or were just paid take a new heading; then all move one step.
    #[inline(always)]
    pub fn turn_and_move<L: Lanes>(&mut self, now: i32, stride: Stride) {
        let n = self.vectors::<L>();
        let (x, y) = (self.x.vectors_mut::<L>(n), self.y.vectors_mut::<L>(n));
        let heading = self.heading.vectors_mut::<L>(n);
        let counter = self.counter.vectors_mut::<L>(n);
        let edge = self.edge.vectors::<L>(n);
        let words = self.rngs.words.vectors::<L>(n);
        let forced_until = self.forced_until.vectors::<L>(n);
        let compass = &*COMPASS;
        for v in 0..n {
            let drew_turn = edge[v].shl(31).shr_signed(31);
            let turns = drew_turn | forced_until[v].greater(L::splat(now));
            let continued = (counter[v] + L::splat(1)).min(L::splat(COUNTERS as i32 - 1));
            counter[v] = turns.select(L::splat(0), continued);
            heading[v] = turns.select(compass.choose(&words[v]), heading[v]);
            let (dx, dy) = stride.along(heading[v]);
            x[v] = x[v] + dx;
            y[v] = y[v] + dy;
        }
    }
}
