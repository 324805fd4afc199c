use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::{assert_refused, command, json, succeed};

const SHORT: &str = "--steps 400 --seed 5";

#[test]
fn resuming_gives_the_same_report_as_never_stopping() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    succeed(here, &format!("train {SHORT} --episodes 3 --save run.json"));
    assert_eq!(
        json(here, "train --resume run.json --episodes 8 --save run.json"),
        json(here, &format!("train {SHORT} --episodes 8"))
    );
    assert_refused(here, "train --resume run.json --episodes 7", "it has 8 episodes already");
    assert_refused(here, "train --resume run.json --agents 9", "it has agents = 50");
}

#[test]
#[cfg(unix)]
fn ctrl_c_saves() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    crate::signals::let_through(signal_hook::consts::SIGINT);
    let mut running = command(here, &format!("train {SHORT} --episodes 1000000 --save run.json"))
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut log = BufReader::new(running.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(log.next().unwrap().starts_with("Saving to"));
    Command::new("sh").args(["-c", &format!("kill -INT {}", running.id())]).status().unwrap();
    let done: u32 = log.next().unwrap().split([' ', '.']).nth(3).unwrap().parse().unwrap();
    assert_eq!(running.wait().unwrap().code(), Some(130));
    let total = format!("--episodes {}", done + 2);
    assert_eq!(
        json(here, &format!("train --resume run.json {total}")),
        json(here, &format!("train {SHORT} {total}"))
    );
}

#[test]
fn every_kind_of_policy_is_evaluated_and_trained_from() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    let trained = json(here, &format!("train {SHORT} --agents 6 --episodes 5 --save run.json"))["policy"]["none"][0].as_f64().unwrap();
    let h_matrix = succeed(here, "export run.json --as h_matrix").out;
    succeed(here, "export run.json --as policy --out table.csv --decimal-comma");
    for policy in ["run.json", h_matrix.trim(), "table.csv"] {
        for command in [
            "evaluate --runs 1 --policy",
            "train --episodes 1 --steps 1 --targets 0 --damping 0 --start-from",
        ] {
            let report = json(here, &format!("{command} {policy} --agents 12"));
            assert!(
                (report["policy"]["none"][0].as_f64().unwrap() - trained).abs() < 2e-6,
                "{command} {policy}"
            );
        }
    }
}

#[test]
fn skipping_gives_the_later_rows_of_the_same_trajectories() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    succeed(here, &format!("train {SHORT} --agents 6 --episodes 2 --save run.json"));
    let rows = |flags: &str| -> Vec<String> {
        let csv = succeed(here, &format!("export run.json --as trajectories --out - {flags}")).out;
        // The last column names the source in whichever row is first.
        csv.lines().map(|line| line.rsplit_once(',').unwrap().0.into()).collect()
    };
    let (all, later) = (rows(""), rows("--skip 150"));
    assert_eq!(later[0], "step,agent,x,y,counter,sight,tagged,paid");
    assert_eq!(later[1..=250 * 6], all[1 + 150 * 6..]);
    assert!(later.len() == all.len() && later[later.len() - 1].starts_with("550,6,"));
    assert_refused(here, "export run.json --as curves --skip 5", "only for --as trajectories");
    assert_refused(here, "export run.json --as trajectories --skip -1", "--skip");
    assert_refused(here, "export run.json --as trajectories --skip 4000000000", "--skip");
}

#[test]
fn bad_files_and_paths_are_found_before_any_work() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    fs::write(here.join("empty.csv"), "").unwrap();
    fs::File::create(here.join("huge.npy")).unwrap().set_len(300 << 20).unwrap();
    assert_refused(
        here,
        "train --episodes 1000000 --save missing/run.json",
        "cannot write missing/run.json",
    );
    assert_refused(here, "train --episodes 1000000 --save .", "cannot write");
    assert_refused(here, "evaluate --policy empty.csv", "empty.csv: it is empty");
    assert_refused(here, "train --resume huge.npy", "huge.npy: it is larger than 256 MB");
}
