//! Contests between the atlas's loners and followers, and the lines that store them.

use foraging_lab::files::{read_entries, write_entry};
use foraging_lab::measure::Estimate;
use foraging_lab::model::Policies;
use foraging_lab::paper::{Reading, planned_pairings};
use foraging_lab::settings::Settings;
use foraging_lab::study::{Contest, ContestError, Entry, Results};

use crate::atlas::atlas;

const SAMPLE: &str = include_str!("../samples/contests-v1.jsonl");

fn at_range(visual_range: f64) -> Settings {
    Settings { visual_range, ..Reading::AsRun.settings() }
}

fn trained_at(visual_range: f64) -> Policies {
    Policies::shared(1, &atlas().at(&at_range(visual_range)).policy().unwrap().mean)
}

/// The values are meals in 1 000 steps, from an independent program whose errors are at most 0.2.
#[test]
fn loners_and_followers_eat_what_an_independent_program_found() {
    let table = [
        (3.0, [29.6, 29.7], [25.7, 25.8, 26.4, 27.2]),
        (5.0, [29.8, 30.0], [28.6, 29.4, 31.2, 35.7]),
        (6.0, [29.9, 30.2], [30.4, 31.7, 34.3, 41.5]),
        (8.0, [29.8, 30.9], [34.2, 35.7, 39.7, 46.3]),
    ];
    let lies_within = |found: Estimate, [low, high]: [f64; 2]| {
        let slack = 3.5 * found.sem.unwrap().hypot(0.2);
        (low - slack..=high + slack).contains(&found.mean)
    };
    for (range, loners, followers) in table {
        for (count, follower) in [1, 10, 25, 49].into_iter().zip(followers) {
            let contest = Contest::new(&at_range(range), trained_at(5.0), trained_at(8.0), count);
            let found = contest.unwrap().run(150).unwrap();
            assert!(lies_within(found.residents.meals(), loners), "{range} {count}: {found:?}");
            assert!(lies_within(found.rivals.meals(), [follower; 2]), "{range} {count}: {found:?}");
        }
    }
}

#[test]
fn two_equal_policies_show_no_advantage() {
    // With two kinds, a fixed choice of rivals would favour one side.
    let two_kinds = Settings { second_fraction: 0.5, second_range: 1.0, ..at_range(8.0) };
    for (settings, count) in [(at_range(6.0), 1), (at_range(8.0), 25), (two_kinds, 10)] {
        let contest = Contest::new(&settings, trained_at(8.0), trained_at(8.0), count).unwrap();
        let advantage = contest.run(100).unwrap().advantage;
        assert!(advantage.mean.abs() < 3.0 * advantage.sem.unwrap(), "{count}: {advantage:?}");
    }
}

#[test]
fn neither_side_may_be_empty() {
    let refusal = |settings: Settings, count| {
        Contest::new(&settings, trained_at(5.0), trained_at(8.0), count).err()
    };
    for count in [0, 50, u32::MAX] {
        let expected = ContestError::EmptySide { rival_count: count, contestants: 50 };
        assert_eq!(refusal(at_range(6.0), count), Some(expected));
    }
    let alone = Settings { agents: 1, ..at_range(6.0) };
    assert_eq!(refusal(alone, 1), Some(ContestError::TooFewAgents(1)));
}

#[test]
fn the_study_covers_the_columns_of_both_maps_with_policies_that_the_atlas_has() {
    let pairings = planned_pairings(atlas());
    assert_eq!(pairings.len(), 20 * 17);
    let default = pairings
        .iter()
        .find(|it| Settings { seed: 0, ..it.settings } == Settings { seed: 0, ..at_range(6.0) });
    let default = default.unwrap();
    assert_eq!([default.residents_trained_at, default.rivals_trained_at], [5.0, 8.0]);
    assert!(pairings.iter().all(|pairing| pairing.contest(atlas(), 1).is_some()));
    assert!(atlas().contests().all(|series| pairings.contains(&series.pairing)));
}

#[test]
fn the_stored_sample_opens_and_is_what_its_contest_gives_today() {
    let entries: Vec<Entry> = read_entries(SAMPLE.as_bytes()).map(Result::unwrap).collect();
    assert_eq!(entries.iter().map(write_entry).collect::<String>(), SAMPLE);
    let results: Results = entries.into_iter().collect();
    let series = results.contests().next().unwrap();
    let stored = series.contests[2];
    let contest = series.pairing.contest(atlas(), stored.rival_count).unwrap();
    let today = contest.run(stored.runs).unwrap();
    assert!((today.rivals.mean / stored.outcome.rivals.mean - 1.0).abs() < 1e-4);
}
