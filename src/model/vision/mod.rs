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
use super::simd::Lanes;
use crate::settings::Settings;

/// Up to this many vectors of agents, testing every pair is quicker than sparing some.
const MOST_VECTORS_FOR_ALL_PAIRS: usize = 8;
/// Covers the rounding of positions and headings, as a fraction of the box's side.
const MARGIN: f64 = 2e-4;

#[derive(Clone)]
pub(crate) struct Vision {
    /// `None` for blind agents.
    cone: Option<Cone>,
    eyes: Eyes,
    search: Search,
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
}

impl Vision {
    pub fn new(settings: &Settings, lanes: usize) -> Self {
        Self {
            cone: (settings.visual_range > 0.0).then(|| Cone::new(settings)),
            eyes: Eyes::new(settings.agents as usize),
            search: Search::quickest(settings, lanes),
        }
    }

    /// Sets every agent's sight: 2 if a tagged agent is in view, else 1 if any is, else 0.
    #[inline(always)]
    pub fn look<L: Lanes>(&mut self, agents: &mut Agents, now: i32) {
        let Some(cone) = self.cone else { return };
        cone.aim::<L>(agents, now, &mut self.eyes);
        if cone.is_reflex {
            self.search::<L, true>(cone, agents);
        } else {
            self.search::<L, false>(cone, agents);
        }
    }

    #[inline(always)]
    fn search<L: Lanes, const REFLEX: bool>(&mut self, cone: Cone, agents: &mut Agents) {
        match &mut self.search {
            Search::AllPairs => all_pairs::look::<L, REFLEX>(cone, &self.eyes, agents),
            Search::Strips(search) => search.look::<L, REFLEX>(cone, &self.eyes, agents),
            Search::Rows(search) => search.look::<L, REFLEX>(cone, &self.eyes, agents),
        }
    }
}
