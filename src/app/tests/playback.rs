use super::local_worker::LocalWorker;
use super::worker::small;
use crate::app::arena::Playback;
use crate::app::messages::{Command, Event, StepBatch};
use crate::model::FixedPolicy;

struct Screen {
    playback: Playback,
    worker: LocalWorker,
    time: f64,
}

impl Screen {
    fn new() -> Self {
        let mut worker = LocalWorker::default();
        worker.send(Command::Show(small(), vec![FixedPolicy::Follow.table()]));
        let mut playback = Playback::default();
        playback.reset(&small());
        playback.is_playing = true;
        playback.steps_per_second = 15.0;
        let mut screen = Self { playback, worker, time: 0.0 };
        screen.steps_in(10, 16.0);
        screen
    }

    fn answer(&mut self) -> Option<StepBatch> {
        self.worker.send(Command::Watch(self.playback.request()?));
        let Some(Event::Steps(batch)) = self.worker.events().pop() else { panic!("no steps") };
        Some(batch)
    }

    fn step(&self) -> u32 {
        self.playback.moment().map_or(0, |moment| moment.step)
    }

    fn steps_in(&mut self, frames: u32, milliseconds: f64) -> u32 {
        let before = self.step();
        for _ in 0..frames {
            self.time += milliseconds;
            self.playback.frame(self.time);
            if let Some(batch) = self.answer() {
                self.playback.receive(batch);
            }
        }
        self.step() - before
    }
}

#[test]
fn it_keeps_its_speed_at_any_frame_rate_and_does_not_jump_after_a_gap() {
    let mut screen = Screen::new();
    for rate in [30, 60, 144] {
        let steps = screen.steps_in(2 * rate, 1000.0 / f64::from(rate));
        assert!((29..=31).contains(&steps), "{steps} steps at {rate} frames a second");
    }
    assert!(screen.steps_in(1, 60_000.0) <= 2);
}

#[test]
fn a_paused_arena_asks_for_nothing_and_has_nothing_to_draw() {
    let mut screen = Screen::new();
    screen.playback.is_playing = false;
    screen.steps_in(10, 16.0);
    screen.playback.take_change();
    assert_eq!(screen.steps_in(10, 16.0), 0);
    assert!(screen.playback.request().is_none() && !screen.playback.take_change());
}

#[test]
fn a_late_answer_about_an_earlier_world_is_dropped() {
    let mut screen = Screen::new();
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
