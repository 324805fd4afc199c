//! What the Slurm script asks for, and what a cluster may refuse.

use std::fs;

use crate::{Outcome, succeed};

fn slurm(sweep: &str, flags: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("s.toml"), sweep).unwrap();
    succeed(folder.path(), &format!("slurm s.toml --out study {flags}"))
}

fn megabytes(sweep: &str, flags: &str) -> u32 {
    let script = slurm(sweep, flags).out;
    let request = script.lines().find_map(|line| line.strip_prefix("#SBATCH --mem="));
    request.unwrap().strip_suffix('M').unwrap().parse().unwrap()
}

#[test]
fn a_task_asks_for_memory_by_its_populations_and_cores() {
    let large = "repeats = 80\n[settings]\nagents = 10000\ntargets = 100000\nbox = 1000";
    assert!((256..=512).contains(&megabytes("repeats = 40", "")));
    assert!((512..=1024).contains(&megabytes(large, "")));
    assert!(megabytes(large, "--jobs 4") > 2 * megabytes(large, ""));
}

#[test]
fn too_many_tasks_for_most_clusters_get_a_warning() {
    let sweep = "repeats = 3000";
    let Outcome { out, err, .. } = slurm(sweep, "--tasks 2000");
    assert!(out.contains("--array=1-2000\n"));
    assert!(err.contains("MaxArraySize") && err.contains("--tasks 1000 --jobs 2"), "{err}");
    assert_eq!(slurm(sweep, "--tasks 1000").err, "");
    assert_eq!(slurm("repeats = 30", "--tasks 2000").err, "");
}

#[test]
fn a_long_time_gets_a_warning_whose_advice_works() {
    let log = slurm("repeats = 10000", "").err;
    assert!(log.contains("asks for 36 hours") && log.contains("--tasks 40"), "{log}");
    assert_eq!(slurm("repeats = 10000", "--tasks 40").err, "");

    let long_runs = "repeats = 10000\n[settings]\nepisodes = 1000000";
    let log = slurm(long_runs, "").err;
    assert!(log.contains("--tasks 1000 --jobs 5"), "{log}");
    assert_eq!(slurm(long_runs, "--tasks 1000 --jobs 5").err, "");

    let log = slurm("[settings]\nagents = 1000\nepisodes = 1000000", "").err;
    assert!(log.contains("more tasks will not help"), "{log}");
}

#[test]
fn a_range_that_falls_short_is_pointed_out_before_the_work() {
    let log = slurm("[vary]\ntag_time = \"1..6:2\"", "").err;
    assert_eq!(log, "warning: s.toml: the range “1..6:2” of tag_time stops at 5, short of 6\n");
}
