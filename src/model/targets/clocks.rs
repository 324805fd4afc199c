//! When each collected target becomes available again, and to whom.

use std::collections::VecDeque;

use crate::settings::{Depletion, Settings};

/// The most agent–target pairs that get a clock each: more would crowd the processor's cache.
const MOST_PAIRS: usize = 1 << 15;

#[derive(Clone)]
pub(crate) struct Clocks {
    targets: usize,
    depletion_time: i32,
    /// The first step in which a target is available, in rows that [`Owner`] describes.
    ready_at: Vec<i32>,
    owner: Owner,
}

#[derive(Clone)]
enum Owner {
    /// Competitive: one row for all. The queue has the ready steps of the last N_t meals.
    Everyone { depleted: VecDeque<i32> },
    /// Cooperative, in a small world: a row for each agent.
    EachAgent,
    /// Cooperative, in a large world: each agent lists its last meals as (target, ready step), and
    /// the one row is filled from a list when a search needs it.
    EachAgentsList { meals: Vec<VecDeque<(u32, i32)>>, in_row: Vec<u32> },
}

impl Clocks {
    pub fn new(settings: &Settings) -> Self {
        let agents = settings.agents as usize;
        let targets = settings.targets as usize;
        let (rows, owner) = match settings.depletion {
            Depletion::Competitive => (1, Owner::Everyone { depleted: VecDeque::new() }),
            Depletion::Cooperative if agents * targets <= MOST_PAIRS => (agents, Owner::EachAgent),
            Depletion::Cooperative => (
                1,
                Owner::EachAgentsList { meals: vec![VecDeque::new(); agents], in_row: Vec::new() },
            ),
        };
        let depletion_time = settings.depletion_time as i32;
        Self { targets, depletion_time, ready_at: vec![0; rows * targets], owner }
    }

    pub fn clear(&mut self) {
        self.ready_at.fill(0);
        match &mut self.owner {
            Owner::Everyone { depleted } => depleted.clear(),
            Owner::EachAgent => {}
            Owner::EachAgentsList { meals, .. } => {
                for list in meals {
                    list.clear();
                }
            }
        }
    }

    #[inline(always)]
    pub fn is_available(&self, target: usize, agent: usize, now: i32) -> bool {
        match &self.owner {
            Owner::Everyone { .. } => self.ready_at[target] <= now,
            Owner::EachAgent => self.ready_at[agent * self.targets + target] <= now,
            Owner::EachAgentsList { meals, .. } => {
                let mut recent = meals[agent].iter().rev().take_while(|&&(_, ready)| ready > now);
                recent.all(|&(eaten, _)| eaten as usize != target)
            }
        }
    }

    /// Every target's ready step for one agent, or `None` if no target is available to anyone.
    pub fn ready_at_for(&mut self, agent: usize, now: i32) -> Option<&[i32]> {
        match &mut self.owner {
            Owner::Everyone { depleted } => {
                let oldest_of_all =
                    depleted.len().checked_sub(self.targets).and_then(|i| depleted.get(i));
                oldest_of_all.is_none_or(|&ready| ready <= now).then_some(&self.ready_at)
            }
            Owner::EachAgent => Some(&self.ready_at[agent * self.targets..]),
            Owner::EachAgentsList { meals, in_row } => {
                for target in in_row.drain(..) {
                    self.ready_at[target as usize] = 0;
                }
                for &(target, ready) in &meals[agent] {
                    self.ready_at[target as usize] = ready;
                    in_row.push(target);
                }
                Some(&self.ready_at)
            }
        }
    }

    #[inline(always)]
    pub fn deplete(&mut self, target: usize, agent: usize, now: i32) {
        let ready = now + self.depletion_time + 1;
        match &mut self.owner {
            Owner::Everyone { depleted } => {
                self.ready_at[target] = ready;
                if depleted.len() == self.targets {
                    depleted.pop_front();
                }
                depleted.push_back(ready);
            }
            Owner::EachAgent => self.ready_at[agent * self.targets + target] = ready,
            Owner::EachAgentsList { meals, .. } => {
                let meals = &mut meals[agent];
                if meals.front().is_some_and(|&(_, ready)| ready <= now) {
                    meals.pop_front();
                }
                meals.push_back((target as u32, ready));
            }
        }
    }
}
