//! Ranges that do not give what they seem to.

use foraging_lab::files::{Link, read_study, read_study_with_warnings};
use foraging_lab::study::{Axis, Sweep, Warnings};
use proptest::prelude::*;

use crate::seeded;

fn size_study(agents: &str, ranges: &str) -> String {
    format!("[finite_size]\nagents = \"{agents}\"\n[starts]\n\"{ranges}\" = 2")
}

fn warnings_of(file: &str) -> Vec<String> {
    let mut warnings = Warnings::default();
    read_study_with_warnings(file.as_bytes(), &mut warnings).unwrap();
    warnings.lines()
}

#[test]
fn a_range_that_needs_a_step_is_refused_wherever_it_stands() {
    for (file, advice) in [
        ("[vary]\nglow = \"0.1..0.9\"".into(), "“0.1..0.9:0.1”"),
        ("[vary]\nglow = [1, \"0.25..0.75\"]".into(), "“0.25..0.75:0.1”"),
        ("[vary]\ndamping = \"0.5; 0 .. 1e-4\"".into(), "“0..0.0001:0.00002”"),
        (size_study("50", "6..6.5"), "“6..6.5:0.1”"),
        (size_study("50..50.5", "6"), "its ends must be whole numbers"),
    ] {
        let message = read_study(String::as_bytes(&file)).unwrap_err();
        assert!(message.ends_with(advice), "{message}");
    }
    let message = Link::parse("#vary=glow&glow=0.1..0.9").sweep().unwrap_err().to_string();
    assert!(message.contains("gives only 0.1; give a step"), "{message}");
}

#[test]
fn a_range_that_misses_its_upper_end_gets_a_warning_wherever_it_stands() {
    assert_eq!(
        warnings_of("[vary]\nvisual_range = [0, \"2..4.5\"]\nglow = \"0.1..0.9:1\""),
        [
            "the range “2..4.5” of visual_range stops at 4, short of 4.5",
            "the range “0.1..0.9:1” of glow stops at 0.1, short of 0.9"
        ]
    );
    assert_eq!(
        warnings_of(&size_study("50..100:30", "5..6:0.3")),
        [
            "the range “50..100:30” of agents stops at 80, short of 100",
            "the range “5..6:0.3” of visual_range stops at 5.9, short of 6"
        ]
    );
    assert_eq!(warnings_of("[vary]\nglow = [\"0.1..0.7:0.2\", \"1..1\"]"), [""; 0]);

    let mut warnings = Warnings::default();
    Link::parse("#vary=tag_time&tag_time=1..6:2").sweep_with_warnings(&mut warnings).unwrap();
    assert_eq!(warnings.lines(), ["the range “1..6:2” of tag_time stops at 5, short of 6"]);
}

#[test]
fn an_option_is_set_only_under_its_own_name() {
    let mut sweep = Sweep::default();
    let message = sweep.set_option("repeat", "4").unwrap_err().to_string();
    assert!(message.contains("“repeat” (did you mean repeats?)"), "{message}");
    assert_eq!(sweep, Sweep::default());
    sweep.set_option("evaluation_runs", "4").unwrap();
    assert_eq!(sweep.options(), [1, 1, 4]);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_range_has_its_exact_values_and_warns_only_if_it_falls_short(
        first in 0..2000u32,
        span in 0..2000u32,
        step in 1..300u32,
    ) {
        let number = |hundredths: u32| f64::from(hundredths) / 100.0;
        let range = format!("{}..{}:{}", number(first), number(first + span), number(step));
        let mut warnings = Warnings::default();
        let axis = Axis::parse_typed_with_warnings("visual_range", &range, &mut warnings).unwrap();
        let values: Vec<f64> = axis.values.iter().filter_map(|value| value.number()).collect();
        let expected: Vec<f64> = (first..=first + span).step_by(step as usize).map(number).collect();
        prop_assert_eq!(values, expected);
        prop_assert_eq!(warnings.lines().is_empty(), span % step == 0);
        prop_assert_eq!(Axis::parse_typed("visual_range", &axis.to_text()).unwrap(), axis);
    }

    #[test]
    fn the_suggested_step_reaches_the_upper_end(first in 0..500u32, span in 1..500u32, power in 3..9u32) {
        let range = format!("{first}e-{power}..{}e-{power}", first + span);
        let message = Axis::parse("damping", [range]).unwrap_err().to_string();
        let suggestion = message.rsplit('“').next().unwrap().trim_end_matches('”');
        let mut warnings = Warnings::default();
        let axis = Axis::parse_with_warnings("damping", [suggestion], &mut warnings).unwrap();
        prop_assert!(warnings.lines().is_empty() && (4..=21).contains(&axis.values.len()), "{}", message);
    }

    #[test]
    fn any_text_is_refused_or_gives_allowed_values(text in "([0-9]|\\.\\.|[.,;: e-]){0,9}") {
        match Axis::parse_typed("glow", &text) {
            Ok(axis) => {
                let is_allowed = |x: f64| (0.001..=1.0).contains(&x);
                prop_assert!(axis.values.iter().all(|value| value.number().is_some_and(is_allowed)));
            }
            Err(fault) => prop_assert!(fault.to_string().contains("glow")),
        }
    }
}
