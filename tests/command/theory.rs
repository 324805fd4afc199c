use std::fs;
use std::path::Path;

use crate::{assert_refused, json, succeed};

const STUDY: &str = include_str!("../samples/size-study-v1.toml");
const AT_EACH_RANGE: &str = include_str!("../samples/size-study-v2.toml");

#[test]
fn the_formulas_come_as_json_with_the_reason_for_each_null() {
    let here = Path::new(".");
    let report = json(here, "theory --depletion-time 11 --reactive-length 8 --detection-length 3");
    let number = |key: &str| (report[key].as_f64().unwrap() * 100.0).round() / 100.0;
    assert_eq!(
        ["crossover", "mean_free_path", "single_time", "collective_time"].map(number),
        [7.23, 25.0, 24.27, 63.12]
    );
    let report = json(here, "theory --reactive-length 5");
    assert!(
        report["collective_time"].is_null()
            && report["undefined"]["collective_time"].as_str().unwrap().contains("negative")
    );
    assert_eq!(
        report["failed_assumptions"],
        serde_json::json!([
            "the search starts inside the detection circle (τ < λ)",
            "the targets are not dilute (τ or λ is over half of b)"
        ])
    );
    assert!(
        succeed(here, "theory --reactive-length 5 --targets 0")
            .out
            .contains("undefined: there are no targets")
    );
    assert_refused(here, "theory --reactive-length -1", "from 0 up");
    assert_refused(here, "theory --reactive-length 5 --walks 10", "inside the detection circle");
}

#[test]
fn a_size_study_is_the_same_however_it_is_sharded_resumed_or_extended() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    fs::write(here.join("study.toml"), STUDY).unwrap();
    fs::write(here.join("fewer.toml"), STUDY.replace("= 2\n\"3\" = 3", "= 1")).unwrap();
    succeed(here, "sweep study.toml --out whole");
    let whole = succeed(here, "pack whole").out;
    fs::write(here.join("stored.jsonl"), include_str!("../samples/starts-v1.jsonl")).unwrap();
    assert_eq!(succeed(here, "pack stored.jsonl").out, whole);
    for shard in 1..=5 {
        succeed(here, &format!("sweep study.toml --out shard{shard} --shard {shard}/5 --jobs 1"));
    }
    assert_eq!(succeed(here, "pack shard3 shard1 shard2 shard5 shard4").out, whole);
    succeed(here, "sweep fewer.toml --out grown");
    let trainings: Vec<_> = here
        .join("grown/trainings")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    fs::write(&trainings[0], "{").unwrap();
    assert!(
        succeed(here, "sweep study.toml --out grown").err.contains("cut off; it is trained again")
    );
    assert_eq!(succeed(here, "pack grown").out, whole);
    assert!(
        succeed(here, "sweep study.toml --out grown").err.contains("18 scans: 18 already done")
    );
    assert!(succeed(here, "slurm study.toml --out grown --tasks 99").out.contains("--array=1-18"));
    assert_eq!(succeed(here, "table grown").out.lines().count(), 7);
    succeed(here, "figure 8 --from grown --out 8.csv");
    assert!(
        fs::read_to_string(here.join("8.csv"))
            .unwrap()
            .contains("(b) share with m > 0,N_a = 32,5,")
    );
}

#[test]
fn a_study_that_trains_at_each_range_is_the_same_however_it_is_sharded_or_extended() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    fs::write(here.join("study.toml"), AT_EACH_RANGE).unwrap();
    fs::write(here.join("fewer.toml"), AT_EACH_RANGE.replace("= 2\n\"3\" = 3", "= 1")).unwrap();
    succeed(here, "sweep study.toml --out whole");
    let whole = succeed(here, "pack whole").out;
    fs::write(here.join("stored.jsonl"), include_str!("../samples/starts-v2.jsonl")).unwrap();
    assert_eq!(succeed(here, "pack stored.jsonl").out, whole);
    assert_eq!(succeed(here, "table whole").out.lines().count(), 1 + 2 * 2 * 3);
    for line in whole.lines().filter(|line| line.contains("dense_agents")) {
        let starts: serde_json::Value = serde_json::from_str(line).unwrap();
        assert_eq!(starts["visual_range"].as_f64(), starts["settings"]["visual_range"].as_f64());
        assert!(starts["version"] == 2 && starts["trained"] == "at_each_range");
    }

    assert!(succeed(here, "slurm study.toml --out parts --tasks 5").out.contains("--array=1-5"));
    for shard in [4, 1, 5, 3, 2] {
        succeed(here, &format!("sweep study.toml --out parts --shard {shard}/5"));
    }
    assert_eq!(succeed(here, "pack parts").out, whole);
    succeed(here, "sweep fewer.toml --out grown");
    succeed(here, "sweep study.toml --out grown");
    assert_eq!(succeed(here, "pack grown").out, whole);
    let again = succeed(here, "sweep study.toml --out grown").err;
    assert!(again.contains("12 scans: 12 already done"), "{again}");

    let figure = succeed(here, "figure 8 --from grown --out - --format csv").out;
    assert!(figure.contains("(b) share with m > 0,N_a = 32,5,") && figure.contains("of 200 steps"));
    assert_refused(here, "figure 8 --reading as_written --from grown --out 8.csv", "no results");
}

#[test]
fn the_two_kinds_of_study_share_a_folder_and_not_their_starts() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    for study in [STUDY, AT_EACH_RANGE] {
        fs::write(here.join("study.toml"), study).unwrap();
        succeed(here, "sweep study.toml --out both");
    }
    let pack = succeed(here, "pack both").out;
    let stored =
        [include_str!("../samples/starts-v1.jsonl"), include_str!("../samples/starts-v2.jsonl")];
    fs::write(here.join("stored.jsonl"), stored.concat()).unwrap();
    assert_eq!(succeed(here, "pack stored.jsonl").out, pack);
    assert_eq!(pack.matches("dense_agents").count(), 18 + 12);
}

#[test]
fn a_faulty_study_at_each_range_is_refused_before_any_work() {
    let folder = tempfile::tempdir().unwrap();
    for (from, to, cause) in [
        ("version = 2", "", "needs version = 2"),
        ("at_each_range", "everywhere", "once or at_each_range"),
        ("box = 12", "box = 12\nvisual_range = 5", "cannot be under [settings]"),
        ("1..5:2", "1..7:2", "agents = 8: visual_range must be"),
    ] {
        fs::write(folder.path().join("study.toml"), AT_EACH_RANGE.replace(from, to)).unwrap();
        assert_refused(folder.path(), "sweep study.toml --out study", cause);
    }
}

#[test]
fn a_faulty_size_study_is_refused_before_any_work() {
    let folder = tempfile::tempdir().unwrap();
    for (from, to, cause) in [
        ("[8, 18, 32]", "[2, 8]", "agents = 2: visual_range must be"),
        ("\"3\" = 3", "3.5 = 3", "in quotes"),
        ("\"3\" = 3", "\"3\" = 0", "starts must be a whole number"),
        ("agents = [8", "targets = [8", "must have agents"),
        ("[starts]", "[vary]\ntag_time = [1, 2]\n[starts]", "cannot have [vary]"),
        ("[finite_size]\nagents = [8, 18, 32]", "", "needs both sections"),
    ] {
        fs::write(folder.path().join("study.toml"), STUDY.replace(from, to)).unwrap();
        assert_refused(folder.path(), "sweep study.toml --out study", cause);
    }
}

#[test]
fn a_users_own_walks_make_figure_6() {
    let folder = tempfile::tempdir().unwrap();
    let walks = succeed(folder.path(), "walks --walks 20 --seed 2").out;
    assert!(walks.starts_with(include_str!("../samples/walks-v1.jsonl")));
    fs::write(folder.path().join("walks.jsonl"), walks).unwrap();
    succeed(folder.path(), "figure 6 --from . --out 6.csv");
    assert!(
        fs::read_to_string(folder.path().join("6.csv")).unwrap().contains("20 walks at each point")
    );
    assert_refused(folder.path(), "figure 8 --from . --out 8.csv", "no results for figure 8");
}
