use super::local_worker::LocalWorker;
use super::saved_runs::wait;
use super::worker::small;
use crate::app::messages::{Event, Task};
use crate::app::sweep::plan::two_axes_of;
use crate::app::sweep::{Opened, Queue, worker_count};
use crate::files::read_sweep;
use crate::study::{Axis, Run, Sweep};

fn five_runs() -> Vec<Run> {
    Sweep { settings: small(), repeats: 5, ..Sweep::default() }.runs().collect()
}

#[test]
fn every_run_is_assigned_once_in_order_and_none_during_a_pause() {
    let mut queue = Queue::new(five_runs().into(), 2);
    let mut assigned = Vec::new();
    for worker in [1, 0, 1, 0, 1] {
        queue.set_running(false, 0.0);
        assert!(queue.assign().is_none() && !queue.is_finished());
        queue.set_running(true, 0.0);
        assigned.extend(std::iter::from_fn(|| queue.assign()).map(|(_, run)| run));
        queue.note_finished(worker);
    }
    assert_eq!(assigned, five_runs());
    assert!(queue.is_finished() && queue.work_left() == 0.0);
}

#[test]
fn the_speed_counts_runs_in_progress_and_leaves_out_pauses() {
    let mut queue = Queue::new(five_runs().into(), 1);
    queue.set_running(true, 0.0);
    queue.assign();
    queue.note_progress(0, 800.0);
    assert_eq!(queue.speed(1000.0), None);
    queue.set_running(false, 1000.0);
    queue.set_running(true, 60_000.0);
    assert_eq!(queue.speed(63_000.0), Some(200.0));
}

#[test]
fn a_large_machine_keeps_a_core_for_the_page() {
    assert_eq!([0, 2, 4, 8, 128].map(worker_count), [1, 2, 4, 7, 32]);
}

#[test]
fn a_third_axis_is_held_at_its_first_value_with_a_remark() {
    let axes = ["agents", "targets", "tag_time"].map(|name| Axis::parse(name, ["3..4"]).unwrap());
    let mut remarks = Vec::new();
    let sweep = two_axes_of(Sweep { axes: axes.into(), ..Sweep::default() }, &mut remarks).unwrap();
    assert_eq!((sweep.axes.len(), sweep.settings.tag_time, remarks.len()), (2, 3, 1));
}

#[test]
fn files_are_known_by_their_content_and_only_the_first_faults_are_named() {
    let mut opened = Opened::default();
    let sweep_file = include_bytes!("../../../tests/samples/sweep-v1.toml");
    let mut worker = LocalWorker::default();
    worker.send(Task::ReadSweep(sweep_file.into()));
    let Some(Event::SweepRead(answer)) = worker.events().pop() else { panic!("no answer") };
    assert!(
        Opened::may_be_sweep_file("renamed.txt", sweep_file)
            && opened.take_plan("renamed.txt", answer)
    );
    assert!(opened.sweep.as_ref().unwrap().runs().eq(read_sweep(sweep_file).unwrap().runs()));
    assert!(!opened.take_plan("notes.txt", Err("no TOML".into())) && !opened.has_faults());
    for name in ["a", "b", "c", "d", "e"] {
        wait(opened.read_results(&format!("{name}.json"), b"{", async || ()));
    }
    let summary = opened.fault_summary();
    assert!(summary.contains("c.json") && !summary.contains("d.json"), "{summary}");
}
