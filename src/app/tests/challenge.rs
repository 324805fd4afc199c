use super::device::TestDevice;
use crate::app::arena::Player;
use crate::app::challenge::{Challenge, cell_of};
use crate::files::Link;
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
