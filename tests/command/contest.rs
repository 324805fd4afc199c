use std::path::Path;

use crate::{assert_refused, command, json, outcome, succeed};

const CONTEST: &str =
    "contest --residents ballistic --rivals follow --steps 500 --runs 12 --seed 1";

#[test]
fn a_contest_has_the_same_bits_on_any_number_of_cores() {
    let on = |threads: &str| {
        let mut command = command(Path::new("."), &format!("{CONTEST} --rival-count 10 --json"));
        outcome(command.env("RAYON_NUM_THREADS", threads)).out
    };
    assert_eq!(on("1"), on("5"));
    let report: serde_json::Value = serde_json::from_str(&on("2")).unwrap();
    let [residents, rivals, advantage] =
        ["residents", "rivals", "advantage"].map(|key| report[key]["mean"].as_f64().unwrap());
    assert!((rivals - residents - advantage).abs() < 1e-12 && residents > 0.0);
    assert!(report["advantage"]["sem"].as_f64().unwrap() > 0.0);
}

#[test]
fn flags_come_first_then_the_residents_settings_and_never_the_rivals() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    succeed(here, "train --agents 8 --targets 30 --steps 200 --episodes 2 --save a.json");
    succeed(here, "train --agents 5 --near-range 2 --steps 100 --episodes 2 --save b.json");
    let report = json(
        here,
        "contest --residents a.json --rivals b.json --rival-count 7 --targets 40 --runs 2",
    );
    let settings = ["agents", "targets", "steps"].map(|name| report["settings"][name].as_u64());
    assert_eq!(settings, [Some(8), Some(40), Some(200)]);
    assert_eq!(report["resident_count"], 1);
}

#[test]
fn an_empty_side_and_a_missing_policy_are_named() {
    let here = Path::new(".");
    assert_refused(here, &format!("{CONTEST} --rival-count 0"), "leaves no rivals");
    assert_refused(here, &format!("{CONTEST} --rival-count 50"), "it must be from 1 to 49");
    assert_refused(here, &format!("{CONTEST} --rival-count -1"), "--rival-count");
    assert_refused(here, "contest --residents follow --rivals folow --rival-count 1", "folow is");
    assert_refused(here, "contest --residents - --rivals - --rival-count 1", "standard input");
}
