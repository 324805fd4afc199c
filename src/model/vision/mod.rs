//! The Look stage. [`Cone`] alone decides who is in view; the searches only differ in which pairs
//! they spare it, so all give the same result.

mod all_pairs;
mod cone;
mod rows;

use self::cone::{Cone, Eyes};
use self::rows::Rows;
use super::agents::Agents;
use super::simd::Lanes;
use crate::settings::Settings;

/// Up to this many vectors of agents, testing every pair is quicker than sorting them.
const MOST_VECTORS_FOR_ALL_PAIRS: usize = 8;

#[derive(Clone)]
pub(crate) struct Vision {
    /// `None` for blind agents.
    cone: Option<Cone>,
    eyes: Eyes,
    /// `None` if the cone covers too much of the box for sorting to help.
    rows: Option<Rows>,
}

impl Vision {
    pub fn new(settings: &Settings) -> Self {
        Self {
            cone: (settings.visual_range > 0.0).then(|| Cone::new(settings)),
            eyes: Eyes::new(settings.agents as usize),
            rows: Rows::new(settings),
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
        match &mut self.rows {
            Some(rows) if agents.vectors::<L>() > MOST_VECTORS_FOR_ALL_PAIRS => {
                rows.look::<L, REFLEX>(cone, &self.eyes, agents);
            }
            _ => all_pairs::look::<L, REFLEX>(cone, &self.eyes, agents),
        }
    }
}
