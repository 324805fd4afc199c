//! The types and the names of NumPy files.

use foraging_lab::files::{Content, CsvStyle, Export, Opened, open};
use foraging_lab::model::Policies;
use foraging_lab::settings::{SETTINGS, Settings};
use foraging_lab::study::{History, SavedRun};
use proptest::prelude::*;
use proptest::sample::select;

use crate::imports::{npy, refusal};
use crate::seeded;
use crate::settings::any_settings;

const TYPES: [&str; 14] =
    ["u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8", "f2", "f4", "f8", "f12", "x86", "f16"];

/// A whole number in this type, from the lowest byte up. `x86` is that processor's `f16`.
fn encode(code: &str, number: u8) -> Vec<u8> {
    let float = |bias: u32, fraction_bits: u32, stores_leading_one: bool| {
        let Some(power) = number.checked_ilog2() else { return 0 };
        let digits = u128::from(number) << (fraction_bits - power);
        let exponent = u128::from(bias + power);
        match stores_leading_one {
            true => exponent << (fraction_bits + 1) | digits,
            false => exponent << fraction_bits | (digits - (1 << fraction_bits)),
        }
    };
    let bits = match code {
        "f2" => float(15, 10, false),
        "f4" => f32::from(number).to_bits().into(),
        "f8" => f64::from(number).to_bits().into(),
        // NumPy leaves whatever was in memory in the padding.
        "f12" | "x86" => float(16_383, 63, true) | 0x7f3a_9c00_5511 << 80,
        "f16" => float(16_383, 112, false),
        _ => number.into(),
    };
    let size = if code == "x86" { 16 } else { code[1..].parse().unwrap() };
    bits.to_le_bytes()[..size].to_vec()
}

fn rewards(bytes: &[u8]) -> Vec<f64> {
    match open("rewards_steps_128.npy", bytes).unwrap().content {
        Content::Curve(curve) => curve.iter().map(|eta| eta * 128.0).collect(),
        _ => panic!("not a curve"),
    }
}

fn opened_as(name: &str) -> Result<Opened, String> {
    open(name, &npy("|u1", false, "2, 200", [1; 400]))
}

/// The settings that a name gives, apart from the rules that are assumed.
fn named(name: &str) -> String {
    let changes = opened_as(name).unwrap().settings.unwrap().changes();
    let pairs = changes.iter().filter(|(name, _)| *name != "rules");
    pairs.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ")
}

fn exported(settings: Settings) -> (String, Vec<u8>) {
    let policies = Policies::untrained(&settings);
    Export::HMatrix
        .of(&SavedRun { settings, policies, history: History::default() }, CsvStyle::Plain)
}

#[test]
fn booleans_fractions_and_the_headers_of_python_2_are_read() {
    assert_eq!(rewards(&npy("|b1", false, "3,", [1, 0, 1])), [1.0, 0.0, 1.0]);
    let halves = [0x3e00u16, 0x0001].map(u16::to_le_bytes).concat();
    assert_eq!(rewards(&npy("<f2", false, "2,", halves)), [1.5, 1.0 / f64::from(1 << 24)]);
    assert_eq!(rewards(&npy("|u1", false, "1L, 1L, 2L", [128, 3])), [128.0, 3.0]);
}

#[test]
fn what_is_no_plain_array_of_rewards_is_refused_as_what_it_is() {
    let header = "{'descr': [('a', '<f8')], 'fortran_order': False, 'shape': (1,), }";
    let structured = [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:126}").as_bytes()].concat();
    for (bytes, cause) in [
        (structured, "it holds a structured array"),
        (npy("<c16", false, "1,", [0; 16]), "type <c16, not integers or floats"),
        (npy("|i1", false, "1,", [0xff]), "it holds -1e0"),
        (npy(">i2", false, "1,", [0xff, 0xfe]), "it holds -2e0"),
        (npy("<u2", false, "1,", [0xff, 0xff]), "it holds 6.5535e4"),
        (npy("<f2", false, "1,", [0x00, 0x7c]), "it holds inf"),
    ] {
        assert!(refusal("", &bytes).contains(cause), "{}", refusal("", &bytes));
    }
}

#[test]
fn settings_are_found_anywhere_in_a_name() {
    for name in [
        "tau_2_vr_6.npy",
        "vr_6_TAU_2",
        "old tau_2_vr_6 - Copy (2).npy",
        "tau=2,vr=6.npy.npy",
        "h-matrix-tau-2-vr-6.npy",
        "tau2_vr6.npy",
        "depletion_time_2_visual_range_6.0.npy",
        "C:\\tau_9\\box_of_tau_2_vr_6_tau_2.npy",
    ] {
        assert_eq!(named(name), "depletion_time=2 visual_range=6", "{name}");
    }
    assert_eq!(named("shared_1_tau_R_3.npy"), "depletion=competitive tag_time=3");
    assert_eq!(named("damping_1e-03_vr_6,5.npy"), "visual_range=6.5 damping=0.001");
    assert_eq!(named("plateau_2_ovr_6.npy"), "");
}

#[test]
fn an_unclear_name_is_pointed_out() {
    assert!(opened_as("tau_four.npy").unwrap().note.contains("no value follows “tau”"));
    for (name, cause) in [
        ("tau_2_tau_3.npy", "depletion_time twice, as 2 and as 3"),
        ("vr_-6.npy", "not “-6”"),
        ("vr_6p5.npy", "not “6p5”"),
    ] {
        assert!(opened_as(name).err().unwrap().contains(cause), "{name}");
    }
}

#[test]
fn a_name_too_long_for_a_disk_says_what_it_leaves_out() {
    let link = "#agents=12&targets=20&episodes=3&steps=500&learner_fraction=0.5&fixed_policy=follow\
                &second_fraction=0.25&second_range=4&patches=5&patch_spread=1.5&target_speed=0.125\
                &near_range=2&ramp_length=1&ramp_range=12&seed=4000000000";
    let settings = foraging_lab::files::Link::parse(link).settings(Settings::default()).0;
    let (name, bytes) = exported(settings);
    assert!(name.len() < 255 && name.contains("_near_range_2_and_3_more_rules_"), "{name}");
    let note = Export::HMatrix.note_on_name(&settings).unwrap();
    assert!(note.ends_with("leaves out episodes = 3, ramp_length = 1, ramp_range = 12."), "{note}");
    assert!(open(&name, &bytes).unwrap().note.contains("lacks 3 settings"));
    assert_eq!(Export::Policy.note_on_name(&settings), None);

    let tiny = Settings { visual_range: 1e-300, damping: 1e-300, ..Settings::default() };
    let (name, bytes) = exported(tiny);
    assert!(name.len() < 100, "{name}");
    assert_eq!(open(&name, &bytes).unwrap().settings, Some(tiny));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_type_and_byte_order_gives_the_same_numbers(
        code in select(&TYPES[..]),
        order in select(&["<", ">"][..]),
        numbers in prop::collection::vec(0..128u8, 0..5),
        last in 1..128u8,
    ) {
        let numbers = [numbers, vec![last]].concat();
        let mut data = Vec::new();
        for &number in &numbers {
            let mut bytes = encode(code, number);
            if order == ">" {
                bytes.reverse();
            }
            data.extend(bytes);
        }
        let kind = format!("{order}{}", code.replace("x86", "f16"));
        let file = npy(&kind, false, &format!("{},", numbers.len()), data);
        prop_assert_eq!(rewards(&file), numbers.into_iter().map(f64::from).collect::<Vec<_>>());
    }

    #[test]
    fn an_exported_name_fits_and_gives_each_setting_or_owns_up(settings in any_settings()) {
        let settings = Settings { agents: settings.agents.min(3), ..settings };
        let (name, bytes) = exported(settings);
        prop_assert!(name.len() < 255);
        let back = open(&name, &bytes).unwrap().settings.unwrap();
        let note = Export::HMatrix.note_on_name(&settings).unwrap_or_default();
        for setting in SETTINGS {
            let value = setting.get(&settings);
            let is_owned_up = note.contains(&format!(" {} = {value}", setting.name));
            prop_assert!(setting.get(&back) == value || is_owned_up, "{}: {}", setting.name, name);
        }
    }

    #[test]
    fn any_name_is_refused_or_gives_allowed_settings(
        name in "(tau|vr|box|shared|rules|rl|opts|and|more|[_ .,=eé-]|[0-9]{1,2}){0,14}",
    ) {
        match opened_as(&name) {
            Ok(opened) => prop_assert!(opened.settings.unwrap().check_combination().is_ok()),
            Err(cause) => prop_assert!(cause.contains("its name"), "{}", cause),
        }
    }
}
