//! The same seed gives the same bits: at every vector width, however a run is sliced, and in every
//! release with this engine version.

use foraging_lab::model::{ENGINE_VERSION, Width};
use foraging_lab::settings::Settings;
use foraging_lab::study::Training;

use proptest::prelude::*;

use crate::{seeded, settings};

/// After six episodes. If these must change, so must `ENGINE_VERSION`, and the atlas with it.
const PINNED_TO_VERSION: u32 = 1;
const PINNED: &[(&str, &str)] = &[
    ("seed=7", "6973e3cd348cc59b"),
    ("seed=7 rules=rl_opts depletion=competitive", "a6bb2692ab01a750"),
    ("seed=1 agents=25 targets=20 depletion_time=2 visual_range=10", "81aa6292119a729b"),
    ("seed=2 agents=400 targets=800 box=141 steps=400", "28e4162a71902990"),
    ("seed=3 agents=70 cone_half_width=150 visual_range=4 damping=0 glow=0.01", "4a6bd6b52440997c"),
    ("seed=4 agents=3 visual_range=0 damping=0.2 glow=1", "329d18358d67bf4f"),
    (
        "seed=5 learner_fraction=0.6 fixed_policy=follow second_fraction=0.3 near_range=3",
        "11d061afd6e1a17f",
    ),
    ("seed=6 patches=4 target_speed=0.2 ramp_length=2", "af1452bf025f6f05"),
];

fn fingerprint_at(width: Width, settings: &Settings) -> String {
    let mut training = Training::new(settings);
    training.set_width(width);
    training.finish();
    training.policies().fingerprint()
}

#[test]
fn every_width_gives_the_pinned_fingerprints() {
    assert_eq!(ENGINE_VERSION, PINNED_TO_VERSION);
    for width in Width::available() {
        for (changes, fingerprint) in PINNED {
            let settings = settings(&format!("episodes=6 {changes}"));
            assert_eq!(
                fingerprint_at(width, &settings),
                *fingerprint,
                "{changes} with {}",
                width.name()
            );
        }
    }
}

#[test]
fn slicing_and_extending_a_run_change_nothing() {
    let settings = settings("episodes=5 steps=1234 seed=9");
    let mut whole = Training::new(&settings);
    let mut sliced = Training::new(&Settings { episodes: 2, ..settings });
    whole.finish();
    sliced.finish();
    sliced.set_episodes(5);
    for steps in [1, 499, 77, 2000].into_iter().cycle().take(100) {
        sliced.advance(steps);
    }
    assert_eq!(sliced.policies().fingerprint(), whole.policies().fingerprint());
    assert_eq!(
        (sliced.curve(), sliced.clark_evans_curve()),
        (whole.curve(), whole.clark_evans_curve())
    );
}

proptest! {
    #![proptest_config(seeded(120))]

    /// Each width spares vision other pairs, so one pair wrongly spared would show here.
    #[test]
    fn every_width_agrees_for_any_crowd_box_and_cone(
        seed: u32,
        across_edges: Option<bool>,
        agents in prop_oneof![33..=64u32, 65..=128u32, 129..400u32],
        box_size in 20.0..200.0f64,
        reach in 0.01..0.45,
        cone_half_width in prop_oneof![Just(22.5), Just(45.0), 0.5..180.0],
    ) {
        let visual_range = reach * box_size;
        let cone_half_width = Some(cone_half_width);
        let steps = 600_000 / agents;
        let settings = Settings { seed, across_edges, agents, box_size, visual_range, cone_half_width, steps, episodes: 1, ..Settings::default() };
        let fingerprints: Vec<_> = Width::available().into_iter().map(|width| fingerprint_at(width, &settings)).collect();
        prop_assert!(fingerprints.iter().all(|fingerprint| *fingerprint == fingerprints[0]));
    }
}
