use super::screen::Screen;
use super::worker::small;
use crate::model::FixedPolicy;

fn step_by_step() -> Screen {
    let mut screen = Screen::frozen(&small(), FixedPolicy::Follow.table());
    screen.playback.layers.time_lapse = false;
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
    screen.playback.is_playing = false;
    screen.steps_in(10, 16.0);
    screen.playback.take_change();
    assert_eq!(screen.steps_in(10, 16.0), 0);
    assert!(screen.playback.request().is_none() && !screen.playback.take_change());
}

#[test]
fn a_late_answer_about_an_earlier_world_is_dropped() {
    let mut screen = step_by_step();
    screen.playback.skip_ahead(50);
    let late = screen.answer().unwrap();
    screen.playback.reset(&small());
    screen.playback.new_world();
    let fresh = screen.answer().unwrap();
    screen.playback.receive(late);
    assert!(screen.playback.moment().is_none());
    screen.playback.receive(fresh);
    assert_eq!(screen.playback.moment().unwrap().step, 0);
}
