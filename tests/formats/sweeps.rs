use std::collections::HashSet;

use foraging_lab::files::{Link, read_sweep, write_sweep};
use foraging_lab::study::{Axis, Run, Sweep};

use crate::links::bare;
use crate::saved_on_windows;

pub const SAMPLE: &str = include_str!("../samples/sweep-v1.toml");

pub fn sweep(file: &str) -> Sweep {
    read_sweep(file.as_bytes()).unwrap()
}

fn runs(sweep: &Sweep) -> Vec<Run> {
    sweep.runs().collect()
}

#[test]
fn files_saved_on_windows_are_the_same_sweep() {
    assert_eq!(sweep(SAMPLE).run_count(), 12);
    for bytes in saved_on_windows(SAMPLE) {
        assert_eq!(read_sweep(&bytes), Ok(sweep(SAMPLE)));
    }
}

#[test]
fn ranges_include_both_ends_and_have_no_rounding_dust() {
    let values = |text| {
        Axis::parse_typed("visual_range", text)
            .unwrap()
            .values
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(values("2..5"), "2 3 4 5");
    assert_eq!(values("0 .. 0.7 : 0.1"), "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7");
    assert_eq!(values("1..6:2"), "1 3 5");
    assert_eq!(values("0, 6..7:0,5; 9,5"), "0 6 6.5 7 9.5");
    assert_eq!(values("2,4,6"), "2 4 6");
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    for (file, cause) in [
        ("", "empty"),
        ("repeats = ", "line 1"),
        ("repeat = 4", "unknown key “repeat” (did you mean repeats?)"),
        ("agents = 4", "belongs under [settings] or [vary]"),
        ("repeats = 0", "repeats must be a whole number from 1"),
        ("version = 3", "format version 3"),
        ("[settings]\nseed = 3", "belongs at the top"),
        ("[settings]\ntag_tmie = 3", "did you mean tag_time?"),
        ("[settings]\nagents = [1, 2]", "a list belongs under [vary]"),
        ("[settings]\nagents = 3\n[vary]\nagents = [1, 2]", "under both"),
        ("[vary]\nvisual_range = \"11..2\"", "“11..2” is reversed"),
        ("[vary]\nvisual_range = \"2..11:0\"", "must be above 0"),
        ("[vary]\nvisual_range = \"2...11\"", "not a range"),
        ("[vary]\nvisual_range = \"2,5\"", "two values or one"),
        ("[vary]\nvisual_range = []", "no values"),
        ("[vary]\nvisual_range = [2, \"1..3\"]", "2 is listed twice"),
        ("[vary]\nagents = \"0..3\"", "agents must be a whole number from 1"),
        ("[vary]\nagents = \"1..3:0.5\"", "not “1.5”"),
        ("[vary]\nbox = [50, 10]", "at the grid point box = 10: visual_range must be"),
        ("[vary]\ndamping = \"0..1:1e-300\"", "more than 1000000 runs"),
        ("repeats = 11\n[vary]\nagents = \"1..1000\"\ntargets = \"1..100\"", "1100000 runs"),
    ] {
        let message = read_sweep(file.as_bytes()).unwrap_err();
        assert!(message.contains(cause), "{file}: {message}");
    }
}

#[test]
fn written_files_and_links_give_the_same_runs() {
    for file in [
        SAMPLE,
        "seed = 4294967295",
        "[settings]\nbox = 10\ndamping = 1e-7\n[vary]\nvisual_range = \"0..5:0.1\"",
        "[vary]\nvisual_range = [2, 5]\nglow = [0.25]",
        "[settings]\ncone_half_width = 22.5\n[vary]\nrules = [\"paper\", \"rl_opts\"]",
    ] {
        let original = sweep(file);
        assert_eq!(runs(&sweep(&write_sweep(&original))), runs(&original), "{file}");
        assert_eq!(
            runs(&bare(&Link::to_sweep(&original).to_string()).sweep().unwrap()),
            runs(&original),
            "{file}"
        );
    }
}

#[test]
fn a_wider_grid_with_more_repeats_has_the_same_runs_and_more() {
    let keys =
        |file| sweep(file).runs().map(|run| (run.key(), run.settings.seed)).collect::<HashSet<_>>();
    let narrow = keys("repeats = 2\n[settings]\ntag_time = 9\n[vary]\nvisual_range = [4, 8]");
    let wide = keys("repeats = 3\n[vary]\ntag_time = [3, 9]\nvisual_range = \"2..8:2.0\"");
    assert!(narrow.len() == 4 && narrow.is_subset(&wide));
    assert!(narrow.is_disjoint(&keys("seed = 2\nrepeats = 2\n[vary]\nvisual_range = [4, 8]")));
}

#[test]
fn repeats_never_share_a_seed() {
    assert_eq!(
        sweep("repeats = 200000").runs().map(|run| run.settings.seed).collect::<HashSet<_>>().len(),
        200_000
    );
}

#[test]
fn coarse_points_come_first() {
    let order: Vec<_> = sweep("repeats = 2\n[vary]\ntag_time = \"0..8\"")
        .runs()
        .map(|run| (run.settings.tag_time, run.repeat))
        .collect();
    assert_eq!(
        order[..10],
        [(0, 1), (8, 1), (4, 1), (2, 1), (6, 1), (1, 1), (3, 1), (5, 1), (7, 1), (0, 2)]
    );
}

#[test]
fn runs_give_back_their_sweep() {
    for file in [
        SAMPLE,
        "[vary]\nrules = [\"paper\", \"rl_opts\"]",
        "[settings]\nrules = \"rl_opts\"\n[vary]\ncone_half_width = [22.5, 45]",
    ] {
        let keys = |sweep: &Sweep| sweep.runs().map(|run| run.key()).collect::<HashSet<_>>();
        assert_eq!(
            keys(&Sweep::covering(&runs(&sweep(file))).unwrap()),
            keys(&sweep(file)),
            "{file}"
        );
    }
}
