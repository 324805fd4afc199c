//! The same seed gives the same bits: at every vector width, however a run is sliced, and in every
//! release with this engine version.

use foraging_lab::model::{ENGINE_VERSION, Width};
use foraging_lab::settings::Settings;
use foraging_lab::study::Training;

use crate::settings;

/// After six episodes. If these must change, so must `ENGINE_VERSION`, and the atlas with it.
const PINNED_TO_VERSION: u32 = 1;
const PINNED: &[(&str, &str)] = &[
    ("seed=7", "6973e3cd348cc59b"),
    ("seed=7 rules=rl_opts depletion=competitive", "a6bb2692ab01a750"),
    ("seed=1 agents=25 targets=20 depletion_time=2 visual_range=10", "81aa6292119a729b"),
    ("seed=2 agents=400 targets=800 box=141 steps=400", "28e4162a71902990"),
    ("seed=3 agents=70 cone_half_width=150 visual_range=4 damping=0 glow=0.01", "4a6bd6b52440997c"),
    ("seed=4 agents=3 visual_range=0 damping=0.2 glow=1", "329d18358d67bf4f"),
];

#[test]
fn every_width_gives_the_pinned_fingerprints() {
    assert_eq!(ENGINE_VERSION, PINNED_TO_VERSION);
    for width in Width::available() {
        for (changes, fingerprint) in PINNED {
            let mut training = Training::new(&settings(&format!("episodes=6 {changes}")));
            training.set_width(width);
            training.finish();
            assert_eq!(
                training.policies().fingerprint(),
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
    let (mut whole, mut sliced) =
        (Training::new(&settings), Training::new(&Settings { episodes: 2, ..settings }));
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
