use super::device::TestDevice;
use crate::app::arena::Player;
use crate::app::challenge::{Challenge, cell_of, verdict};
use crate::files::Link;
use crate::measure::Estimate;
use crate::model::{Policies, Sight};
use crate::study::{DEFAULT_EVALUATION_RUNS, Evaluation};
use crate::words::word;

#[test]
fn what_is_painted_is_in_the_link_and_a_faulty_link_keeps_its_sound_parts() {
    let mut challenge = Challenge::new(TestDevice::new());
    challenge.paint(cell_of((Sight::Rewarded, 1)));
    challenge.brush = 0;
    challenge.fill_row(0);
    challenge.paint(cell_of((Sight::Unrewarded, 40)));
    assert_eq!(challenge.open(&mut Link::parse("visual_range=6&none=0,200")).len(), 1);
    assert_eq!(
        challenge.link().to_string(),
        "#view=challenge&visual_range=6&none=0&unrewarded=50,50,50,50,50,50,50,0&rewarded=100,50"
    );
}

#[test]
fn only_a_policy_that_is_left_alone_is_scored_and_not_while_the_view_is_out_of_sight() {
    let device = TestDevice::new();
    let (mut challenge, mut player) = (Challenge::new(device), Player::new(device));
    challenge.open(&mut Link::parse("visual_range=3&none=0&unrewarded=0"));
    for cell in 16..24 {
        challenge.paint(cell);
        assert!(challenge.update(&mut player));
        device.wait(400.0);
    }
    assert_eq!(device.launches.get(), 1, "the arena's");
    device.wait(100.0);
    challenge.update(&mut player);
    assert_eq!(device.workers().len(), 2);
    challenge.leave();
    assert!(device.workers().len() == 1 && challenge.standings().unwrap().1.is_empty());

    device.repeat(3, || {
        challenge.update(&mut player);
        device.wait(500.0);
    });
    let policies = Policies::shared(50, &challenge.policy.table());
    let expected = Evaluation::run(&challenge.settings, &policies, DEFAULT_EVALUATION_RUNS);
    assert_eq!(challenge.score, expected.map(|evaluation| evaluation.efficiency));
    let (_, verdict) = challenge.standings().unwrap();
    assert!(verdict.contains(word("challenge.behind")), "{verdict}");
}

#[test]
fn a_stroke_that_the_browser_takes_over_leaves_no_mark() {
    let mut challenge = Challenge::new(TestDevice::new());
    challenge.begin_stroke();
    challenge.paint(0);
    challenge.end_stroke();
    let painted = challenge.link();
    challenge.begin_stroke();
    challenge.paint(1);
    challenge.cancel_stroke();
    assert!(challenge.link() == painted && painted.to_string().contains("none=100,50&"));
}

#[test]
fn a_tie_does_not_claim_that_the_error_bars_overlap() {
    let score = |mean: f64, sem: f64| Estimate { mean: mean / 1000.0, sem: Some(sem / 1000.0) };
    let against_learners = |yours| verdict(yours, score(30.0, 0.1), score(60.78, 0.36));
    let tie = against_learners(score(61.98, 0.69));
    assert!(tie.starts_with("Too close to call") && !tie.contains("error bars"), "{tie}");
    assert!(against_learners(score(62.5, 0.69)).starts_with(word("challenge.win")));
}
