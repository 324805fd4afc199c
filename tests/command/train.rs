use std::path::Path;

use serde_json::json;

use crate::{assert_refused, json, succeed};

fn here() -> &'static Path {
    Path::new(".")
}

#[test]
fn train_reports_its_documented_keys() {
    let report =
        json(here(), "train --episodes 8 --steps 500 --visual-range 7,5 --rules rl_opts --seed 3");
    assert_eq!(
        (&report["settings"]["visual_range"], &report["settings"]["cone_half_width"]),
        (&json!(7.5), &json!(45))
    );
    let curve: Vec<f64> = serde_json::from_value(report["curve"].clone()).unwrap();
    assert_eq!(
        (curve.len(), report["efficiency"].as_f64()),
        (8, Some((curve[6] + curve[7]) / 2.0))
    );
    for sight in ["none", "unrewarded", "rewarded"] {
        assert_eq!(report["policy"][sight].as_array().unwrap().len(), 50);
    }
}

#[test]
fn the_summary_gives_the_flags_that_repeat_a_run_with_a_drawn_seed() {
    let first = succeed(here(), "train --episodes 2 --steps 200");
    let flags = first.out.lines().next().unwrap().strip_prefix("Settings").unwrap();
    assert!(first.err.is_empty() && first.out.contains("Fingerprint"));
    assert_eq!(succeed(here(), &format!("train {flags}")).out, first.out);
}

#[test]
fn evaluate_reports_means_and_errors() {
    let report = json(here(), "evaluate --policy Follow --runs 4 --seed 1");
    assert_eq!(
        (&report["policy"]["none"][0], &report["policy"]["rewarded"][49]),
        (&json!(0.0), &json!(1.0))
    );
    for key in ["efficiency", "clark_evans", "dense_fraction"] {
        assert!(report[key]["mean"].as_f64().unwrap() > report[key]["sem"].as_f64().unwrap());
    }
}

#[test]
fn what_is_undefined_is_null() {
    let report = json(here(), "evaluate --policy uniform --runs 1 --agents 1 --targets 0 --seed 1");
    assert_eq!(report["clark_evans"], json!({"mean": null, "sem": null}));
    assert_eq!(report["efficiency"], json!({"mean": 0.0, "sem": null}));
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    assert_refused(
        here(),
        "train --agents -1",
        "--agents: agents must be a whole number from 1 to 10000",
    );
    assert_refused(
        here(),
        "train --box 10",
        "--visual-range: visual_range must be a number from 0 to half the box (5)",
    );
    assert_refused(here(), "train --visual-rnage 3", "--visual-range");
    assert_refused(here(), "evaluate --policy folow", "folow");
    assert_refused(here(), "evaluate --policy follow --runs 0", "--runs");
}
