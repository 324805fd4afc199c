use foraging_lab::model::FixedPolicy;
use foraging_lab::settings::Settings;
use foraging_lab::study::{Inspector, Training};
use proptest::prelude::*;

use crate::{seeded, settings};

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn the_groups_part_the_agents_in_the_asked_shares(agents in 1..200u32, learner_fraction in 0.0..=1.0, second_fraction in 0.0..=1.0) {
        let groups = Settings { agents, learner_fraction, second_fraction, ..Settings::default() }.groups();
        prop_assert!(groups.iter().flat_map(|group| group.agents.clone()).eq(0..agents as usize));
        let learners: usize = groups.iter().filter(|group| group.learns).map(|group| group.agents.len()).sum();
        let second: usize = groups.iter().filter(|group| group.is_second_kind).map(|group| group.agents.len()).sum();
        for (count, share) in [(learners, learner_fraction), (second, second_fraction)] {
            prop_assert!((count as f64 - share * f64::from(agents)).abs() <= 0.5);
        }
    }
}

#[test]
fn the_groups_efficiencies_add_up_to_the_populations() {
    let mut training = Training::new(&settings(
        "episodes=4 steps=500 learner_fraction=0.6 second_fraction=0.3 fixed_policy=uniform",
    ));
    training.finish();
    let groups = training.groups();
    let meals: f64 =
        groups.iter().map(|it| it.efficiency.unwrap() * it.group.agents.len() as f64).sum();
    assert!(groups.len() == 4 && (meals / 50.0 - training.efficiency().unwrap()).abs() < 1e-12);
    assert_eq!(groups[2].policy.mean, FixedPolicy::Uniform.table());
    assert_ne!(groups[0].policy.mean, groups[1].policy.mean);
}

#[test]
fn a_second_kind_that_sees_as_far_changes_nothing() {
    let [one, two] = ["", "second_fraction=0.4 second_range=8"].map(|changes| {
        let mut training = Training::new(&settings(&format!("episodes=2 {changes}")));
        training.finish();
        training.policies().fingerprint()
    });
    assert_eq!(one, two);
}

#[test]
fn the_inspector_shows_that_a_fixed_agent_learns_nothing() {
    let mut inspector = Inspector::new(Training::new(&settings("learner_fraction=0.5")));
    while !inspector.step_report(40).paid {
        inspector.step();
    }
    let report = inspector.step_report(40);
    let memory = inspector.memory(40);
    assert!(!report.learns && report.chance > 0.999 && memory.h_before == memory.h_after);
}
