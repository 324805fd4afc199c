//! No setting can hang the library: checked constructors refuse it, and the others panic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use foraging_lab::model::{Learners, Policies, World};
use foraging_lab::settings::{Allowed, SETTINGS, Settings, Value};
use foraging_lab::study::{
    Axis, Evaluation, Inspector, RunResult, Scan, SizeStudy, Sweep, Training,
};
use foraging_lab::theory::WalkerBox;

fn small() -> Settings {
    crate::settings("agents=3 targets=5 episodes=1 steps=20")
}

/// Each numeric setting at each extreme value.
fn extremes() -> Vec<(&'static str, Settings)> {
    let mut all = Vec::new();
    for setting in SETTINGS.iter().filter(|it| !matches!(it.allowed, Allowed::Names(_))) {
        for number in [0.0, -1.0, 1e300, f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            let mut settings = small();
            setting.set(&mut settings, Value::Number(number));
            all.push((setting.name, settings));
        }
    }
    all
}

/// The message, if it panics.
fn panic_of<T>(work: impl FnOnce() -> T) -> Option<String> {
    let payload = catch_unwind(AssertUnwindSafe(work)).err()?;
    let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
    literal.or(payload.downcast_ref::<String>().cloned())
}

#[test]
fn checked_constructors_refuse_what_is_not_allowed() {
    for (name, settings) in extremes() {
        let is_allowed = settings.checked().is_ok();
        let sweep = Sweep { settings, ..Sweep::default() };
        let study = SizeStudy { training: sweep.clone(), sizes: vec![3], starts: vec![(4.0, 1)] };
        let passes = [
            World::try_new(&settings).is_ok(),
            Training::try_new(&settings).is_ok(),
            sweep.checked().is_ok(),
            study.checked().is_ok(),
        ];
        assert_eq!(passes, [is_allowed; 4], "{name} in {settings:?}");
    }
    for values in [vec![], vec![Value::Number(f64::NAN)]] {
        let axes = vec![Axis { values, ..Axis::at("glow", &small()) }];
        assert!(Sweep { axes, ..Sweep::default() }.checked().is_err());
    }
}

#[test]
fn unchecked_functions_finish_or_name_the_setting_at_fault() {
    let policies = Policies::untrained(&small());
    for (name, settings) in extremes() {
        let run = Sweep { evaluation_runs: 0, ..Sweep::default() }.run(settings, 1);
        let scan = Scan { run, visual_range: settings.visual_range, starts: 1 };
        let panics = [
            panic_of(|| Learners::new(&settings, policies.clone())),
            panic_of(|| Inspector::new(Training::new(&settings))),
            panic_of(|| Evaluation::run(&settings, &policies, 1)),
            panic_of(|| RunResult::compute(&run, |_| ())),
            panic_of(|| scan.play(&policies, &[])),
        ];
        for message in panics.into_iter().flatten() {
            assert!(settings.checked().is_err() && message.contains(name), "{name}: {message}");
        }
    }
}

#[test]
fn a_walker_that_could_never_arrive_is_refused() {
    for length in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(panic_of(|| WalkerBox(length).measure(1.0, 1, 0)).unwrap().contains("box"));
        assert!(panic_of(|| WalkerBox(50.0).measure(length, 1, 0)).unwrap().contains("start"));
    }
}
