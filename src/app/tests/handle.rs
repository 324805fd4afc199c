use super::device::TestDevice;
use super::worker::{fingerprint_of, last_report, running, small};
use crate::app::handle::{SECONDS_BETWEEN_CHECKS, WorkerHandle};
use crate::app::messages::{Command, FromWorker, Program, Watch, encode};
use crate::app::pool::{Pool, worker_count};
use crate::app::requests::{Compute, Request, Save, TimeTrial};
use crate::app::worker::Worker;
use crate::study::{Run, Sweep};

fn skip(steps: u32) -> Watch {
    Watch { skip: steps, ..Watch::default() }
}

/// The seconds after which its only worker is given up, if that is within an hour.
fn seconds_until_silence(device: &TestDevice, is_tab_hidden: bool) -> Option<f64> {
    let connection = device.workers()[0].connection.upgrade().unwrap();
    let checks = (1..=720).find(|_| {
        connection.borrow_mut().check_on_worker(is_tab_hidden);
        device.deliver();
        !device.failures.borrow().is_empty()
    });
    checks.map(|checks| f64::from(checks) * SECONDS_BETWEEN_CHECKS)
}

fn five_runs() -> Vec<Run> {
    Sweep { settings: small(), repeats: 5, evaluation_runs: 1, ..Sweep::default() }.runs().collect()
}

#[test]
fn each_reply_reaches_its_own_request_once_and_a_cancelled_one_nobody() {
    let (device, worker) = running(small());
    let [mut first, cancelled, mut third] = [10, 20, 30].map(|steps| worker.ask(skip(steps)));
    let mut file = worker.ask(Save { as_shown: false });
    drop(cancelled);
    device.deliver();
    assert_eq!(file.take().unwrap().unwrap().name, "run-seed-3-episode-0.json");
    let steps =
        [&mut third, &mut first].map(|reply| reply.take().unwrap().unwrap().moments[0].step);
    assert_eq!(steps, [60, 10]);
    assert!(first.take().is_none() && !first.is_waiting());
}

#[test]
fn a_retry_repeats_the_latest_commands_and_what_is_unanswered_but_not_what_was_cancelled() {
    let (device, worker) = running(small());
    device.reply(&worker, skip(5));
    worker.send(Command::SetEpisodes(10));
    worker.send(Command::SetEpisodes(20));
    drop(worker.ask(skip(100)));
    let mut unanswered = worker.ask(skip(7));
    device.workers()[0].fail("a sudden end");
    assert!(worker.has_failed() && device.workers().is_empty());
    device.retry();
    device.finish();
    assert_eq!(unanswered.take().unwrap().unwrap().moments[0].step, 7);
    let settings = crate::settings::Settings { episodes: 20, ..small() };
    assert_eq!(last_report(&worker).fingerprint, fingerprint_of(&settings));
}

#[test]
fn a_worker_that_stops_answering_is_noticed_but_not_an_idle_one_nor_one_in_a_hidden_tab() {
    let (device, worker) = running(small());
    assert_eq!(seconds_until_silence(device, false), None);
    device.workers()[0].is_stuck.set(true);
    assert_eq!(seconds_until_silence(device, true), None);
    assert_eq!(seconds_until_silence(device, false), Some(35.0));
    assert_eq!(worker.failure().as_deref(), Some("it has stopped answering"));
}

#[test]
fn a_download_and_a_long_stretch_of_work_are_given_more_time() {
    let device = TestDevice::new();
    let _loading = WorkerHandle::start(device, Program::Lab);
    device.workers()[0].is_stuck.set(true);
    assert_eq!(seconds_until_silence(device, false), Some(95.0));

    let (device, _busy) = running(small());
    device.workers()[0].is_stuck.set(true);
    let connection = device.workers()[0].connection.upgrade().unwrap();
    assert!(!connection.borrow_mut().receive(&encode(&FromWorker::Alive { busy_seconds: 60.0 })));
    assert_eq!(seconds_until_silence(device, false), Some(635.0));
}

#[test]
fn a_message_that_cannot_be_read_is_a_failure_at_either_end() {
    let (device, worker) = running(small());
    let local = device.workers().remove(0);
    let request = encode(&TimeTrial(small()).into_message(crate::app::messages::RequestId(1)));
    assert!(Worker::default().receive_for_lab(&request, &*local).is_err());
    local.connection.upgrade().unwrap().borrow_mut().receive(&[200, 200]);
    assert_eq!(worker.failure().as_deref(), Some("one of its messages could not be read"));
}

#[test]
fn a_debounced_pool_starts_no_worker_until_it_has_lasted() {
    let device = TestDevice::new();
    let new_pool = || Pool::new(device, [TimeTrial(small())]).debounced(500.0);
    for _ in 0..10 {
        let mut pool = new_pool();
        pool.update();
        device.wait(400.0);
        pool.update();
    }
    assert_eq!(device.launches.get(), 0);
    let mut pool = new_pool();
    device.repeat(3, || {
        pool.update();
        device.wait(500.0);
    });
    assert!(device.launches.get() == 1 && pool.is_finished());
}

#[test]
fn a_pool_does_each_request_once_with_few_workers_and_nothing_during_a_pause() {
    let device = TestDevice::new();
    let mut pool = Pool::new(device, five_runs().into_iter().map(Compute)).with_workers(2);
    pool.update();
    device.work();
    pool.set_paused(true);
    device.finish();
    assert!(pool.update().is_empty() && pool.work_in_progress() > 0.0);
    pool.set_paused(false);
    let mut done = Vec::new();
    device.repeat(4, || done.extend(pool.update().into_iter().map(|(_, reply)| reply.0.run)));
    assert_eq!(done, five_runs());
    assert!(device.launches.get() == 2 && device.workers().is_empty());
}

#[test]
fn a_large_machine_keeps_a_core_for_the_page() {
    assert_eq!([0, 2, 4, 8, 128].map(worker_count), [1, 2, 4, 7, 32]);
}
