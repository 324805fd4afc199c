//! Small scenes that a reader can picture, in a box of side 50.

use std::f64::consts::PI;

use foraging_lab::model::{Action, FixedPolicy, Policies, Purpose, Scene, Sight, World, world_rng};

use crate::settings;

const EAST: f64 = 0.0;
const NORTH: f64 = PI / 2.0;

/// A world of agents that go straight unless they are forced to turn.
fn staged(
    changes: &str,
    agents: &[[f64; 3]],
    targets: &[[f64; 2]],
    seed: u32,
) -> (World, Policies) {
    let mut world = World::new(&settings(&format!(
        "agents={} targets={} {changes}",
        agents.len(),
        targets.len()
    )));
    world.arrange(
        &Scene { agents: agents.into(), targets: targets.into() },
        &mut world_rng(seed, Purpose::Training, 0),
    );
    (world, Policies::shared(agents.len(), &FixedPolicy::Ballistic.table()))
}

#[test]
fn who_is_in_view() {
    let cases = [
        ("straight ahead", "", [10.0, 10.0, EAST], [17.9, 10.0], true),
        ("just too far", "", [10.0, 10.0, EAST], [18.1, 10.0], false),
        ("behind", "", [10.0, 10.0, EAST], [9.0, 10.0], false),
        ("at 21.8°", "", [10.0, 10.0, EAST], [15.0, 12.0], true),
        ("at 23.7°", "", [10.0, 10.0, EAST], [15.0, 7.8], false),
        ("at 23.7°, in the wider cone", "rules=rl_opts", [10.0, 10.0, EAST], [15.0, 7.8], true),
        (
            "behind, with eyes all round",
            "cone_half_width=180",
            [10.0, 10.0, EAST],
            [3.0, 10.01],
            true,
        ),
        (
            "at 135°, in a cone of 130°",
            "cone_half_width=130",
            [10.0, 10.0, EAST],
            [7.0, 13.0],
            false,
        ),
        ("across an edge", "", [10.0, 48.0, NORTH], [10.0, 3.0], true),
        ("across a corner", "", [48.0, 48.0, PI / 4.0], [2.0, 2.0], true),
        ("across an edge that blocks", "rules=rl_opts", [10.0, 48.0, NORTH], [10.0, 3.0], false),
        ("to the blind", "visual_range=0", [10.0, 10.0, EAST], [10.5, 10.0], false),
        (
            "at the far corner",
            "visual_range=25 cone_half_width=180",
            [0.0, 0.0, EAST],
            [25.0, 25.0],
            false,
        ),
    ];
    for (name, changes, observer, [x, y], is_seen) in cases {
        let (mut world, policies) = staged(changes, &[observer, [x, y, NORTH]], &[], 1);
        world.play(&policies, 1);
        let expected = if is_seen { Sight::Unrewarded } else { Sight::None };
        assert_eq!(world.agents().next().unwrap().saw, expected, "{name}");
    }
}

#[test]
fn only_the_end_point_of_a_step_collects() {
    let paid = |changes, start, target| {
        let (mut world, policies) = staged(changes, &[start], &[target], 1);
        world.play(&policies, 1)
    };
    assert_eq!(paid("target_radius=0.3", [10.0, 10.0, EAST], [11.0, 10.29]), 1);
    assert_eq!(paid("target_radius=0.3", [10.0, 10.0, EAST], [10.5, 10.0]), 0);
    assert_eq!(paid("", [48.9, 10.0, EAST], [0.1, 10.0]), 1);
    assert_eq!(paid("rules=rl_opts", [48.9, 10.0, EAST], [0.1, 10.0]), 0);
}

#[test]
fn a_meal_forces_a_turn_tags_for_one_step_more_than_the_tag_time_and_depletes_for_the_depletion_time()
 {
    let (mut world, policies) = staged(
        "tag_time=3 depletion_time=2",
        &[[10.0, 10.0, EAST], [30.0, 30.0, EAST]],
        &[[11.0, 10.0]],
        1,
    );
    let mut history = Vec::new();
    for _ in 0..6 {
        world.play(&policies, 1);
        let eater = world.agents().next().unwrap();
        assert!(eater.drew == Action::Continue && world.is_available(0, 1));
        history.push((eater.counter, eater.tagged, world.is_available(0, 0)));
    }
    assert_eq!(
        history,
        [
            (2, true, false),
            (1, true, false),
            (2, true, true),
            (3, true, true),
            (4, false, true),
            (5, false, true)
        ]
    );
}

#[test]
fn competitors_for_one_target_have_equal_chances() {
    let rivals = [[9.0, 10.0, EAST], [10.0, 9.3, NORTH], [11.2, 10.0, PI]];
    let mut wins = [0; 3];
    for seed in 0..3000 {
        let (mut world, policies) =
            staged("depletion=competitive depletion_time=0", &rivals, &[[10.0, 10.0]], seed);
        assert_eq!(world.play(&policies, 1), 1);
        wins[world.agents().position(|agent| agent.paid).unwrap()] += 1;
    }
    // Four standard deviations.
    assert!(wins.iter().all(|wins| (897..=1103).contains(wins)), "{wins:?}");
}
