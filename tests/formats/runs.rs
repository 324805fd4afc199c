use foraging_lab::files::{Content, CsvStyle, Export, open, write_run};
use foraging_lab::model::Policies;
use foraging_lab::settings::Settings;
use foraging_lab::study::{History, SavedRun, Training};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{saved_on_windows, seeded};

const SAMPLE: &str = include_str!("../samples/run-v1.json");

fn read(bytes: &[u8]) -> Result<SavedRun, String> {
    match open("run.json", bytes)?.content {
        Content::Run(run) => Ok(*run),
        _ => Err("another kind".into()),
    }
}

pub fn sample() -> SavedRun {
    read(SAMPLE.as_bytes()).unwrap()
}

fn finished(mut training: Training) -> Vec<u8> {
    training.finish();
    write_run(&training.save())
}

#[test]
fn the_stored_sample_is_what_its_settings_give_today() {
    for bytes in saved_on_windows(SAMPLE) {
        assert_eq!(write_run(&read(&bytes).unwrap()), finished(Training::new(&sample().settings)));
    }
}

#[test]
fn a_bad_run_file_is_refused_with_its_cause() {
    for (text, cause) in [
        (String::new(), "it is empty"),
        (SAMPLE[..900].into(), "it is cut off"),
        (SAMPLE.replace("\"version\":1", "\"version\":2"), "newer release"),
        (
            SAMPLE.replace("\"agents\":3", "\"agents\":10000"),
            "h_excess does not hold 3000000 numbers",
        ),
        (SAMPLE.replace("\"agents\":3", "\"agents\":0"), "agents must be"),
        (SAMPLE.replace("\"h_scale\":0.9", "\"h_scale\":0.8"), "do not match its fingerprint"),
        (SAMPLE.replace("\"episodes\":4", "\"episodes\":3"), "curves do not fit"),
        (
            include_str!("../samples/results-v1.jsonl").lines().next().unwrap().into(),
            "a sweep's result",
        ),
        ("{\"cells\": []}".into(), "not a run file"),
    ] {
        let message = read(text.as_bytes()).err().unwrap();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn another_engines_run_opens_with_a_warning() {
    assert!(
        open("", SAMPLE.replace("\"engine\":1", "\"engine\":0").as_bytes())
            .unwrap()
            .note
            .contains("engine version 0")
    );
}

#[test]
fn the_largest_run_saves_and_reopens() {
    let settings = Settings { agents: 10_000, episodes: 1_000_000, ..Settings::default() };
    let curve: Vec<f64> = (1..=1_000_000).map(|episode| 1.0 / f64::from(episode)).collect();
    let history = History { clark_evans_curve: curve.clone(), curve, ..History::default() };
    let run = SavedRun {
        settings,
        policies: Policies::from_h(10_000, 3, |agent, k, _| [1.5 + agent as f64, 1.5 + k as f64]),
        history,
    };
    let bytes = write_run(&run);
    let reopened = read(&bytes).unwrap();
    assert!(bytes.len() < 100 << 20 && reopened.history == run.history);
    assert_eq!(reopened.policies.fingerprint(), run.policies.fingerprint());
}

#[test]
fn exports_record_their_run_and_keep_names_as_text() {
    let mut run = sample();
    run.history.started_from = Some("=1+1\";\n,x".into());
    for (kind, header, rows) in [
        (Export::Policy, "counter;none;", 50),
        (Export::Curves, "episode;efficiency;", 4),
        (Export::Trajectories, "step;agent;x;y;", 1800),
    ] {
        let bytes = kind.of(&run, CsvStyle::European).1;
        let records: Vec<_> = csv::ReaderBuilder::new()
            .delimiter(b';')
            .from_reader(&bytes[..])
            .into_records()
            .map(Result::unwrap)
            .collect();
        let source = records[0].iter().next_back().unwrap();
        assert!(
            bytes.starts_with(header.as_bytes())
                && records.len() == rows
                && records[1][2].contains(',')
        );
        assert!(
            source.starts_with("Foraging Lab #view=lab&agents=3&")
                && source.contains("seed=11")
                && source.ends_with("from =1+1\";\n,x")
        );
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn stopping_at_any_step_and_resuming_gives_the_same_bits(
        seed: u32,
        agents in 1..20u32,
        damping in select(vec![0.0, 1e-5, 0.03, 1.0]),
        glow in select(vec![0.001, 0.1, 1.0]),
        beyond in select(vec!["", "learner_fraction=0.5 second_fraction=0.5 near_range=3", "patches=2 target_speed=0.3 ramp_length=2"]),
        slices in prop::collection::vec(1..400u32, 0..9),
    ) {
        let settings = Settings { seed, agents, damping, glow, episodes: 6, steps: 350, ..Settings::default() };
        let settings = settings.with(beyond.split_whitespace().map(|pair| pair.split_once('=').unwrap())).unwrap();
        let mut training = Training::new(&settings);
        for steps in slices { training.advance(steps); }
        let resumed = Training::resume(read(&write_run(&training.save())).unwrap());
        prop_assert!(finished(resumed) == finished(Training::new(&settings)));
    }
}
