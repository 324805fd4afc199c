//! What an agent knows, and what it can do.

use serde::{Deserialize, Serialize};

use crate::settings::Choice;

/// How many values the counter takes. The last stands for all that are larger.
pub const COUNTERS: usize = 50;

/// What an agent sees, the paper's v.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sight {
    /// v = 0: nobody.
    None,
    /// v = 1: agents, none of them tagged.
    Unrewarded,
    /// v = 2: a tagged agent.
    Rewarded,
    /// v = 3, only with the near cue: a tagged agent that is near. Then v = 2 means only far ones.
    RewardedNear,
}

impl Sight {
    /// The three that the paper has.
    pub const PAPERS: &[Self] = &[Self::None, Self::Unrewarded, Self::Rewarded];
}

impl Choice for Sight {
    const ALL: &'static [Self] =
        &[Self::None, Self::Unrewarded, Self::Rewarded, Self::RewardedNear];
    const NAMES: &'static [&'static str] = &["none", "unrewarded", "rewarded", "rewarded_near"];
}

/// What an agent can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// ↑: keep the heading.
    Continue,
    /// ↱: take a uniform new heading.
    Turn,
}

impl Action {
    /// Continue, then turn.
    pub const ALL: [Self; 2] = [Self::Continue, Self::Turn];
}

/// A number for each state, by v and then by k = c − 1. Usually it is π(↑). It has three rows, or
/// four if it tells a near tagged agent from a far one.
pub type PolicyTable = Vec<[f64; COUNTERS]>;

/// All that an agent knows when it chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    /// k = c − 1: how often it has continued since its last turn. It is below [`COUNTERS`].
    pub k: usize,
    /// v: what it sees.
    pub sight: Sight,
}

/// What one step was to one agent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Experience {
    /// The state in which it chose.
    pub state: State,
    /// What it drew.
    pub drew: Action,
    /// Whether it had to turn whatever it drew, having been paid in the step before.
    pub was_forced: bool,
    /// Whether it was paid in this step.
    pub is_paid: bool,
}
