use super::atlas::ATLAS;
use super::screen::Screen;
use super::worker::{fingerprint_of, last_report, running, small};
use crate::app::arena::labels::Labels;
use crate::app::arena::{Act, Gesture, Gestures, Source, Tool};
use crate::app::body::{Body, shortest};
use crate::app::messages::{Command, Touch};
use crate::app::requests::ShowEpisode;
use crate::paper::quick_settings;
use crate::settings::Settings;

/// The quick preset's foragers, trained with this visual range and settled in a world of this seed.
fn trained(visual_range: f64, seed: u32) -> Screen {
    let settings = Settings { visual_range, seed, ..quick_settings() };
    let mut screen = Screen::frozen(&settings, ATLAS.at(&settings).policy().unwrap().mean);
    screen.after(8.0);
    screen
}

fn bodies(screen: &Screen) -> &[Body] {
    &screen.player.playback.moment().unwrap().bodies
}

fn distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    shortest(a[0] - b[0]).hypot(shortest(a[1] - b[1]))
}

fn foragers_near(screen: &Screen, at: [f32; 2]) -> usize {
    bodies(screen).iter().filter(|body| distance(body.at, at) < 0.1).count()
}

fn largest_crowd(screen: &Screen) -> [f32; 2] {
    bodies(screen).iter().map(|body| body.at).max_by_key(|&at| foragers_near(screen, at)).unwrap()
}

#[test]
fn on_the_quick_preset_the_arena_starts_spread_out_and_has_crowds_by_episode_900() {
    let settings = Settings { episodes: 900, seed: 1, ..quick_settings() };
    let (device, worker) = running(settings);
    let mut screen = Screen::playing(device, &settings, Source::Worker(&worker));
    let mut indices = Vec::new();
    // A laptop trains about 100 episodes in a second.
    for episode in (10..=900).step_by(10) {
        worker.send(Command::SetEpisodes(episode));
        device.finish();
        indices.push(screen.after(0.1));
    }
    assert!(indices[9] > 0.85 && indices[89] < 0.65, "{indices:.2?}");
}

#[test]
fn scattered_foragers_gather_again_unless_they_are_blind() {
    for seed in 1..=5 {
        let mut screen = trained(10.0, seed);
        screen.player.touch(Touch::ScatterEveryone);
        let [scattered, later] = [1.4, 8.0].map(|seconds| screen.after(seconds));
        assert!(scattered > 0.75 && later < 0.65, "seed {seed}: {scattered} and {later}");
        assert!(screen.steps_in(40, 50.0) < 40, "the time-lapse ends");

        let mut blind = trained(0.0, seed);
        blind.player.touch(Touch::ScatterEveryone);
        assert!(blind.after(9.3) > 0.8, "seed {seed}");
    }
}

#[test]
fn a_sweep_empties_a_crowd_at_once_also_in_a_frozen_arena() {
    let mut screen = trained(10.0, 1);
    screen.player.playback.is_playing = false;
    let crowd = largest_crowd(&screen);
    let before = foragers_near(&screen, crowd);
    screen.player.touch(Touch::Scatter(crowd, 0.15));
    screen.after(0.1);
    assert!(before >= 10 && foragers_near(&screen, crowd) <= 2, "{before} before");
}

#[test]
fn a_crowd_finds_food_that_is_put_down_near_it() {
    let found = (1..=10).filter(|&seed| {
        let mut screen = trained(10.0, seed);
        // Far from every forager, it would lie unnoticed for long.
        let place = largest_crowd(&screen).map(|at| (at + 0.16) % 1.0);
        screen.player.touch(Touch::PutFood(place));
        screen.after(7.0);
        assert_eq!(screen.player.playback.scene().unwrap().targets.len(), 25);
        foragers_near(&screen, place) >= 10
    });
    let found = found.count();
    assert!(found >= 6, "in {found} worlds of 10");
}

#[test]
fn food_can_be_dragged_and_only_so_much_is_added() {
    let mut screen = trained(10.0, 1);
    let food = |screen: &Screen| screen.player.playback.scene().unwrap().targets.to_vec();
    let before = food(&screen);
    screen.player.touch(Touch::TakeFood(before[3], 0.001));
    screen.player.touch(Touch::DragFood([0.25, 0.0]));
    screen.after(0.1);
    let moves: Vec<_> =
        before.iter().zip(food(&screen)).map(|(&a, b)| distance(a, b) > 0.24).collect();
    assert_eq!(moves, (0..20).map(|piece| piece == 3).collect::<Vec<_>>());
    for _ in 0..100 {
        screen.player.touch(Touch::PutFood([0.5; 2]));
    }
    screen.after(0.1);
    assert_eq!(food(&screen).len(), 220);
}

#[test]
fn a_long_drag_does_not_put_the_picture_behind_the_world() {
    let mut screen = trained(10.0, 1);
    screen.player.touch(Touch::TakeFood([0.5; 2], 0.01));
    for _ in 0..200 {
        screen.player.touch(Touch::DragFood([0.001, 0.0]));
        screen.steps_in(1, 16.0);
    }
    screen.player.playback.skip_ahead(1);
    let ahead = screen.steps_in(3, 16.0);
    assert!(ahead < 10, "the world was {ahead} steps ahead");
}

#[test]
fn the_view_drifts_until_its_edges_cut_no_crowd() {
    let mut has_drifted = false;
    for seed in 1..=10 {
        let mut screen = trained(10.0, seed);
        screen.after(5.0);
        let offset = screen.player.playback.scene().unwrap().offset;
        let crowd = largest_crowd(&screen);
        has_drifted |= offset != [0.0; 2];
        let to_edge = [0, 1].map(|axis| shortest(crowd[axis] + offset[axis]).abs());
        assert!(to_edge[0].min(to_edge[1]) > 0.04, "seed {seed}: {to_edge:?}");
    }
    assert!(has_drifted);
}

#[test]
fn whoever_follows_a_forager_sees_each_of_its_steps() {
    let mut screen = trained(10.0, 1);
    screen.player.tool = Tool::Follow;
    screen.player.playback.follow_nearest(bodies(&screen)[7].at);
    screen.player.touch(Touch::ScatterEveryone);
    screen.after(2.0);
    assert!(screen.steps_in(40, 50.0) <= 31 && screen.player.playback.knowledge().is_some());
}

#[test]
fn nothing_that_is_done_in_the_arena_changes_the_training() {
    for settings in [small(), Settings { target_speed: 0.2, targets: 0, ..small() }] {
        let (device, worker) = running(settings);
        let mut screen = Screen::playing(device, &settings, Source::Worker(&worker));
        worker.send(Command::KeepTimeline);
        while device.work() {
            for touch in [
                Touch::ScatterEveryone,
                Touch::Scatter([0.5; 2], 0.3),
                Touch::PutFood([0.2; 2]),
                Touch::TakeFood([0.2; 2], 0.1),
                Touch::DragFood([0.1; 2]),
            ] {
                screen.player.touch(touch);
                screen.after(0.1);
            }
            device.reply(&worker, ShowEpisode(Some(1)));
        }
        assert_eq!(last_report(&worker).fingerprint, fingerprint_of(&settings));
    }
}

#[test]
fn a_finger_that_moves_upright_is_left_to_scroll_and_a_quick_sweep_misses_nothing() {
    let mut finger = Gesture::begin(Tool::Scatter, [0.5, 0.5]);
    assert_eq!(finger.move_to([0.51, 0.6], true), []);
    assert_eq!(finger.move_to([0.8, 0.5], true).len(), 5);
    assert_eq!(finger.end(), None);
    let tap = Gesture::begin(Tool::Food, [0.5; 2]).end();
    assert_eq!(tap, Some(Act::Touch(Touch::PutFood([0.5; 2]))));
}

#[test]
fn a_second_finger_neither_ends_a_swipe_nor_takes_its_food() {
    for (tool, is_own_tap_heard) in [(Tool::Scatter, true), (Tool::Food, false)] {
        let mut gestures = Gestures::default();
        gestures.press(1, tool, [0.1, 0.5]);
        assert!(!gestures.move_to(1, [0.2, 0.5], true).is_empty());
        gestures.press(2, tool, [0.9, 0.9]);
        gestures.press(3, tool, [0.8, 0.9]);
        gestures.cancel(3);
        assert_eq!(gestures.release(2).is_some(), is_own_tap_heard);
        assert_eq!(gestures.move_to(1, [0.25, 0.5], true).len(), 1);
        assert!(gestures.release(1).is_none() && gestures.is_empty());
    }
}

#[test]
fn a_label_gives_way_by_its_length_and_stays_within_the_arena() {
    let mut labels = Labels::new(220.0, 14.0);
    assert_eq!(labels.place("ein anderer Sucher", [80.0, 100.0], 20.0), Some([80.0, 80.0]));
    assert_eq!(labels.place("dieser Sucher", [210.0, 100.0], 20.0), Some([165.4, 120.0]));
    assert_eq!(labels.place("Futter", [130.0, 100.0], 20.0), None);
    assert_eq!(
        labels.place("Futter", [30.0, 215.0], 20.0),
        Some([30.0, 185.0]),
        "above the captions"
    );
}
