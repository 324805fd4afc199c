use foraging_lab::files::{ResultError, read_results, results_table, write_result};
use foraging_lab::measure::PolicySummary;
use foraging_lab::study::{RunResult, Training};
use proptest::prelude::*;

use crate::sweeps::{self, sweep};
use crate::{saved_on_windows, seeded};

const SAMPLE: &str = include_str!("../samples/results-v1.jsonl");

pub fn sample() -> Vec<RunResult> {
    read_results(SAMPLE.as_bytes()).map(Result::unwrap).collect()
}

fn first_line() -> &'static str {
    SAMPLE.lines().next().unwrap()
}

fn faults(text: &str) -> Vec<(usize, ResultError)> {
    read_results(text.as_bytes()).filter_map(Result::err).collect()
}

#[test]
fn the_stored_sample_is_what_its_sweep_gives_today() {
    let mut computed: Vec<_> =
        sweep(sweeps::SAMPLE).runs().map(|run| RunResult::compute(&run, |_| ())).collect();
    computed.sort_by(RunResult::order);
    assert_eq!(computed, sample());
}

#[test]
fn a_result_keeps_the_policy_to_a_thousandth() {
    let result = &sample()[3];
    let mut training = Training::new(&result.run.settings);
    training.finish();
    let exact = PolicySummary::of(training.policies()).mean;
    let kept = result.policy.summary().mean;
    assert!(
        exact.as_flattened().iter().zip(kept.as_flattened()).all(|(a, b)| (a - b).abs() <= 5e-4)
    );
    assert_eq!(training.policies().fingerprint(), result.fingerprint);
}

#[test]
fn saving_again_or_reformatting_changes_nothing() {
    let written: String = sample().iter().map(write_result).collect();
    for bytes in saved_on_windows(&written) {
        assert_eq!(read_results(&bytes).map(Result::unwrap).collect::<Vec<_>>(), sample());
    }
    let pretty = serde_json::to_string_pretty(
        &serde_json::from_str::<serde_json::Value>(first_line()).unwrap(),
    )
    .unwrap();
    assert_eq!(read_results(pretty.as_bytes()).collect::<Vec<_>>(), [Ok(sample()[0].clone())]);
}

#[test]
fn each_kind_of_fault_is_told_apart() {
    let damaged = |cause: &str| ResultError::Damaged(cause.into());
    assert_eq!(faults(""), [(1, damaged("it is empty"))]);
    assert_eq!(faults(&SAMPLE[..SAMPLE.len() - 9]), [(12, damaged("it is cut off"))]);
    assert_eq!(
        faults(&first_line().replace("\"repeat\":1", "\"repeat\":2")),
        [(1, damaged("its checksum does not match"))]
    );
    assert_eq!(
        faults(&first_line().replace("\"version\":1", "\"version\":2")),
        [(1, ResultError::Newer(2))]
    );
    assert_eq!(faults("{\"name\": \"something else\"}"), [(1, ResultError::OtherKind)]);
}

#[test]
fn the_table_is_tidy_and_in_one_order() {
    let table = results_table(&sample());
    assert_eq!(table, results_table(sample().iter().rev()));
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(
        rows[0][28..33],
        ["repeat", "efficiency", "clark_evans", "dense_fraction", "fingerprint"]
    );
    assert!(rows.len() == 13 && rows.iter().all(|row| row.len() == rows[0].len()));
    assert_eq!((rows[1][0], rows[1][29].parse()), ("12", Ok(sample()[0].efficiency)));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn an_altered_result_is_refused_or_means_the_same(at in 0..first_line().len(), byte: u8, is_cut: bool) {
        let mut bytes = first_line().as_bytes().to_vec();
        bytes[at] = byte;
        bytes.truncate(if is_cut { at } else { usize::MAX });
        let original = read_results(first_line().as_bytes()).next().unwrap().unwrap();
        prop_assert!(read_results(&bytes).flatten().all(|result| result == original));
    }
}
