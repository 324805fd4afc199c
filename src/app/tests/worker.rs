use super::local_worker::LocalWorker;
use crate::app::messages::{Command, Event, Task, Watch};
use crate::app::report::{CURVE_POINTS, Report};
use crate::files::{Content, open, write_result};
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

pub fn running(settings: Settings) -> LocalWorker {
    let mut worker = LocalWorker::default();
    worker.send(Command::Train(settings));
    worker.send(Command::SetRunning(true));
    worker
}

pub fn last_report(events: Vec<Event>) -> Report {
    let mut reports = events.into_iter().filter_map(|event| match event {
        Event::Report(report) => Some(*report),
        _ => None,
    });
    reports.next_back().expect("a report")
}

#[test]
fn slices_pauses_and_watching_change_no_result() {
    let mut worker = running(small());
    let mut slices = 0;
    while worker.worker.rest_before_slice().is_some() {
        slices += 1;
        worker.work();
        worker.send(Command::SetRunning(false));
        worker.send(Command::Watch(Watch { steps: 5, skip: 20, ..Watch::default() }));
        worker.send(Command::SetRunning(true));
    }
    assert!(slices > 3, "only {slices} slices");
    let report = last_report(worker.events());
    assert_eq!(report.fingerprint, fingerprint_of(&small()));
    assert!(report.efficiency_curve.len() <= CURVE_POINTS);
}

#[test]
fn a_slow_device_reports_no_more_often_and_a_pause_brings_the_page_up_to_date() {
    let settings = Settings { steps: 5, ..small() };
    let mut worker = running(settings);
    worker.slow_down();
    let events = (0..200).flat_map(|_| worker.work());
    let reports = events.filter(|event| matches!(event, Event::Report(_))).count();

    // Every other slice stops in mid-episode.
    for _ in 0..4 {
        worker.send(Command::SetRunning(true));
        for _ in 0..3 {
            worker.work_unheard();
        }
        worker.send(Command::SetRunning(false));
        worker.send(Command::Save(1));
        let events = worker.events();
        let Some(Event::RunFile(_, _, file)) = events.last() else { panic!("no run file") };
        let Content::Run(run) = open("saved", file).unwrap().content else { panic!() };
        let episodes = Training::resume(*run).episodes_done();
        let report = last_report(events);
        assert_eq!(report.episodes_done, episodes);
        assert_eq!(report.fingerprint, fingerprint_of(&Settings { episodes, ..settings }));
        assert!(reports < episodes as usize / 2, "{reports} reports in {episodes} episodes");
    }
}

#[test]
fn it_works_only_while_running_and_awake_and_rests_when_it_gives_way() {
    let mut worker = running(small());
    for (command, rest) in [
        (Command::Sleep(true), None),
        (Command::Sleep(false), Some(0)),
        (Command::GiveWay(true), Some(200)),
        (Command::SetRunning(false), None),
    ] {
        worker.send(command);
        assert_eq!(worker.worker.rest_before_slice(), rest);
    }
    worker.events();
    assert!(worker.work().is_empty());
}

#[test]
fn the_end_never_moves_to_before_what_is_done() {
    let mut worker = running(small());
    worker.work();
    worker.send(Command::SetEpisodes(1));
    let report = last_report(worker.finish());
    assert!((2..300).contains(&report.episodes_done));
    let episodes = report.episodes_done;
    assert_eq!(report.fingerprint, fingerprint_of(&Settings { episodes, ..small() }));
}

#[test]
fn a_run_is_autosaved_when_it_stops_and_only_if_it_has_changed() {
    let saves = |events: Vec<Event>| {
        events.iter().filter(|event| matches!(event, Event::Autosave(..))).count()
    };
    let mut worker = running(small());
    worker.send(Command::StartAutosaving);
    assert_eq!(saves(worker.work()), 0);
    for expected in [1, 0] {
        worker.send(Command::SetRunning(false));
        assert_eq!(saves(worker.events()), expected);
    }
}

#[test]
fn a_run_of_a_sweep_gives_the_commands_result() {
    let sweep = Sweep { settings: small(), evaluation_runs: 2, ..Sweep::default() };
    let run = sweep.runs().next().unwrap();
    let mut worker = LocalWorker::default();
    worker.send(Task::Compute(run));
    let Some(Event::Computed(line)) = worker.finish().pop() else { panic!("no result") };
    assert_eq!(line, write_result(&RunResult::compute(&run, |_| ())));
}
