use super::device::TestDevice;
use crate::app::handle::WorkerHandle;
use crate::app::messages::{Command, Program, Watch};
use crate::app::report::{CURVE_POINTS, Report};
use crate::app::requests::{Compute, Save};
use crate::files::{Content, Opened};
use crate::settings::Settings;
use crate::study::{RunResult, Sweep, Training};

pub fn small() -> Settings {
    Settings { agents: 6, episodes: 300, steps: 60, seed: 3, ..Settings::default() }
}

pub fn fingerprint_of(settings: &Settings) -> String {
    let mut training = Training::new(settings);
    training.finish();
    training.policies().fingerprint()
}

pub fn running(settings: Settings) -> (&'static TestDevice, WorkerHandle) {
    let device = TestDevice::new();
    let worker = WorkerHandle::start(device, Program::Lab);
    worker.send(Command::Train(settings));
    worker.send(Command::SetRunning(true));
    device.deliver();
    (device, worker)
}

pub fn last_report(worker: &WorkerHandle) -> Report {
    *worker.take_news().report.expect("a report")
}

#[test]
fn slices_pauses_and_watching_change_no_result() {
    let (device, worker) = running(small());
    let mut slices = 0;
    while device.work() {
        slices += 1;
        worker.send(Command::SetRunning(false));
        device.reply(&worker, Watch { steps: 5, skip: 20, ..Watch::default() });
        worker.send(Command::SetRunning(true));
    }
    assert!(slices > 3, "only {slices} slices");
    let report = last_report(&worker);
    assert_eq!(report.fingerprint, fingerprint_of(&small()));
    assert!(report.efficiency_curve.len() <= CURVE_POINTS);
}

#[test]
fn a_slow_device_reports_no_more_often_and_a_pause_brings_the_page_up_to_date() {
    let settings = Settings { steps: 5, ..small() };
    let (device, worker) = running(settings);
    device.workers()[0].tick.set(5.25);
    let reports = (0..200).filter(|_| device.work() && worker.take_news().report.is_some()).count();

    // Every other slice stops in mid-episode.
    for _ in 0..4 {
        worker.send(Command::SetRunning(true));
        for _ in 0..3 {
            device.work();
        }
        worker.send(Command::SetRunning(false));
        let file = device.reply(&worker, Save { as_shown: false }).unwrap();
        let Content::Run(run) = Opened::read("", &file.bytes).unwrap().content else { panic!() };
        let episodes = Training::resume(*run).episodes_done();
        let report = last_report(&worker);
        assert_eq!(report.episodes_done, episodes);
        assert_eq!(report.fingerprint, fingerprint_of(&Settings { episodes, ..settings }));
        assert!(reports < episodes as usize / 2, "{reports} reports in {episodes} episodes");
    }
}

#[test]
fn it_works_only_while_running_and_awake_and_rests_when_it_is_throttled() {
    let (device, worker) = running(small());
    for (command, rest) in [
        (Command::Sleep(true), None),
        (Command::Sleep(false), Some(0)),
        (Command::Throttle(true), Some(200)),
        (Command::SetRunning(false), None),
    ] {
        worker.send(command);
        device.deliver();
        assert_eq!(device.workers()[0].worker.borrow().rest_before_slice(), rest);
    }
    worker.take_news();
    assert!(!device.work() && worker.take_news().progress.is_none());
}

#[test]
fn the_end_never_moves_to_before_what_is_done() {
    let (device, worker) = running(small());
    device.work();
    worker.send(Command::SetEpisodes(1));
    device.finish();
    let report = last_report(&worker);
    assert!((2..300).contains(&report.episodes_done));
    let episodes = report.episodes_done;
    assert_eq!(report.fingerprint, fingerprint_of(&Settings { episodes, ..small() }));
}

#[test]
fn a_run_is_autosaved_when_it_stops_and_only_if_it_has_changed() {
    let (device, worker) = running(small());
    worker.send(Command::StartAutosaving);
    device.work();
    assert!(worker.take_news().autosave.is_none());
    for is_saved in [true, false] {
        worker.send(Command::SetRunning(false));
        device.deliver();
        assert_eq!(worker.take_news().autosave.is_some(), is_saved);
    }
}

#[test]
fn a_run_of_a_sweep_gives_the_commands_result_whatever_its_settings() {
    let device = TestDevice::new();
    let worker = WorkerHandle::start(device, Program::Full);
    let changes = [("rules", "rl_opts"), ("across_edges", "yes"), ("learner_fraction", "0.5")];
    for settings in [small(), small().with(changes).unwrap()] {
        let run = Sweep { settings, evaluation_runs: 2, ..Sweep::default() }.runs().next().unwrap();
        let mut reply = worker.ask(Compute(run));
        device.finish();
        assert_eq!(reply.take().unwrap().0, RunResult::compute(&run, |_| ()));
    }
}
