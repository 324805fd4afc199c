use super::atlas::ATLAS;
use super::device::TestDevice;
use super::saved_runs::wait;
use super::worker::small;
use crate::app::handle::WorkerHandle;
use crate::app::messages::Program;
use crate::app::requests::ReadSweep;
use crate::app::sweep::plan::two_axes_of;
use crate::app::sweep::{Action, Opened, Sweeper, kept};
use crate::files::{Link, read_sweep, results_table};
use crate::paper::quick_sweep;
use crate::study::{Axis, RunResult, Sweep};

fn plan(repeats: u32) -> Sweep {
    Sweep { settings: small(), repeats, evaluation_runs: 1, ..Sweep::default() }
}

fn planned(repeats: u32) -> (&'static TestDevice, Sweeper) {
    let device = TestDevice::new();
    let mut sweeper = Sweeper::new(device, "");
    sweeper.take_stored(Vec::new());
    sweeper.set_plan(Some(plan(repeats)));
    (device, sweeper)
}

/// The runs that are done, and the button's label.
fn state(sweeper: &mut Sweeper) -> (usize, &'static str) {
    sweeper.redraw();
    (sweeper.tally.runs_done, sweeper.status().button)
}

#[test]
fn a_sweep_pauses_resumes_gives_the_commands_table_and_is_reused_by_a_larger_one() {
    let (device, mut sweeper) = planned(5);
    assert_eq!(state(&mut sweeper), (0, "Start"));
    sweeper.act(Action::StartOrPause);
    device.repeat(1, || sweeper.update());
    sweeper.act(Action::StartOrPause);
    device.repeat(3, || sweeper.update());
    assert_eq!(state(&mut sweeper), (3, "Resume"));
    sweeper.act(Action::StartOrPause);
    device.repeat(2, || sweeper.update());
    assert!(state(&mut sweeper).0 == 5 && sweeper.status().is_done && device.workers().is_empty());
    let results: Vec<_> = plan(5).runs().map(|run| RunResult::compute(&run, |_| ())).collect();
    assert_eq!(sweeper.act(Action::DownloadTable).unwrap().text, results_table(&results));
    sweeper.set_plan(Some(plan(7)));
    assert_eq!(state(&mut sweeper), (5, "Resume"));
}

#[test]
fn the_time_left_counts_runs_in_progress_and_leaves_out_pauses() {
    let (device, mut sweeper) = planned(6);
    sweeper.act(Action::StartOrPause);
    device.repeat(1, || sweeper.update());
    device.wait(10_000.0);
    sweeper.act(Action::StartOrPause);
    device.wait(600_000.0);
    sweeper.update();
    sweeper.redraw();
    let status = sweeper.status();
    assert!(status.share_done == 0.5 && status.text.contains("10 s"), "{}", status.text);
}

#[test]
fn a_refused_plan_cannot_start_and_a_failure_ends_the_work() {
    let (device, mut sweeper) = planned(2);
    sweeper.set_plan(None);
    sweeper.act(Action::StartOrPause);
    assert!(!sweeper.is_started() && sweeper.act(Action::DownloadPlan).is_none());
    assert_eq!([false, true].map(|is_typing| sweeper.can_start(is_typing)), [false, true]);
    sweeper.set_plan(Some(plan(2)));
    sweeper.act(Action::StartOrPause);
    sweeper.update();
    device.workers()[1].fail("a sudden end");
    sweeper.update();
    assert!(state(&mut sweeper) == (0, "Start") && device.workers().is_empty());
}

#[test]
fn results_that_storage_refuses_are_offered_again_with_the_next_unless_they_are_forgotten() {
    let (device, mut sweeper) = planned(4);
    sweeper.act(Action::StartOrPause);
    device.repeat(2, || sweeper.update());
    let first = sweeper.take_unsaved().unwrap();
    sweeper.note_saved(first);
    assert!(sweeper.take_unsaved().is_none());
    sweeper.update();
    let all = sweeper.take_unsaved().unwrap();
    assert_eq!(all.len(), 4);
    sweeper.act(Action::ForgetResults);
    sweeper.note_saved(all);
    sweeper.act(Action::StartOrPause);
    device.repeat(2, || sweeper.update());
    assert_eq!(sweeper.take_unsaved().unwrap().len(), 3);
}

#[test]
fn the_example_shows_the_atlas_until_it_starts_and_the_link_holds_the_plots_options() {
    let mut sweeper = Sweeper::new(TestDevice::new(), "");
    sweeper.open(Link::parse("show=Clark_Evans&as=heatmap")).unwrap();
    assert!(sweeper.link().to_string().ends_with("&show=clark_evans&as=heatmap"));
    sweeper.frame();
    assert_eq!(sweeper.redraw().0.spots.len(), 13);
    assert_eq!(sweeper.result_at(12).unwrap().run.settings.visual_range, 12.0);
    sweeper.act(Action::StartOrPause);
    sweeper.frame();
    assert!(sweeper.redraw().1.ends_with("with 0 runs done") && sweeper.result_at(12).is_none());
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
    let device = TestDevice::new();
    let worker = WorkerHandle::start(device, Program::Full);
    let answer = device.reply(&worker, ReadSweep(sweep_file.into())).map_err(|it| it.to_string());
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

/// The results of the example's first runs.
fn first_results(count: usize) -> Vec<RunResult> {
    quick_sweep().runs().take(count).map(|run| ATLAS.of_run(&run).unwrap().clone()).collect()
}

#[test]
fn the_last_plan_that_was_started_returns_and_every_stored_result_is_listed() {
    let (device, mut sweeper) = planned(2);
    assert_eq!(sweeper.note_plan(""), None);
    sweeper.act(Action::StartOrPause);
    device.repeat(2, || sweeper.update());
    let note =
        sweeper.note_plan(include_str!("../../../tests/samples/sweeps-note-v1.txt")).unwrap();
    assert_eq!(kept::plans(&format!("{note}\n#view=sweep&vary=nonsense")).count(), 2);

    let mut later = Sweeper::new(device, &note);
    later.take_stored([sweeper.take_unsaved().unwrap(), first_results(5)].concat());
    assert_eq!((later.link(), state(&mut later).0), (sweeper.link(), 2));
    let labels =
        |note: &str| later.list_kept(note).into_iter().map(|it| it.label).collect::<Vec<_>>();
    let [own, example] = labels(&note).try_into().unwrap();
    assert!(own.ends_with(": 2 of 2 runs") && example.ends_with(": 5 of 26 runs"), "{example}");
    // An earlier release noted no plans.
    let [own, example] = labels("").try_into().unwrap();
    assert!(
        own.ends_with(": 2 runs")
            && example.starts_with("visual range, ")
            && example.ends_with(": 5 runs")
    );
}

#[test]
fn opened_results_do_not_pass_for_a_whole_sweep() {
    for (note, runs) in [(String::new(), 5), (kept::with_plan("", &quick_sweep()), 26)] {
        let (_, mut sweeper) = planned(1);
        let mut opened = Opened::default();
        opened.results = first_results(5);
        sweeper.take_opened(&mut opened, &note);
        assert_eq!((state(&mut sweeper).0, sweeper.tally.runs), (5, runs));
        assert_eq!(sweeper.status().text.contains("do not say how large"), note.is_empty());
    }
}

#[test]
fn a_sweeps_own_table_is_one_fault_that_says_what_to_open() {
    let mut opened = Opened::default();
    wait(opened.read_results(
        "sweep.csv",
        results_table(&first_results(12)).as_bytes(),
        async || (),
    ));
    let advice = "sweep.csv is a table, which cannot be opened again. Open the file that “Results” downloads.";
    assert_eq!(opened.fault_summary(), advice);
}

#[test]
fn a_heatmaps_numbers_rise_however_they_were_listed() {
    let (_, mut sweeper) = planned(1);
    sweeper.take_stored(first_results(13));
    let axes = vec![Axis::parse("visual_range", ["10", "2", "6"]).unwrap()];
    sweeper.set_plan(Some(Sweep { axes, ..quick_sweep() }));
    sweeper.set_option("heatmap");
    let range_of = |id| sweeper.result_at(id).unwrap().run.settings.visual_range;
    let ranges: Vec<f64> = (0..3).map(range_of).collect();
    let places: Vec<f64> = sweeper.redraw().0.spots.iter().map(|spot| spot.at[0]).collect();
    assert_eq!((ranges, places), (vec![10.0, 2.0, 6.0], vec![2.0, 0.0, 1.0]));
}
