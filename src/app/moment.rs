//! A world as the page is sent it.

use super::body::{Body, MOST_AGENTS_AS_SHAPES};
use super::messages::Moment;
use crate::measure::Census;
use crate::model::{Action, Point, Sight, World};

fn fractions(point: Point) -> [f32; 2] {
    point.fractions().map(|fraction| fraction as f32)
}

pub fn targets(world: &World) -> Vec<[f32; 2]> {
    world.targets().iter().copied().map(fractions).collect()
}

pub fn moment(world: &World, selected: usize) -> Moment {
    let census = Census::new(world.torus(), world.positions());
    let mut are_dense = (world.agents().len() <= MOST_AGENTS_AS_SHAPES).then(|| census.are_dense());
    let bodies = world.agents().map(|agent| {
        let saw_a_tag = matches!(agent.saw, Sight::Rewarded | Sight::RewardedNear);
        let flags = [
            (Body::TAGGED, agent.tagged),
            (Body::ATE, agent.paid),
            (Body::RUSHING, saw_a_tag && agent.drew == Action::Continue && agent.counter > 1),
            (Body::IN_CROWD, are_dense.as_mut().and_then(Iterator::next) == Some(true)),
        ];
        Body {
            at: fractions(agent.position),
            direction: agent.direction.map(|part| part as f32),
            flags: flags.iter().filter(|(_, applies)| *applies).map(|(flag, _)| flag).sum(),
        }
    });
    let chosen = world.agents().nth(selected).expect("the selected agent exists");
    let depleted =
        (0..world.targets().len()).filter(|&target| !world.is_available(target, selected));
    let do_targets_move = world.settings().target_speed > 0.0;
    Moment {
        step: world.steps_taken(),
        is_leap: false,
        clark_evans: census.clark_evans(),
        bodies: bodies.collect(),
        depleted: depleted.map(|target| target as u32).collect(),
        saw: chosen.saw,
        counter: chosen.counter,
        visual_range: world.settings().visual_range,
        moved_targets: do_targets_move.then(|| targets(world)),
    }
}
