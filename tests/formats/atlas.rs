//! The precomputed results that ship with the page and the command.

use std::collections::HashSet;

use foraging_lab::files::{Study, read_records, read_study};
use foraging_lab::model::ENGINE_VERSION;
use foraging_lab::settings::{Choice, RuleSet, Settings};
use foraging_lab::study::{Figure, Results, Run, RunResult, claims};

fn atlas() -> Results {
    read_records(include_bytes!("../../www/atlas/results.jsonl")).map(Result::unwrap).collect()
}

fn planned_runs() -> Vec<Run> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/www/atlas"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let sweeps = files.filter(|path| path.extension().is_some_and(|end| end == "toml"));
    let runs = |path| match read_study(&std::fs::read(path).unwrap()).unwrap() {
        Study::Sweep(sweep) => sweep.runs().collect::<Vec<_>>(),
        Study::FiniteSize(study) => study.runs().collect(),
    };
    sweeps.flat_map(runs).collect()
}

#[test]
fn the_atlas_has_all_that_its_files_plan() {
    let atlas = atlas();
    assert_eq!(planned_runs().iter().filter(|run| !atlas.contains(run)).count(), 0);
    let Ok(Study::FiniteSize(study)) = read_study(include_bytes!("../../www/atlas/8.toml")) else {
        panic!()
    };
    assert!(
        study
            .scans()
            .all(|scan| atlas.starts_of(&scan).is_some_and(|starts| starts.scan() == scan))
    );
}

#[test]
fn a_stored_run_retrains_to_the_same_result() {
    let atlas = atlas();
    let stored = atlas
        .at(&Settings { agents: 25, depletion_time: 2, visual_range: 10.0, ..Settings::default() })
        .results[0];
    assert_eq!(&RunResult::compute(&stored.run, |_| ()), stored);
}

#[test]
fn every_result_is_a_full_length_run_of_a_sweep_file() {
    let planned: HashSet<u64> = planned_runs().iter().map(Run::key).collect();
    for result in atlas().all() {
        assert!(
            planned.contains(&result.run.key())
                && result.engine == ENGINE_VERSION
                && result.run.settings.episodes == 10_000
        );
    }
}

#[test]
fn the_sweep_files_plan_every_run_of_every_figure() {
    let planned: HashSet<u64> = planned_runs().iter().map(Run::key).collect();
    for &figure in Figure::ALL {
        let rule_sets = &RuleSet::ALL[..1 + usize::from(figure.has_both_rule_sets())];
        let grids = rule_sets.iter().flat_map(|&rule_set| figure.grids(rule_set));
        assert!(
            grids.flat_map(|grid| grid.runs()).all(|run| planned.contains(&run.key())),
            "{figure:?}"
        );
    }
}

#[test]
fn verdicts_come_from_the_results() {
    let verdict = |results: Results| claims(&results)[1].verdict();
    let without_a_jump = atlas()
        .all()
        .iter()
        .map(|result| RunResult { efficiency: 0.03, ..result.clone() })
        .collect();
    assert_eq!(
        [verdict(without_a_jump), verdict(Results::default())],
        ["Does not hold", "Not computed yet"]
    );
}
