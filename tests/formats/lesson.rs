//! The numbers in the lesson's answers, in every language, against the atlas.

use foraging_lab::paper::{Reading, quick_settings};
use foraging_lab::settings::{Depletion, Settings};
use foraging_lab::study::{ContestSeries, Quantity};
use foraging_lab::words::{ENGLISH, entries};

use crate::atlas::atlas;

const LANGUAGES: [&str; 2] = [ENGLISH, include_str!("../../www/words/de.txt")];

/// Compares every number in a text, in order.
fn assert_quotes(key: &str, measured: &[f64]) {
    for file in LANGUAGES {
        let (_, text) = entries(file).find(|entry| entry.0 == key).unwrap();
        let words = text.split(|letter: char| !letter.is_ascii_digit() && !".,".contains(letter));
        let number = |word: &str| word.trim_end_matches(['.', ',']).replace(',', ".").parse().ok();
        let quoted: Vec<f64> = words.filter_map(number).collect();
        assert_eq!(quoted, measured, "{text}");
    }
}

fn in_class(visual_range: f64, quantity: Quantity) -> f64 {
    atlas().at(&Settings { visual_range, ..quick_settings() }).estimate(quantity).unwrap().mean
}

#[test]
fn the_class_experiments_answer_is_the_boards_curve() {
    let meals = |range| (1000.0 * in_class(range, Quantity::Efficiency)).round();
    let index = |range| (10.0 * in_class(range, Quantity::ClarkEvans)).round() / 10.0;
    let first_crowds = (0..=12).map(f64::from).find(|&range| index(range) < 0.8).unwrap();
    let before = [meals(0.0), meals(6.0), 6.0, index(6.0)];
    let jump = [meals(7.0), 7.0, meals(8.0), 8.0, meals(9.0), 9.0];
    let after = [meals(12.0), index(12.0), first_crowds];
    assert_quotes("lesson.answer-experiment", &[&before[..], &jump, &after].concat());
}

#[test]
fn the_answer_on_competition_is_what_the_tour_plays() {
    let [shared, contested] = [Depletion::Cooperative, Depletion::Competitive].map(|depletion| {
        atlas().at(&Settings { visual_range: 10.0, depletion, ..Reading::AsWritten.settings() })
    });
    let meals = [&shared, &contested].map(|it| it.frozen_efficiency().unwrap().meals().mean);
    assert_quotes("lesson.answer-competition", &meals.map(f64::round));
    assert!(contested.estimate(Quantity::ClarkEvans).unwrap().mean > 0.9);
}

#[test]
fn following_pays_in_a_crowd_and_alone_from_the_quoted_ranges_on() {
    let first_gain = |rival_count: u32| {
        let gains = |series: &&ContestSeries| {
            let Settings { targets, depletion_time, visual_range, .. } = series.pairing.settings;
            let contest = series.contests.iter().find(|it| it.rival_count == rival_count).unwrap();
            (targets, depletion_time, visual_range.fract()) == (100, 4, 0.0)
                && contest.outcome.advantage.mean > 0.0
        };
        let ranges = atlas().contests().filter(gains).map(|it| it.pairing.settings.visual_range);
        ranges.fold(f64::INFINITY, f64::min)
    };
    assert_quotes("lesson.answer-why", &[first_gain(49), first_gain(1)]);
}

#[test]
fn the_other_answers_quote_no_number() {
    assert_quotes("lesson.answer-game", &[]);
    assert_quotes("lesson.answer-scatter", &[]);
}

#[test]
fn every_training_of_the_atlas_is_clearly_crowded_or_not_and_fits_a_code() {
    for range in (0..=12).map(f64::from) {
        let sample = atlas().at(&Settings { visual_range: range, ..quick_settings() });
        assert_eq!(sample.results.len(), 4);
        for result in sample.results {
            let expected = if range < 8.0 { 0.9..1.1 } else { 0.2..0.75 };
            assert!(expected.contains(&result.clark_evans().unwrap().mean), "at {range}");
            assert!(result.efficiency < 0.04, "at {range}");
        }
    }
}
