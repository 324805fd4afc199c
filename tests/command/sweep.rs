use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use foraging_lab::files::{read_results, write_result};
use tempfile::TempDir;

use crate::{assert_refused, command, json, outcome, succeed};

const SWEEP: &str = include_str!("../samples/sweep-v1.toml");
const RESULTS: &str = include_str!("../samples/results-v1.jsonl");

/// A folder with the sample sweep as `s.toml` and its results as `sample.jsonl`, and their table.
fn study() -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("s.toml"), SWEEP).unwrap();
    fs::write(folder.path().join("sample.jsonl"), RESULTS).unwrap();
    let table = succeed(folder.path(), "table sample.jsonl").out;
    (folder, table)
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

#[test]
fn the_table_is_the_same_for_any_threads_and_shards() {
    let (study, table) = study();
    let here = study.path();
    succeed(here, "sweep s.toml --out one --jobs 1");
    succeed(here, "sweep s.toml --out many --jobs 5");
    for shard in 1..=5 {
        succeed(here, &format!("sweep s.toml --out part{} --shard {shard}/5", shard % 2));
    }
    assert_eq!(files(&here.join("part0")).len() + files(&here.join("part1")).len(), 12);
    for folders in ["one", "many", "part0 part1", "one many"] {
        assert_eq!(succeed(here, &format!("table {folders}")).out, table, "{folders}");
    }
}

#[test]
fn a_rows_settings_retrain_to_its_fingerprint() {
    let (study, table) = study();
    let cells =
        || table.lines().next().unwrap().split(',').zip(table.lines().last().unwrap().split(','));
    let flags: String = cells()
        .take_while(|(name, _)| *name != "repeat")
        .map(|(name, value)| format!(" --{} {value}", name.replace('_', "-")))
        .collect();
    assert_eq!(
        json(study.path(), &format!("train {flags}"))["fingerprint"],
        cells().find(|(name, _)| *name == "fingerprint").unwrap().1
    );
}

#[test]
fn a_killed_sweep_is_finished_by_the_same_command() {
    let (study, _) = study();
    let here = study.path();
    fs::write(here.join("s.toml"), SWEEP.replace("repeats = 2", "repeats = 15")).unwrap();
    let mut running =
        command(here, "sweep s.toml --out killed").stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(running.stderr.take().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().starts_with("3 of 90 done")));
    running.kill().unwrap();
    running.wait().unwrap();
    let again = succeed(here, "sweep s.toml --out killed").err;
    assert!(!again.contains(" 0 already done") && !again.contains("warning"), "{again}");
    succeed(here, "sweep s.toml --out whole");
    assert_eq!(succeed(here, "table killed").out, succeed(here, "table whole").out);
}

#[test]
#[cfg(unix)]
fn a_full_disk_stops_the_sweep_and_leaves_nothing_half_written() {
    let (study, table) = study();
    let here = study.path();
    succeed(here, "sweep s.toml --out out --shard 1/2");
    // A limit on the size of files makes writes fail half way, as a full disk does.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" sweep s.toml --out out";
    let full = outcome(Command::new("sh").current_dir(here).args([
        "-c",
        script,
        env!("CARGO_BIN_EXE_forage"),
    ]));
    assert!(full.code == Some(1) && full.err.contains("cannot write out/"), "{}", full.err);
    assert_eq!(files(&here.join("out")).len(), 6);
    assert!(succeed(here, "sweep s.toml --out out").err.contains("6 already done, 6 to do"));
    assert_eq!(succeed(here, "table out").out, table);
}

#[test]
fn damaged_results_are_named_and_redone() {
    let (study, table) = study();
    let here = study.path();
    succeed(here, "sweep s.toml --out out");
    let stored = files(&here.join("out"));
    fs::write(&stored[0], "").unwrap();
    fs::write(&stored[1], &fs::read(&stored[1]).unwrap()[..500]).unwrap();
    fs::write(
        &stored[2],
        fs::read_to_string(&stored[2]).unwrap().replace("\"efficiency\":0.0", "\"efficiency\":0.1"),
    )
    .unwrap();
    let log = succeed(here, "sweep s.toml --out out").err;
    assert!(
        stored[..3].iter().all(
            |file| log.contains(&format!("{} is damaged", file.file_name().unwrap().display()))
        ),
        "{log}"
    );
    assert!(log.contains("9 already done, 3 to do"));
    assert_eq!(succeed(here, "table out").out, table);
}

#[test]
fn a_wider_sweep_reuses_a_pack_and_other_settings_are_pointed_out() {
    let (study, _) = study();
    let here = study.path();
    fs::write(
        here.join("wider.toml"),
        SWEEP.replace("2..8:3", "2..11:3").replace("repeats = 2", "repeats = 3"),
    )
    .unwrap();
    assert!(succeed(here, "sweep wider.toml --out .").err.starts_with("24 runs: 12 already done"));
    fs::write(here.join("other.toml"), SWEEP.replace("steps = 300", "steps = 200")).unwrap();
    let log = succeed(here, "sweep other.toml --out .").err;
    assert!(
        log.contains("24 results of other settings") && log.contains("12 runs: 0 already done"),
        "{log}"
    );
}

#[test]
fn another_engines_results_are_never_added_to() {
    let (study, _) = study();
    let mut result = read_results(RESULTS.as_bytes()).next().unwrap().unwrap();
    result.engine = 0;
    fs::write(study.path().join("old.json"), write_result(&result)).unwrap();
    assert_refused(study.path(), "sweep s.toml --out .", "engine version 0");
    assert!(
        succeed(study.path(), "table .").err.contains("1 results are from an engine version other")
    );
}

#[test]
fn bad_input_is_found_before_any_work() {
    let (study, _) = study();
    let here = study.path();
    fs::write(here.join("bad.toml"), SWEEP.replace("2..8:3", "2..30")).unwrap();
    assert_refused(
        here,
        "sweep bad.toml --out out",
        "bad.toml: at the grid point visual_range = 26",
    );
    assert_refused(here, "sweep missing.toml --out out", "missing.toml");
    assert_refused(here, "sweep s.toml --out out --shard 0/3", "I from 1 to N");
    assert_refused(here, "sweep s.toml --out s.toml/out", "cannot make the folder");
    assert_refused(here, "table out", "out");
    assert!(!here.join("out").exists());
}

#[test]
#[cfg(unix)]
fn the_slurm_script_does_the_sweep_whatever_the_folder_is_called() {
    let (study, table) = study();
    let (here, name) = (study.path(), "it's $(a) `b`; \"c\"");
    let script = outcome(command(here, "slurm s.toml --tasks 3 --out").arg(name)).out;
    assert!(script.contains("#SBATCH --array=1-3\n"));
    for task in ["1", "2", "3"] {
        assert_eq!(
            outcome(Command::new("sh").args(["-c", &script]).env("SLURM_ARRAY_TASK_ID", task)).code,
            Some(0)
        );
    }
    assert_eq!(outcome(command(here, "table").arg(name)).out, table);
}
