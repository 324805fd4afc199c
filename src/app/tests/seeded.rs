//! Property tests that try the same cases in every run.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub fn check<S: Strategy>(cases: u32, inputs: S, test: impl Fn(S::Value)) {
    let seeded = Config { cases, rng_seed: RngSeed::Fixed(1), ..Config::default() };
    let mut runner = TestRunner::new(Config { failure_persistence: None, ..seeded });
    let outcome = runner.run(&inputs, |input| {
        test(input);
        Ok(())
    });
    outcome.unwrap();
}
