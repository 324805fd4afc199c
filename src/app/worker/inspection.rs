//! Takes an inspection further, and keeps its last moments for the arena.

use super::host::Host;
use crate::app::messages::StepBatch;
use crate::app::moment::{moment, targets};
use crate::app::requests::{Advance, Inspect, Inspection};
use crate::study::Inspector;

/// An agent may never be paid.
const MOST_MS_UNPAID: f64 = 4000.0;
const PART_OF_SKIP_MS: f64 = 500.0;
const STEPS_BETWEEN_LOOKS_AT_THE_CLOCK: u32 = 200;
const MOMENTS_KEPT: usize = 30;

pub fn inspect(inspector: &mut Inspector, request: &Inspect, host: &dyn Host) -> Inspection {
    let Inspect { agent, advance } = *request;
    let start = host.now();
    let before = inspector.step_report(agent);
    let mut moments = Vec::new();
    let mut goal = before.episode;
    match advance {
        None => {}
        Some(Advance::OneStep) => inspector.step(),
        Some(Advance::UntilPaid) => loop {
            inspector.step();
            let report = inspector.step_report(agent);
            moments.drain(
                ..if report.step == 1 { moments.len() } else { moments.len() / MOMENTS_KEPT },
            );
            if report.paid || host.now() > start + MOST_MS_UNPAID {
                break;
            }
            moments.push(moment(inspector.world(), agent));
        },
        Some(Advance::Episodes(episodes)) => {
            goal += episodes;
            while inspector.step_report(agent).episode < goal
                && host.now() < start + PART_OF_SKIP_MS
            {
                inspector.skip(STEPS_BETWEEN_LOOKS_AT_THE_CLOCK);
            }
        }
    }
    let report = inspector.step_report(agent);
    let world = inspector.world();
    moments.push(moment(world, agent));
    let follows_on = report.episode == before.episode && moments[0].step == before.step + 1;

    Inspection {
        agent,
        episodes_left: goal.saturating_sub(report.episode),
        report,
        memory: inspector.memory(agent),
        batch: StepBatch {
            starts_anew: !follows_on,
            was_touched: false,
            targets: Some(targets(world)),
            moments,
        },
    }
}
