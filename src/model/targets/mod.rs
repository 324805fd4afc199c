//! The targets, and the Collect stage.

mod clocks;
mod drift;
mod footprints;
mod layout;

use rand::Rng;

use self::clocks::Clocks;
use self::drift::Drift;
use self::footprints::{Footprints, Nearby, Visit};
pub(crate) use self::layout::scatter_targets;
use super::agents::Agents;
use super::grid::PointGrid;
use super::simd::Lanes;
use super::torus::{Point, Torus};
use crate::settings::{Depletion, Rules, Settings};

#[derive(Clone)]
pub(crate) struct Targets {
    pub positions: Vec<Point>,
    drift: Option<Drift>,
    /// It is brought up to date only when a search needs it.
    grid: PointGrid,
    is_grid_stale: bool,
    footprints: Footprints,
    clocks: Clocks,
    /// The target radius, in fixed-point units.
    reach: u64,
    rules: Rules,
    competitive: bool,
    tag_time: i32,
    /// The agents that may be on a target in this step.
    visitors: Vec<Visit>,
}

impl Targets {
    pub fn new(settings: &Settings) -> Self {
        let reach = Torus::new(settings.box_size).units(settings.target_radius) as u64;
        let drift = Drift::new(settings);
        let slack = drift.as_ref().map_or(0, |drift| drift.slack);
        Self {
            positions: Vec::new(),
            drift,
            grid: PointGrid::default(),
            is_grid_stale: true,
            footprints: Footprints::new(settings.targets as usize, reach + slack),
            clocks: Clocks::new(settings),
            reach,
            rules: settings.rules(),
            competitive: settings.depletion == Depletion::Competitive,
            tag_time: settings.tag_time as i32,
            visitors: Vec::new(),
        }
    }

    /// Replaces the targets with new ones, all available.
    pub fn place(&mut self, positions: &[Point], rng: &mut impl Rng) {
        self.positions = positions.into();
        self.is_grid_stale = true;
        if let Some(drift) = &mut self.drift {
            drift.begin(positions, rng);
        }
        self.footprints.redraw(positions);
        self.clocks.clear();
    }

    /// Moves the targets, if they are of the kind that moves.
    #[inline(always)]
    pub fn drift(&mut self) {
        let Some(drift) = &mut self.drift else { return };
        self.is_grid_stale = true;
        if drift.step(&mut self.positions) {
            self.footprints.redraw(&self.positions);
        }
    }

    pub fn is_available(&self, target: usize, agent: usize, now: i32) -> bool {
        self.clocks.is_available(target, agent, now)
    }

    /// Each agent that ended its move on a target collects it. Lists in `paid` those who are paid.
    #[inline(always)]
    pub fn collect<L: Lanes>(&mut self, agents: &mut Agents, now: i32, paid: &mut Vec<usize>) {
        self.find_visitors::<L>(agents);
        self.serve_visitors(agents, now, paid);
    }

    fn serve_visitors(&mut self, agents: &mut Agents, now: i32, paid: &mut Vec<usize>) {
        paid.clear();
        if self.competitive {
            let words = &agents.rngs.words;
            self.visitors.sort_unstable_by_key(|&Visit { agent, .. }| {
                (place_in_queue(words[agent], now), agent)
            });
        }
        for visit in 0..self.visitors.len() {
            let Visit { agent, nearby } = self.visitors[visit];
            let Some(target) = self.target_for(agent, nearby, agents, now) else { continue };
            self.clocks.deplete(target, agent, now);
            agents.tagged_until[agent] = now + self.tag_time + 2;
            let was_forced = agents.forced_until[agent] > now;
            if self.rules.pay_forced_turn || !was_forced {
                agents.forced_until[agent] = now + 2;
                agents.earnings[agent] += 1;
                paid.push(agent);
            }
        }
    }

    /// Lists those who reach a lone target or are near several.
    #[inline(always)]
    fn find_visitors<L: Lanes>(&mut self, agents: &Agents) {
        self.footprints.list_visitors::<L>(agents, &mut self.visitors);
        let mut kept = 0;
        for index in 0..self.visitors.len() {
            let visit = self.visitors[index];
            let at = agents.position(visit.agent);
            let there = self.positions[visit.nearby.only().unwrap_or(0)];
            let in_reach = at.squared_units_to(there) <= self.reach * self.reach;
            let touches = in_reach & (self.rules.across_edges | !at.is_across_an_edge_from(there));
            // Copying everyone and counting only some avoids a branch that could not be predicted.
            self.visitors[kept] = visit;
            kept += usize::from(touches | visit.nearby.only().is_none());
        }
        self.visitors.truncate(kept);
    }

    /// The target that an agent collects, if any.
    #[inline(always)]
    fn target_for(
        &mut self,
        agent: usize,
        nearby: Nearby,
        agents: &Agents,
        now: i32,
    ) -> Option<usize> {
        let nearest = nearby.only().or_else(|| self.search(agent, agents.position(agent), now));
        nearest.filter(|&target| self.is_available(target, agent, now))
    }

    #[inline(never)]
    fn search(&mut self, agent: usize, at: Point, now: i32) -> Option<usize> {
        let Rules { across_edges, skip_depleted, .. } = self.rules;
        let ready_at = self.clocks.ready_at_for(agent, now)?;
        if std::mem::take(&mut self.is_grid_stale) {
            self.grid.rebuild(&self.positions);
        }
        self.grid.nearest_within(at, self.reach, |target, there| {
            (across_edges || !at.is_across_an_edge_from(there))
                && (!skip_depleted || ready_at[target] <= now)
        })
    }
}

/// Competitors are served in a random order. Hashing with the step's number parts that order from
/// the action and the heading, which come from the same word.
fn place_in_queue(word: i32, now: i32) -> u64 {
    xxhash_rust::xxh64::xxh64(&word.to_le_bytes(), now as u64)
}
