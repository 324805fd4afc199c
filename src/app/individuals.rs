//! A population's policies one by one, cut down to what a small picture can show.

use crate::model::{Policies, Sight};
use crate::settings::{Choice, Settings};

/// So many of the first counter values are kept. Later ones are rarely reached by followers.
pub const EARLY_COUNTERS: usize = 8;
const MOST_LEARNERS: usize = 100;

/// For each of the first learners and then each sight, π(↑) at the early counter values.
pub fn early_chances(policies: &Policies, settings: &Settings) -> Vec<[f32; EARLY_COUNTERS]> {
    let mut rows = Vec::new();
    for agent in 0..settings.learners().min(MOST_LEARNERS) {
        for &sight in &Sight::ALL[..policies.sights()] {
            rows.push(std::array::from_fn(|k| policies.chance_to_continue(agent, k, sight) as f32));
        }
    }
    rows
}
