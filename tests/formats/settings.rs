use foraging_lab::settings::{Depletion, RuleSet, Settings};
use proptest::prelude::*;
use serde_json::json;

use crate::seeded;

fn refusal(name: &str, text: &str) -> String {
    Settings::default().with([(name, text)]).unwrap_err()[0].to_string()
}

prop_compose! {
    pub fn any_settings()(
        counts in (1..=10_000u32, 0..=100_000u32, 0..=1000u32, 0..=1000u32, 1..=1_000_000u32, 1..=1_000_000u32),
        lengths in (5.0..=1000.0, 1e-9..=2.0, 0.0..=0.5, proptest::option::of(prop_oneof![Just(22.5), Just(45.0), 1e-9..=180.0])),
        rates in (0.0..=1.0, 0.001..=1.0),
        beyond in proptest::option::of((proptest::array::uniform3(0.0..=1.0f64), 0.0..=0.5f64, 0..9u32)),
        (competes, is_paper, across_edges, seed) in any::<(bool, bool, Option<bool>, u32)>(),
    ) -> Settings {
        let (agents, targets, depletion_time, tag_time, episodes, steps) = counts;
        let ((box_size, target_radius, reach, cone_half_width), (damping, glow)): ((f64, _, f64, _), _) = (lengths, rates);
        let rest = beyond.map_or_else(Settings::default, |([learner_fraction, second_fraction, target_speed], reach, count)| {
            let [second_range, near_range, ramp_range] = [reach * box_size; 3];
            Settings { learner_fraction, second_fraction, target_speed, second_range, near_range, ramp_range, patches: count, ramp_length: count, ..Settings::default() }
        });
        Settings {
            agents, targets, depletion_time, tag_time, episodes, steps, box_size, target_radius, cone_half_width, across_edges, damping, glow, seed,
            visual_range: reach * box_size,
            depletion: if competes { Depletion::Competitive } else { Depletion::Cooperative },
            rule_set: if is_paper { RuleSet::Paper } else { RuleSet::RlOpts },
            ..rest
        }
    }
}

#[test]
fn the_defaults_are_the_papers_under_their_public_names() {
    let expected = json!({
        "agents": 50, "targets": 100, "box": 50, "target_radius": 0.5, "depletion": "cooperative",
        "depletion_time": 4, "tag_time": 9, "visual_range": 8, "rules": "paper", "cone_half_width": 22.5,
        "across_edges": "yes", "skip_depleted": "yes", "pay_forced_turn": "yes",
        "episodes": 10_000, "steps": 5000, "damping": 0.00001, "glow": 0.1, "seed": 0,
        "learner_fraction": 1, "fixed_policy": "ballistic", "second_fraction": 0, "second_range": 3,
        "patches": 0, "patch_spread": 2, "target_speed": 0, "near_range": 0, "ramp_length": 0, "ramp_range": 10,
    });
    assert_eq!(serde_json::to_value(Settings::default()).unwrap(), expected);
}

#[test]
fn a_rule_follows_the_rule_set_until_it_is_set() {
    let cone = |pairs: &[(&str, &str)]| {
        Settings::default().with(pairs.iter().copied()).unwrap().rules().cone_half_width
    };
    assert_eq!(cone(&[("rules", "rl_opts")]), 45.0);
    assert_eq!(cone(&[("cone_half_width", "22.5"), ("rules", "rl_opts")]), 22.5);
}

#[test]
fn typing_is_forgiven() {
    let pairs = [
        (" Visual-Range ", " 7,5 "),
        ("DEPLETION", " Competitive"),
        ("episodes", "20 000"),
        ("steps", "1e3"),
        ("rules", "RL-opts"),
    ];
    let settings = Settings::default().with(pairs).unwrap();
    assert_eq!((settings.visual_range, settings.episodes, settings.steps), (7.5, 20_000, 1000));
    assert_eq!((settings.depletion, settings.rule_set), (Depletion::Competitive, RuleSet::RlOpts));
}

#[test]
fn a_refusal_gives_the_allowed_range() {
    for (name, text, message) in [
        ("agents", "0", "agents must be a whole number from 1 to 10000, not “0”"),
        ("agents", "2.5", "agents must be a whole number from 1 to 10000, not “2.5”"),
        ("glow", "NaN", "glow must be a number from 0.001 to 1, not “NaN”"),
        ("box", "", "box must be a number from 5 to 1000, not “”"),
        ("target_radius", "0", "target_radius must be a number above 0, up to 2, not “0”"),
        (
            "visual_range",
            "26",
            "visual_range must be a number from 0 to half the box (25), not “26”",
        ),
        ("depletion", "both", "depletion must be cooperative or competitive, not “both”"),
        ("visual_rnage", "3", "there is no setting “visual_rnage” (did you mean visual_range?)"),
    ] {
        assert_eq!(refusal(name, text), message);
    }
    assert!(refusal("seed", "4294967296").contains("to 4294967295"));
}

#[test]
fn a_range_is_held_to_the_box_only_while_it_is_in_use() {
    for (range, switch) in [("second_range", "second_fraction"), ("ramp_range", "ramp_length")] {
        let unused = Settings::default().with([(range, "30")]).unwrap();
        assert_eq!(unused.with([(switch, "1")]).unwrap_err()[0].setting(), Some(range));
    }
}

#[test]
fn ten_thousand_is_never_read_as_ten() {
    for text in ["10,000", "10.000"] {
        assert!(refusal("episodes", text).contains("thousands separator"));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn json_round_trips(settings in any_settings()) {
        let json = serde_json::to_string(&settings).unwrap();
        prop_assert_eq!(serde_json::from_str::<Settings>(&json).unwrap(), settings.normalised());
    }
}
