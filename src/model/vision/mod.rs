//! The Look stage. [`Cone`] alone decides who is in view; the searches only differ in which pairs
//! they spare it, so all give the same result.

mod all_pairs;
mod cone;
mod rows;
mod strips;

use self::cone::{Cone, Eyes};
use self::rows::Rows;
use self::strips::Strips;
use super::agents::Agents;
use super::simd::{Column, Lanes};
use crate::settings::Settings;

/// Up to this many vectors of agents, testing every pair is quicker than sparing some.
const MOST_VECTORS_FOR_ALL_PAIRS: usize = 8;

#[derive(Clone)]
pub(crate) struct Vision {
    /// The paper's agents need one, and blind ones none.
    gazes: Vec<Gaze>,
    eyes: Eyes,
    /// The sights that the gazes before the present one came to.
    so_far: Column,
}

/// Everyone looks with one range.
#[derive(Clone)]
struct Gaze {
    cone: Cone,
    search: Search,
    /// How it amends the sights so far. The first gaze has nothing to amend.
    amendment: Option<Amendment>,
}

#[derive(Clone)]
enum Amendment {
    /// It counts instead for the agents in this mask.
    SecondKind(Column),
    /// A tagged agent that it finds too is a near one.
    NearCue,
}

#[derive(Clone)]
enum Search {
    AllPairs,
    Strips(Box<Strips>),
    Rows(Box<Rows>),
}

impl Search {
    /// The one that measures quickest for these settings and vectors of this many lanes.
    fn quickest(settings: &Settings, lanes: usize) -> Self {
        let vectors = (settings.agents as usize).div_ceil(lanes);
        let sparing = if vectors <= MOST_VECTORS_FOR_ALL_PAIRS {
            None
        } else {
            Strips::new(settings)
                .map(Box::new)
                .map(Self::Strips)
                .or_else(|| Rows::new(settings, lanes).map(Box::new).map(Self::Rows))
        };
        sparing.unwrap_or(Self::AllPairs)
    }

    #[inline(always)]
    fn look<L: Lanes, const REFLEX: bool>(&mut self, cone: Cone, eyes: &Eyes, agents: &mut Agents) {
        match self {
            Self::AllPairs => all_pairs::look::<L, REFLEX>(cone, eyes, agents),
            Self::Strips(search) => search.look::<L, REFLEX>(cone, eyes, agents),
            Self::Rows(search) => search.look::<L, REFLEX>(cone, eyes, agents),
        }
    }
}

impl Vision {
    pub fn new(settings: &Settings, lanes: usize) -> Self {
        let agents = settings.agents as usize;
        let gaze = |visual_range: f64, amendment| {
            let settings = Settings { visual_range, ..*settings };
            Gaze {
                cone: Cone::new(&settings),
                search: Search::quickest(&settings, lanes),
                amendment,
            }
        };
        let mut gazes = vec![gaze(settings.visual_range, None)];
        if settings.second_kind() > 0 {
            let mut mask = Column::zeroed(agents);
            for group in settings.groups().into_iter().filter(|group| group.is_second_kind) {
                mask[group.agents].fill(-1);
            }
            gazes.push(gaze(settings.second_range, Some(Amendment::SecondKind(mask))));
        } else if settings.visual_range == 0.0 {
            gazes.clear();
        }
        if settings.near_range > 0.0 && !gazes.is_empty() {
            gazes.push(gaze(settings.near_range, Some(Amendment::NearCue)));
        }
        Self { gazes, eyes: Eyes::new(agents), so_far: Column::zeroed(agents) }
    }

    /// Sets every agent's sight: 2 if a tagged agent is in view, else 1 if any is, else 0. With the
    /// near cue, a near tagged agent gives 3.
    #[inline(always)]
    pub fn look<L: Lanes>(&mut self, agents: &mut Agents, now: i32) {
        // The ranges differ, but the cones point the same way.
        let Some(first) = self.gazes.first() else { return };
        first.cone.aim::<L>(agents, now, &mut self.eyes);
        for Gaze { cone, search, amendment } in &mut self.gazes {
            if amendment.is_some() {
                std::mem::swap(&mut agents.sight, &mut self.so_far);
            }
            if cone.is_reflex {
                search.look::<L, true>(*cone, &self.eyes, agents);
            } else {
                search.look::<L, false>(*cone, &self.eyes, agents);
            }
            if let Some(amendment) = amendment {
                amendment.apply(&self.so_far, &mut agents.sight);
            }
        }
    }
}

impl Amendment {
    /// Merges the sights so far into those that its gaze found.
    fn apply(&self, so_far: &[i32], found: &mut [i32]) {
        let pairs = found.iter_mut().zip(so_far);
        match self {
            Self::SecondKind(mask) => {
                for ((found, so_far), mask) in pairs.zip(mask.iter()) {
                    *found = (*found & mask) | (so_far & !mask);
                }
            }
            Self::NearCue => {
                for (found, so_far) in pairs {
                    *found = so_far | (so_far & *found) >> 1;
                }
            }
        }
    }
}
