//! Files that are large, and the messages about them.

use foraging_lab::files::{
    FileKind, ResultError, open, read_records, read_study, read_sweep, write_record, write_run,
    write_sweep,
};
use foraging_lab::model::Policies;
use foraging_lab::settings::{MOST_EPISODES, Settings};
use foraging_lab::study::{History, Record, SavedRun};

use crate::imports::{npy, refusal};

const RUN: &str = include_str!("../samples/run-v1.json");
const TABLE: &str = include_str!("../samples/policy.csv");

fn padded(text: &str, size: u64) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    bytes.resize(size as usize, b' ');
    bytes
}

fn fault_of(results: &[u8]) -> ResultError {
    read_records(results).next().unwrap().unwrap_err().1
}

#[test]
fn each_reader_checks_the_limit_of_its_kind() {
    let over = |text: &str, kind: FileKind| padded(text, kind.largest() + 1);
    assert_eq!(
        refusal("", &over(TABLE, FileKind::PolicyTable)),
        "it is larger than 16 MB, which is the limit for a policy table"
    );
    assert!(refusal("", &over(RUN, FileKind::Run)).ends_with("the limit for a run file"));
    let mut array = npy("|u1", false, "1,", [1]);
    array.resize(FileKind::NumPy.largest() as usize + 1, 0);
    assert!(refusal("", &array).ends_with("the limit for a NumPy file"));
    let sweep = over("repeats = 2", FileKind::Sweep);
    assert!(
        read_study(&sweep).unwrap_err().ends_with("24 MB, which is the limit for a sweep file")
    );
    assert_eq!(read_sweep(&sweep[..sweep.len() - 1]).unwrap().repeats, 2);
    assert!(fault_of(&over("{}", FileKind::Result)).to_string().ends_with("limit for one result"));
}

#[test]
fn the_longest_run_file_is_within_its_limit() {
    let settings = Settings { agents: 10_000, near_range: 1.0, ..Settings::default() };
    let size_after = |episodes: usize| {
        // No share of the steps takes more digits.
        let curve = vec![1.234_567_890_123_456_8e-5; episodes];
        let history = History {
            group_curves: vec![curve.clone(); 4],
            clark_evans_curve: curve.clone(),
            curve,
            rewards: Some(vec![0; 1_000_000]),
            ..History::default()
        };
        write_run(&SavedRun { settings, policies: Policies::untrained(&settings), history }).len()
    };
    let first = size_after(1);
    let longest = first + (size_after(2) - first) * MOST_EPISODES as usize;
    assert_eq!(FileKind::Run.check_size(longest as u64), Ok(()));
}

#[test]
fn a_million_starts_are_read_back() {
    let sample = include_bytes!("../samples/starts-v1.jsonl");
    let mut record = read_records(sample).flatten().find(|it| matches!(it, Record::Starts(_)));
    let Some(Record::Starts(starts)) = &mut record else { panic!("the sample has starts") };
    starts.run.settings.agents = 10_000;
    starts.dense_agents = vec![10_000; 1_000_000];
    let line = write_record(record.as_ref().unwrap());
    assert!(read_records(line.as_bytes()).next().unwrap().ok() == record);
}

#[test]
fn a_long_list_of_values_is_read_exactly() {
    let values: Vec<f64> = (1..=30_000).map(|index| 1.0 / f64::from(index)).collect();
    let lines: String = values.iter().map(|value| format!("  {value:e}, # ]\n\n")).collect();
    let sweep = read_sweep(format!("[vary]\ndamping = [\n{lines}]\n").as_bytes()).unwrap();
    assert!(sweep.axes[0].values.iter().filter_map(|value| value.number()).eq(values));
    assert!(read_sweep(write_sweep(&sweep).as_bytes()).unwrap() == sweep);

    let file = format!("[vary]\ndamping = [\n{lines}]\nglow = = 3");
    let message = read_sweep(file.as_bytes()).unwrap_err();
    assert!(message.contains("line 60004, column 8: “glow = = 3”"), "{message}");
}

#[test]
fn a_message_is_short_however_long_its_cause() {
    let long = "x\u{1b}".repeat(20_000);
    let word = "x".repeat(200_000);
    let mut messages = vec![
        refusal("", TABLE.replace("0.125", &long).as_bytes()),
        refusal("", TABLE.replace("0.125", &word).as_bytes()),
        refusal("", RUN.replace("\"version\":1", &format!("\"version\":\"{word}\"")).as_bytes()),
        refusal("", RUN.replace("\"agents\"", &format!("\"{word}\"")).as_bytes()),
        open(&format!("vr_1{word}"), &npy("|u1", false, "1,", [1])).err().unwrap(),
        Settings::default().with([("glow", &long)]).unwrap_err()[0].to_string(),
    ];
    for file in [
        long,
        format!("{word} = 1"),
        format!("version = '{word}'"),
        format!("[vary]\nglow = '1..{word}'"),
        format!("[vary]\nglow = [{}]", "'a',".repeat(100_000)),
        "1,".repeat(100_000),
    ] {
        messages.push(read_study(file.as_bytes()).unwrap_err());
    }
    for message in messages {
        assert!(message.chars().count() <= 401 && !message.contains(char::is_control), "{message}");
    }
}

#[test]
fn a_null_or_an_endless_list_in_a_run_file_is_named() {
    let endless = format!("\"curve\":[{}", "0,".repeat(1_000_001));
    for (from, to, cause) in [
        ("\"glow\":0.1", "\"glow\":null", "null, expected glow to be a number from 0.001 to 1"),
        ("\"agents\":3", "\"agents\":[3]", "expected agents to be a whole number"),
        ("\"engine\":1", "\"engine\":null", "engine: invalid type: null"),
        ("\"curve\":[", "\"curve\":[null,", "curve[0]: invalid type: null"),
        ("\"curve\":[", &endless, "curve: it has more than 1000000 items"),
    ] {
        let message = refusal("", RUN.replace(from, to).as_bytes());
        assert!(message.contains(cause), "{message}");
    }
}
