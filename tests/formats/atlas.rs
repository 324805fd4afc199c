//! The precomputed results that ship with the page and the command.

use std::collections::{BTreeMap, HashSet};
use std::sync::LazyLock;

use foraging_lab::files::{Study, read_entries, read_study};
use foraging_lab::model::ENGINE_VERSION;
use foraging_lab::paper::{
    Comparison, Figure, Part, Question, Reading, Recipe, Verdict, cause_of, claims, game_sweep,
    glow_sweep, onset, quick_sweep, studies_as_run, there_and_back_sweep,
};
use foraging_lab::plot::figure_charts;
use foraging_lab::settings::{Choice, RuleSet, Settings};
use foraging_lab::study::{Entry, Quantity, Results, Run, RunResult, blind_point};

const PACK: &str = include_str!("../../www/atlas/results.jsonl");

static ENTRIES: LazyLock<Vec<Entry>> =
    LazyLock::new(|| read_entries(PACK.as_bytes()).map(Result::unwrap).collect());

pub fn atlas() -> &'static Results {
    static ATLAS: LazyLock<Results> = LazyLock::new(|| ENTRIES.iter().cloned().collect());
    &ATLAS
}

fn plans() -> BTreeMap<String, Study> {
    let mut plans = BTreeMap::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/www/atlas")).unwrap() {
        let file = file.unwrap();
        let name = file.file_name().into_string().unwrap();
        if name.ends_with(".toml") {
            plans.insert(name, read_study(&std::fs::read(file.path()).unwrap()).unwrap());
        }
    }
    plans
}

fn planned_runs() -> Vec<Run> {
    let runs = |study| match study {
        Study::Sweep(sweep) => sweep.runs().collect::<Vec<_>>(),
        Study::FiniteSize(study) => study.runs().collect(),
    };
    plans().into_values().flat_map(runs).collect()
}

/// Every figure in every way that the page offers.
fn recipes() -> Vec<Recipe> {
    let mut recipes = Vec::new();
    for &figure in Figure::ALL {
        recipes.extend(Reading::ALL.iter().map(|&reading| Recipe::new(figure, reading)));
        if figure.has_both_rule_sets() {
            recipes.push(Recipe::with_rules(figure, RuleSet::RlOpts));
        }
    }
    recipes.dedup();
    recipes
}

#[test]
fn the_atlas_has_all_that_its_files_plan() {
    let is_done = |study: &Study| match study {
        Study::Sweep(sweep) => sweep.runs().all(|run| atlas().contains(&run)),
        Study::FiniteSize(study) => study.scans().all(|scan| {
            let starts = atlas().starts_of_under(study.protocol(), &scan);
            atlas().contains(&scan.run) && starts.is_some_and(|starts| starts.scan() == scan)
        }),
    };
    // The pictures of the studies of why say how many of their trainings they have.
    for (name, study) in plans().into_iter().filter(|(name, _)| !name.starts_with("why-")) {
        assert!(is_done(&study), "scripts/atlas computes what {name} lacks");
    }
}

#[test]
fn the_files_of_figure_8_as_run_plan_the_authors_grids() {
    let files = ["8-as_run-wide.toml", "8-as_run-fine.toml"].map(|name| plans()[name].clone());
    for (file, recipe) in files.iter().zip(studies_as_run()) {
        let Study::FiniteSize(file) = file else { panic!("it is a plain sweep") };
        assert!(file.scans().eq(recipe.scans()));
    }
}

#[test]
fn the_files_of_the_studies_of_why_plan_their_sweeps() {
    for (name, sweep) in
        [("why-there-and-back.toml", there_and_back_sweep()), ("why-glow.toml", glow_sweep())]
    {
        let Study::Sweep(file) = plans()[name].clone() else { panic!("it is no plain sweep") };
        assert!(file.runs().eq(sweep.runs()), "{name}");
    }
}

#[test]
fn figure_8_as_run_has_a_depletion_time_of_five_and_a_target_for_each_agent() {
    for starts in atlas().starts_under(Reading::AsRun.protocol()) {
        let settings = starts.run.settings;
        assert_eq!((settings.depletion_time, settings.targets), (5, settings.agents));
    }
}

#[test]
fn as_run_both_sides_of_every_jump_and_onset_are_planned_three_times() {
    let planned: HashSet<u64> = planned_runs().iter().map(Run::key).collect();
    for &figure in Figure::ALL.iter().filter(|figure| figure.has_two_readings()) {
        for grid in Recipe::new(figure, Reading::AsRun).grids() {
            for row in grid.rows() {
                let means =
                    |points: &[Settings], quantity| atlas().means(points, quantity).unwrap();
                let first_after = match figure {
                    Figure::Density => None,
                    Figure::Efficiency | Figure::EfficiencyByTagTime | Figure::Policies => {
                        let blind = means(&[blind_point(&row[0])], Quantity::Efficiency)[0];
                        means(&row, Quantity::Efficiency).iter().position(|eta| eta / blind >= 1.2)
                    }
                    _ => onset(means(&row, Quantity::ClarkEvans)),
                };
                for point in first_after.map_or(&[][..], |place| &row[place - 1..=place]) {
                    let is_planned = planned.contains(&grid.run(*point, 3).key());
                    assert!(is_planned, "Fig. {}: {}", figure.name(), grid.describe(point));
                }
            }
        }
    }
}

#[test]
fn the_index_gives_each_figure_all_that_it_needs_in_under_a_megabyte() {
    let lines: Vec<&str> = PACK.lines().collect();
    let index: BTreeMap<&str, Vec<usize>> = include_str!("../../www/atlas/index.txt")
        .lines()
        .map(|line| {
            let mut words = line.split(' ');
            (words.next().unwrap(), words.map(|it| it.parse::<usize>().unwrap() - 1).collect())
        })
        .collect();
    for (number, entry) in ENTRIES.iter().enumerate() {
        let is_listed = index[Part::of_entry(entry).file_name().as_str()].contains(&number);
        assert!(is_listed, "scripts/atlas --pack-only updates the index");
    }
    for recipe in recipes() {
        let parts = Part::of_figure(recipe);
        let numbers = || parts.iter().flat_map(|part| &index[part.file_name().as_str()]);
        let bytes: usize = numbers().map(|&number| lines[number].len() + 1).sum();
        assert!(bytes < 1_000_000, "{recipe:?} needs {bytes} bytes");
        let own: Results = numbers().map(|&number| ENTRIES[number].clone()).collect();
        let shown = |results| {
            let data = figure_charts(recipe, &recipe.grids(), results, 5.0).sheet.data();
            let verdict = Verdict::of(recipe, results);
            let cause = verdict.as_ref().and_then(|it| cause_of(&it.checks, recipe, results));
            let agreement = Comparison::of(recipe, results).map(|it| it.summary(results));
            (data, verdict, cause, agreement)
        };
        assert!(shown(&own) == shown(atlas()), "{recipe:?}");
    }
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
    let beyond = beyond.chain(there_and_back_sweep().runs()).chain(glow_sweep().runs());
    let beyond: HashSet<u64> = beyond.map(|run| run.key()).collect();
    for result in atlas().all() {
        let key = result.run.key();
        assert!(planned.contains(&key) && result.engine == ENGINE_VERSION);
        let settings = Settings { seed: 0, ..result.run.settings }.normalised();
        let is_for_teaching = quick_sweep()
            .points()
            .chain(game_sweep().points())
            .any(|point| Settings { seed: 0, ..point }.normalised() == settings);
        assert!(settings.episodes == 10_000 || beyond.contains(&key) || is_for_teaching);
    }
}

#[test]
fn the_sweep_files_plan_every_run_of_every_figure() {
    let planned: HashSet<u64> = planned_runs().iter().map(Run::key).collect();
    for recipe in recipes() {
        let mut runs = recipe.grids().into_iter().flat_map(|grid| grid.runs());
        assert!(runs.all(|run| planned.contains(&run.key())), "{recipe:?}");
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
        let answer = question.answer(atlas).unwrap();
        assert!(answer.contains('±') && !answer.contains('{'), "{answer}");
        assert!(question.grid(RuleSet::Paper).points().any(|point| point == question.example()));
        assert_eq!(question.answer(&Results::default()), None);
    }
}
