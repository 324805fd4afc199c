//! Takes an inspection further, and keeps its last moments for the arena.

use super::now;
use super::stage::{moment, targets};
use crate::study::Inspector;
use crate::web::messages::{Advance, Inspection, Reel};

/// An agent may never be paid.
const MOST_MS_UNPAID: f64 = 4000.0;
const PART_OF_SKIP_MS: f64 = 500.0;
const STEPS_BETWEEN_LOOKS_AT_THE_CLOCK: u32 = 200;
const MOMENTS_KEPT: usize = 30;

pub fn advance(inspector: &mut Inspector, advance: Advance, agent: usize) -> Inspection {
    let (start, before, mut moments) = (now(), inspector.account(agent), Vec::new());
    let mut goal = before.episode;
    match advance {
        Advance::Nowhere => {}
        Advance::OneStep => inspector.step(),
        Advance::UntilPaid => loop {
            inspector.step();
            let account = inspector.account(agent);
            moments.drain(
                ..if account.step == 1 { moments.len() } else { moments.len() / MOMENTS_KEPT },
            );
            if account.paid || now() > start + MOST_MS_UNPAID {
                break;
            }
            moments.push(moment(inspector.world(), agent));
        },
        Advance::Episodes(episodes) => {
            goal += episodes;
            while inspector.account(agent).episode < goal && now() < start + PART_OF_SKIP_MS {
                inspector.skip(STEPS_BETWEEN_LOOKS_AT_THE_CLOCK);
            }
        }
    }
    let (account, world) = (inspector.account(agent), inspector.world());
    moments.push(moment(world, agent));
    let follows_on = account.episode == before.episode && moments[0].step == before.step + 1;

    Inspection {
        agent,
        episodes_left: goal.saturating_sub(account.episode),
        account,
        memory: inspector.memory(agent),
        reel: Reel { request: 0, is_cut: !follows_on, targets: targets(world), moments },
    }
}
