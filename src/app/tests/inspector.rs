use super::device::TestDevice;
use super::worker::small;
use crate::app::arena::{self, Player};
use crate::app::inspector::{Action, Inspector};
use crate::files::Link;
use crate::settings::Settings;

/// The tally, once the worker has nothing more to say.
fn settle(device: &TestDevice, inspector: &mut Inspector, player: &mut Player) -> String {
    let mut last = inspector.update(player);
    device.deliver();
    while let Some(step) = inspector.update(player) {
        last = Some(step);
        device.deliver();
    }
    last.expect("a step").tally()
}

#[test]
fn quick_presses_all_count_and_a_skip_in_parts_goes_all_the_way_unless_it_is_stopped() {
    let device = TestDevice::new();
    let (mut inspector, mut player) = (Inspector::untrained(device, small()), Player::new(device));
    inspector.act(Action::Step);
    inspector.act(Action::Step);
    assert_eq!(settle(device, &mut inspector, &mut player), "Forager 1, episode 1, step 3");
    player.act(arena::Action::FollowNext);
    assert_eq!(settle(device, &mut inspector, &mut player), "Forager 2, episode 1, step 3");

    device.workers()[0].tick.set(100.0);
    inspector.act(Action::SkipEpisodes);
    assert!(settle(device, &mut inspector, &mut player).contains("episode 101,"));
    inspector.act(Action::SkipEpisodes);
    inspector.act(Action::Step);
    assert!(settle(device, &mut inspector, &mut player).contains("episode 105,"));

    assert_eq!(inspector.open(&Link::parse("agents=0")).len(), 1);
    device.workers()[0].fail("a sudden end");
    device.retry();
    assert_eq!(settle(device, &mut inspector, &mut player), "Forager 1, episode 1, step 1");
    assert_eq!(*player.playback.settings(), small());
}

#[test]
fn each_edges_account_adds_up_with_what_it_forgot() {
    let device = TestDevice::new();
    let settings = Settings { damping: 0.001, ..small() };
    let (mut inspector, mut player) = (Inspector::untrained(device, settings), Player::new(device));
    for action in [Action::SkipEpisodes, Action::WalkUntilPaid, Action::Step, Action::WalkUntilPaid]
    {
        inspector.act(action);
    }
    device.deliver();
    let (mut meals, mut most_forgotten) = (0, 0.0_f64);
    while let Some(step) = inspector.update(&mut player) {
        meals += u32::from(step.report.paid);
        for edge in step.memory.glowing() {
            let [glow, before, forgotten, after] = step.account_of(edge);
            let gained = if step.report.paid { glow } else { 0.0 };
            assert!((before - forgotten + gained - after).abs() < 1e-4, "{edge:?}");
            most_forgotten = most_forgotten.max(forgotten);
        }
    }
    assert!(meals > 0 && most_forgotten > 1e-3, "{meals} meals, {most_forgotten}");
}
