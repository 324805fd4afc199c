//! The precomputed results that ship with the page and the command.

use std::collections::HashSet;

use foraging_lab::files::{Study, read_records, read_study};
use foraging_lab::model::ENGINE_VERSION;
use foraging_lab::settings::{Choice, RuleSet, Settings};
use foraging_lab::study::{Figure, Question, Results, Run, RunResult, claims};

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
fn the_atlas_has_every_run_that_its_files_plan() {
    let atlas = atlas();
    assert_eq!(planned_runs().iter().filter(|run| !atlas.contains(run)).count(), 0);
}

#[test]
fn the_finite_size_study_has_all_that_its_file_plans() {
    let atlas = atlas();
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
fn every_result_is_planned_and_those_of_the_paper_have_its_full_length() {
    let planned: HashSet<u64> = planned_runs().iter().map(Run::key).collect();
    let beyond = Question::ALL.iter().flat_map(|question| question.grid(RuleSet::Paper).runs());
    let beyond: HashSet<u64> = beyond.map(|run| run.key()).collect();
    for result in atlas().all() {
        let key = result.run.key();
        assert!(planned.contains(&key) && result.engine == ENGINE_VERSION);
        assert!(result.run.settings.episodes == 10_000 || beyond.contains(&key));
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
        .map(|result| {
            let mut flat = result.clone();
            flat.efficiency = 0.03;
            flat
        })
        .collect();
    assert_eq!(
        [verdict(without_a_jump), verdict(Results::default())],
        ["Does not hold", "Not computed yet"]
    );
}

#[test]
fn every_open_question_is_answered_from_the_results() {
    let atlas = atlas();
    for question in Question::ALL {
        let answer = question.answer(&atlas).unwrap();
        assert!(answer.contains('±') && !answer.contains('{'), "{answer}");
        assert!(question.grid(RuleSet::Paper).points().any(|point| point == question.example()));
        assert_eq!(question.answer(&Results::default()), None);
    }
}
