use foraging_lab::files::{Content, CsvStyle, Export, open, policy_table, write_run};
use foraging_lab::measure::PolicySummary;
use foraging_lab::model::{Policies, Sight};
use foraging_lab::settings::{Depletion, RuleSet};
use proptest::prelude::*;

use crate::runs::sample;
use crate::{saved_on_windows, seeded};

const TABLE: &str = include_str!("../samples/policy.csv");

pub fn policies(name: &str, bytes: &[u8]) -> Policies {
    match open(name, bytes).unwrap().content {
        Content::Policies(policies) => policies,
        _ => panic!("not a policy"),
    }
}

pub fn refusal(name: &str, bytes: &[u8]) -> String {
    open(name, bytes).err().unwrap()
}

/// A file as NumPy writes it.
pub fn npy(
    kind: &str,
    is_fortran: bool,
    shape: &str,
    data: impl IntoIterator<Item = u8>,
) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!(
        "{:117}\n",
        format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({shape}), }}")
    );
    b"\x93NUMPY\x01\x00\x76\x00".iter().copied().chain(header.bytes()).chain(data).collect()
}

#[test]
fn the_near_cues_column_is_found_however_it_is_spelled() {
    for name in ["rewarded_near", "Rewarded Near", "rewarded-near", "RewardedNear", "rewarded.near"]
    {
        let table = format!("counter,none,unrewarded,rewarded,{name}\n1,0,0.5,1,0.25\n");
        let mean = PolicySummary::of(&policies("", table.as_bytes())).mean;
        assert!((mean[Sight::RewardedNear as usize][0] - 0.25).abs() < 2e-7, "{name}");
    }
}

#[test]
fn counters_past_the_last_row_repeat_it() {
    let mean = PolicySummary::of(&policies("", TABLE.as_bytes())).mean;
    for (v, k, chance) in [(0, 0, 0.05), (2, 0, 1.0), (2, 1, 0.97), (0, 2, 0.0), (1, 49, 0.75)] {
        assert!((mean[v][k] - chance).abs() < 2e-7);
    }
}

#[test]
fn a_table_means_the_same_however_a_spreadsheet_saved_it() {
    let clean = policies("", TABLE.as_bytes()).fingerprint();
    for text in [
        TABLE.into(),
        TABLE.replace('\n', "\r"),
        TABLE.replace(',', "\t"),
        TABLE.replace('\n', ",\n"),
        format!("sep=;\n{}", TABLE.replace(',', ";").replace('.', ",")),
        format!("Meine Strategie für Montag, Klasse 10; Gruppe 2\n\n{}\n,,,\n", TABLE.replace("\n2", "\n\n2")),
        "Rewarded; Notiz; COUNTER ;None;Unrewarded\n90 %;\"a;b\";3;0%;75%\n100%;;1;5,0%;25%\n97%;é;2;12,5%;50%\n".into(),
        "counter,none,unrewarded,rewarded\n1,\"0,05\",\"0,25\",1\n2.0,\"0,125\",5E-1,.97\n3,0,0.75,0.90".into(),
    ] {
        for bytes in saved_on_windows(&text).into_iter().chain([text.clone().into_bytes()]) {
            assert_eq!(policies("", &bytes).fingerprint(), clean, "{text}");
        }
    }
}

#[test]
fn an_unclear_table_is_refused_with_its_row_and_cause() {
    for (text, cause) in [
        (TABLE.replace("0.125", "0,125"), "row 3: it has 5 cells under 4 headings"),
        (
            TABLE.replace("\n2,0.125", "\n\n\n2,12.5"),
            "row 5: none must be from 0 to 1, or from 0% to 100%, not “12.5”",
        ),
        (TABLE.replace("0.75", ""), "row 4: unrewarded is empty"),
        (TABLE.replace("\n3,", "\n2,"), "row 4: counter 2 is there twice"),
        (TABLE.replace("\n3,", "\n5,"), "no row for counter 3"),
        (TABLE.replace("\n1,", "\n0,"), "row 2: the counter must be a whole number from 1 to 50"),
        (TABLE.replace(",rewarded", ",tagged"), "row 1, the header, has no column rewarded"),
        ("counter,none,unrewarded,rewarded\n".into(), "no rows"),
        ("Dear all".into(), "not a run file"),
        ("PK\x03\x04".into(), "save the table as CSV"),
    ] {
        assert!(refusal("", text.as_bytes()).contains(cause), "{}", refusal("", text.as_bytes()));
    }
}

#[test]
fn an_h_matrix_is_read_in_any_order_type_and_slice() {
    let h = |agent: usize, action: usize, state: usize| {
        (1 + 1000 * agent + 500 * action + state) as f64
    };
    let in_c = || (0..1200).map(|at| h(at / 400, at / 200 % 2, at % 200));
    let in_fortran = (0..1200).map(|at| h(at % 3, at / 3 % 2, at / 6));
    for bytes in [
        npy("<f8", false, "1, 3, 2, 200", in_c().flat_map(f64::to_le_bytes)),
        npy("<f8", false, "2, 3, 2, 200", in_c().chain([1.0; 1200]).flat_map(f64::to_le_bytes)),
        npy(">f4", false, "3, 2, 200", in_c().flat_map(|h| (h as f32).to_be_bytes())),
        npy("<f8", true, "1, 3, 2, 200", in_fortran.flat_map(f64::to_le_bytes)),
    ] {
        let read = policies("slice.npy", &bytes);
        assert_eq!(
            (read.agents(), read.h(2, 7, Sight::Rewarded), read.h(1, 0, Sight::Unrewarded)),
            (3, [2158.0, 2658.0], [1051.0, 1551.0])
        );
    }
    let one_agent = npy("<f8", false, "2, 200", in_c().take(400).flat_map(f64::to_le_bytes));
    assert_eq!(
        (policies("", &one_agent).agents(), open("", &one_agent).unwrap().settings.unwrap().agents),
        (1, 50)
    );
}

#[test]
fn the_authors_names_give_settings_and_the_rest_is_said_to_be_assumed() {
    let bytes = npy(
        "<f8",
        false,
        "1, 2, 3",
        [100.0, 200.0, 300.0, 200.0, 300.0, 400.0].map(f64::to_le_bytes).concat(),
    );
    let opened = open("old_tau_1/rewards_shared_True_tauR_3_vr_6.5 (1).npy", &bytes).unwrap();
    let settings = opened.settings.unwrap();
    assert_eq!((settings.depletion, settings.rule_set), (Depletion::Competitive, RuleSet::RlOpts));
    assert_eq!(
        (settings.depletion_time, settings.tag_time, settings.visual_range, settings.agents),
        (4, 3, 6.5, 2)
    );
    assert!(
        opened.note.contains("rl_opts rules") && opened.note.contains("mean η is 0.050000"),
        "{}",
        opened.note
    );
    assert!(
        matches!(opened.content, Content::Curve(curve) if (curve[0] - 0.03).abs() < 1e-12 && curve.len() == 3)
    );
}

#[test]
fn our_own_numpy_files_come_back_with_their_settings() {
    let run = sample();
    let (name, bytes) = Export::HMatrix.of(&run, CsvStyle::Plain);
    assert_eq!(open(&name, &bytes).unwrap().settings, Some(run.settings));
    let back = policies(&name, &bytes).h(2, 1, Sight::None);
    let original = run.policies.h(2, 1, Sight::None);
    assert!((back[0] / original[0] - 1.0).abs() < 1e-7 && original[0] > 2.0);
    let (name, bytes) = Export::Rewards.of(&run, CsvStyle::Plain);
    let Content::Curve(curve) = open(&name, &bytes).unwrap().content else { panic!("not a curve") };
    assert!(
        curve.len() == 4
            && curve.iter().zip(&run.history.curve).all(|(a, b)| (a - b).abs() < 1e-12)
    );
}

#[test]
fn a_bad_numpy_file_is_refused_with_its_cause() {
    let filled = |value: f64| value.to_le_bytes().repeat(400);
    for (name, bytes, cause) in [
        ("", npy("<f8", false, "99999999999, 99999999999, 2, 200", filled(1.0)), "header claims"),
        ("", npy("|O", false, "2, 200", filled(1.0)), "type |O"),
        ("", npy("<f8", false, "0, 2, 200", []), "no array"),
        ("", npy("<f8", false, "2, 200", filled(f64::NAN)), "NaN"),
        ("h_matrix.npy", npy("<f8", false, "4, 100", filled(1.0)), "its shape is [4, 100]"),
        ("h_matrix_vr_99.npy", npy("<f8", false, "2, 200", filled(1.0)), "visual_range must be"),
    ] {
        assert!(refusal(name, &bytes).contains(cause), "{}", refusal(name, &bytes));
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_policy_table_round_trips(chances in prop::collection::vec(0.0..=1.0f64, 200), sights in 3..=4usize, is_european: bool) {
        let table: Vec<_> = (0..sights).map(|v| std::array::from_fn(|k| chances[50 * v + k])).collect();
        let csv = policy_table(&table).with_source("a, b; c").to_csv(if is_european { CsvStyle::European } else { CsvStyle::Plain });
        let back = PolicySummary::of(&policies("", csv.as_bytes())).mean;
        prop_assert_eq!(back.len(), sights);
        prop_assert!(back.as_flattened().iter().zip(&chances).all(|(a, b)| (a - b).abs() < 1e-6));
    }

    #[test]
    fn a_cut_or_altered_file_is_refused_or_gives_sound_values(
        kind in 0..4usize,
        changes in prop::collection::vec((prop_oneof![0..150usize, 0..99_999usize], any::<u8>()), 0..3),
        cut in proptest::option::weighted(0.3, 0..10_000usize),
    ) {
        let export = |kind: Export| kind.of(&sample(), CsvStyle::Plain).1;
        let mut bytes = [write_run(&sample()), TABLE.into(), export(Export::HMatrix), export(Export::Rewards)][kind].clone();
        let length = bytes.len();
        for (at, byte) in changes { bytes[at % length] = byte; }
        bytes.truncate(cut.map_or(length, |cut| cut % length));
        let values = match open("", &bytes).map(|opened| opened.content) {
            Ok(Content::Run(run)) => PolicySummary::of(&run.policies).mean.concat(),
            Ok(Content::Policies(policies)) => PolicySummary::of(&policies).mean.concat(),
            Ok(Content::Curve(curve)) => curve,
            Err(_) => Vec::new(),
        };
        prop_assert!(values.iter().all(|value| (0.0..=1.0).contains(value)));
    }
}
