//! Vision by testing every pair: the quickest way for few agents, or for a cone that fills the box.

use super::cone::{Cone, Eye, Eyes};
use crate::model::agents::Agents;
use crate::model::simd::Lanes;

/// The others come in groups, so that one word can say which of them are tagged.
const GROUP: usize = u64::BITS as usize;

#[inline(always)]
pub(crate) fn look<L: Lanes, const REFLEX: bool>(cone: Cone, eyes: &Eyes, agents: &mut Agents) {
    let count = agents.count;
    // A last vector that is mostly empty is better done agent by agent.
    let stragglers = if count % L::WIDTH <= L::WIDTH / 2 { count % L::WIDTH } else { 0 };
    let sights = agents.sight.vectors_mut::<L>((count - stragglers).div_ceil(L::WIDTH));
    let mut v = 0;
    while v < sights.len() {
        // Three vectors of observers fill the registers.
        v += match sights.len() - v {
            1 => look_with::<L, REFLEX, 1>(cone, eyes, count, v, sights),
            2 | 4 => look_with::<L, REFLEX, 2>(cone, eyes, count, v, sights),
            _ => look_with::<L, REFLEX, 3>(cone, eyes, count, v, sights),
        };
    }
    for agent in count - stragglers..count {
        agents.sight[agent] = sight_of_one::<L, REFLEX>(eyes.of_agent(cone, agent), eyes, count);
    }
}

/// Tests `N` vectors of observers, from number `first`, against one other agent at a time.
#[inline(always)]
fn look_with<L: Lanes, const REFLEX: bool, const N: usize>(
    cone: Cone,
    eyes: &Eyes,
    count: usize,
    first: usize,
    sights: &mut [L],
) -> usize {
    let mut observers = [eyes.of_vector::<L>(cone, first); N];
    for (v, observer) in (first..).zip(&mut observers) {
        *observer = eyes.of_vector(cone, v);
    }
    let (mut sees_tagged, mut sees_untagged) = ([L::splat(0); N], [L::splat(0); N]);
    for (others, &tagged) in eyes.at[..count].chunks(GROUP).zip(&eyes.tagged_set) {
        let everyone = u64::MAX >> (GROUP - others.len());
        add_sightings::<L, REFLEX, N>(observers, others, tagged, &mut sees_tagged);
        add_sightings::<L, REFLEX, N>(observers, others, everyone & !tagged, &mut sees_untagged);
        // In a crowd, everyone has soon seen all that matters.
        if count > GROUP
            && (sees_tagged[0] & sees_tagged[N / 2] & sees_tagged[N - 1]).signs()
                == (1 << L::WIDTH) - 1
        {
            break;
        }
    }
    for v in 0..N {
        sights[first + v] = (sees_untagged[v] | sees_tagged[v]).shr(31) + sees_tagged[v].shr(31);
    }
    N
}

#[inline(always)]
fn add_sightings<L: Lanes, const REFLEX: bool, const N: usize>(
    observers: [Eye<L>; N],
    others: &[i32],
    mut set: u64,
    sees: &mut [L; N],
) {
    while set != 0 {
        let other = L::splat(others[set.trailing_zeros() as usize]);
        set &= set - 1;
        for v in 0..N {
            sees[v] = sees[v] | observers[v].sees::<REFLEX>(other);
        }
    }
}

/// One observer against a vector of others at a time.
#[inline(always)]
fn sight_of_one<L: Lanes, const REFLEX: bool>(eye: Eye<L>, eyes: &Eyes, count: usize) -> i32 {
    let n = count.div_ceil(L::WIDTH);
    let mut sees_any = 0;
    let mut sees_tagged = 0;
    for (v, (&others, tagged)) in
        eyes.at.vectors::<L>(n).iter().zip(eyes.tagged.vectors::<L>(n)).enumerate()
    {
        let real = (1 << (count - v * L::WIDTH).min(L::WIDTH)) - 1;
        let sees = eye.sees::<REFLEX>(others).signs() & real;
        sees_any |= sees;
        sees_tagged |= sees & tagged.signs();
    }
    i32::from(sees_any != 0) + i32::from(sees_tagged != 0)
}
