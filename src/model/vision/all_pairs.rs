//! Vision by testing every pair, with a vector of observers against one other agent at a time.

use super::cone::{Cone, Eyes};
use crate::model::agents::Agents;
use crate::model::simd::Lanes;

/// In a crowd, stop after this many others if every observer has seen a tagged one.
const OTHERS_BETWEEN_CHECKS: usize = 128;

#[inline(always)]
pub(crate) fn look<L: Lanes, const REFLEX: bool>(cone: Cone, eyes: &Eyes, agents: &mut Agents) {
    let (count, n) = (agents.count, agents.vectors::<L>());
    for (v, sight) in agents.sight.vectors_mut::<L>(n).iter_mut().enumerate() {
        let eye = eyes.of_vector::<L>(cone, v);
        let (mut sees_any, mut sees_tagged) = (L::splat(0), L::splat(0));
        let others = eyes.at[..count].chunks(OTHERS_BETWEEN_CHECKS);
        for (others, tags) in others.zip(eyes.tagged.chunks(OTHERS_BETWEEN_CHECKS)) {
            for (&other, &tagged) in others.iter().zip(tags) {
                let sees = eye.sees::<REFLEX>(L::splat(other));
                sees_any = sees_any | sees;
                sees_tagged = sees_tagged | (sees & L::splat(tagged));
            }
            if sees_tagged.signs() == (1 << L::WIDTH) - 1 {
                break;
            }
        }
        *sight = sees_any.shr(31) + sees_tagged.shr(31);
    }
}
