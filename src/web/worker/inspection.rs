//! Takes an inspection further, and keeps its last moments for the arena.

use super::now;
use super::stage::{moment, targets};
use crate::study::Inspector;
use crate::web::messages::{Advance, Inspection, Reel};

/// An agent may never be paid, and an episode may be huge.
const MOST_MS: f64 = 4000.0;
const STEPS_BETWEEN_LOOKS_AT_THE_CLOCK: u32 = 200;
const MOMENTS_KEPT: usize = 30;

pub fn advance(inspector: &mut Inspector, advance: Advance, agent: usize) -> Inspection {
    let (end, before, mut moments) = (now() + MOST_MS, inspector.account(agent), Vec::new());
    match advance {
        Advance::Nowhere => {}
        Advance::OneStep => inspector.step(),
        Advance::UntilPaid => loop {
            inspector.step();
            let account = inspector.account(agent);
            moments.drain(
                ..if account.step == 1 { moments.len() } else { moments.len() / MOMENTS_KEPT },
            );
            if account.paid || now() > end {
                break;
            }
            moments.push(moment(inspector.world(), agent));
        },
        Advance::Episodes(episodes) => {
            while inspector.account(agent).episode < before.episode + episodes && now() < end {
                inspector.skip(STEPS_BETWEEN_LOOKS_AT_THE_CLOCK);
            }
        }
    }
    let (account, world) = (inspector.account(agent), inspector.world());
    moments.push(moment(world, agent));
    let follows_on = account.episode == before.episode && moments[0].step == before.step + 1;

    Inspection {
        account,
        memory: inspector.memory(agent),
        reel: Reel { is_cut: !follows_on, targets: targets(world), moments },
    }
}
