use super::screen::Screen;
use super::worker::small;
use crate::app::arena::Source;
use crate::model::FixedPolicy;

fn step_by_step() -> Screen {
    let mut screen = Screen::frozen(&small(), FixedPolicy::Follow.table());
    screen.player.playback.layers.time_lapse = false;
    screen.steps_in(10, 16.0);
    screen
}

#[test]
fn it_keeps_its_speed_at_any_frame_rate_and_does_not_jump_after_a_gap() {
    let mut screen = step_by_step();
    for rate in [30, 60, 144] {
        let steps = screen.steps_in(2 * rate, 1000.0 / f64::from(rate));
        assert!((29..=31).contains(&steps), "{steps} steps at {rate} frames a second");
    }
    assert!(screen.steps_in(1, 60_000.0) <= 2);
}

#[test]
fn a_paused_arena_asks_for_nothing_and_has_nothing_to_draw() {
    let mut screen = step_by_step();
    screen.player.playback.is_playing = false;
    screen.steps_in(10, 16.0);
    screen.player.playback.take_change();
    assert_eq!(screen.steps_in(10, 16.0), 0);
    assert!(!screen.player.is_waiting() && !screen.player.playback.take_change());
}

#[test]
fn a_late_answer_about_an_earlier_world_is_dropped() {
    let mut screen = step_by_step();
    screen.player.playback.skip_ahead(50);
    screen.frame(16.0);
    screen.player.play(&small(), Source::Tables(vec![FixedPolicy::Uniform.table()]));
    screen.frame(16.0);
    assert!(screen.player.playback.moment().is_none());
    screen.frame(16.0);
    assert_eq!(screen.player.playback.moment().unwrap().step, 0);
    assert_eq!(screen.device.workers().len(), 1);
}

#[test]
fn it_plays_on_in_a_new_world_after_its_worker_has_failed() {
    let mut screen = step_by_step();
    screen.steps_in(100, 50.0);
    screen.device.workers()[0].fail("a sudden end");
    screen.steps_in(100, 50.0);
    screen.device.retry();
    screen.device.deliver();
    screen.frame(0.0);
    assert_eq!(screen.step(), 0);
    assert!((14..=15).contains(&screen.steps_in(20, 50.0)));
}
