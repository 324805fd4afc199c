//! The ends of every setting's range.

use foraging_lab::measure::PolicySummary;
use foraging_lab::model::{Policies, Sight};
use foraging_lab::study::Training;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{seeded, settings};

fn one_of(choices: &'static str) -> impl Strategy<Value = &'static str> {
    select(choices.split('|').collect::<Vec<_>>())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_corner_of_the_settings_gives_nonsense(changes in [
        one_of("agents=1|agents=2|agents=64|agents=300"),
        one_of("targets=0|targets=1|targets=3000"),
        one_of("box=5 visual_range=2.5|box=5 visual_range=1e-300|box=1000 visual_range=500|box=1000 visual_range=0.001|visual_range=0"),
        one_of("target_radius=1e-300|target_radius=2"),
        one_of("depletion=cooperative|depletion=competitive"),
        one_of("depletion_time=0|depletion_time=1000"),
        one_of("tag_time=0|tag_time=1000"),
        one_of("rules=paper|rules=rl_opts"),
        one_of("cone_half_width=1e-300|cone_half_width=180"),
        one_of("steps=1|steps=70"),
        one_of("damping=0|damping=1e-300|damping=0.9999999999999999|damping=1"),
        one_of("glow=0.001|glow=0.9999999999999999|glow=1"),
        one_of("seed=0|seed=4294967295"),
        one_of("|learner_fraction=0|learner_fraction=0.5 fixed_policy=follow"),
        one_of("|second_fraction=1 second_range=0|second_fraction=0.5 second_range=2.5"),
        one_of("|patches=1 patch_spread=0|patches=100000 patch_spread=1000"),
        one_of("|target_speed=1e-300|target_speed=1"),
        one_of("|near_range=1e-300|near_range=2.5"),
        one_of("|ramp_length=1 ramp_range=0|ramp_length=1000000 ramp_range=2.5"),
    ]) {
        let mut training = Training::new(&settings(&format!("episodes=2 {}", changes.join(" "))));
        training.finish();
        let policy = PolicySummary::of(training.policies());
        let shares = [policy.mean, policy.spread, policy.learned];
        prop_assert!(shares.concat().as_flattened().iter().chain(training.curve()).all(|x| (0.0..=1.0).contains(x)));
        prop_assert_eq!(training.clark_evans_curve().len(), if training.settings().agents == 1 { 0 } else { 2 });
        prop_assert!(training.clark_evans_curve().iter().all(|index| (0.0..2.2).contains(index)));
    }
}

#[test]
fn the_largest_and_the_densest_worlds_run() {
    for (world, lowest, highest) in [
        ("box=1000 visual_range=500", 0.06, 0.09),
        ("box=5 visual_range=2.5 target_radius=2", 1.0, 1.0),
    ] {
        let mut training = Training::new(&settings(&format!(
            "agents=10000 targets=100000 episodes=1 steps=3 {world}"
        )));
        training.finish();
        assert!(
            (lowest..=highest).contains(&training.efficiency().unwrap()),
            "{world}: {:?}",
            training.efficiency()
        );
    }
}

#[test]
fn competitors_eat_a_dense_world_bare_and_then_wait() {
    let world = "agents=10000 targets=100000 box=5 visual_range=0 target_radius=2 depletion=competitive depletion_time=1000";
    let mut training = Training::new(&settings(&format!("{world} episodes=1 steps=200")));
    training.finish();
    assert_eq!(training.efficiency(), Some(100_000.0 / (10_000.0 * 200.0)));
}

#[test]
fn without_damping_a_huge_h_value_still_gains_each_reward() {
    let settings = settings(
        "agents=1 targets=2000 box=5 visual_range=0 depletion_time=0 damping=0 glow=1 episodes=10",
    );
    let mut training =
        Training::starting_from(&settings, Policies::from_h(1, 3, |_, _, _| [1.0, 1e8]));
    training.finish();
    // Every step is a turn and a meal. One reward is an eighth of the gap between two floats here.
    assert!((training.policies().h(0, 0, Sight::None)[1] - 1e8 - 50_000.0).abs() <= 40.0);
}
