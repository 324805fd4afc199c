//! Values from two other implementations: the authors' library `rl_opts`, and an independent one
//! that was written from the same rules.

use foraging_lab::measure::{Estimate, PolicySummary, thin};
use foraging_lab::model::FixedPolicy::{self, Ballistic, Follow, Uniform};
use foraging_lab::model::Policies;
use foraging_lab::paper::quick_settings;
use foraging_lab::study::{Evaluation, Training};

use crate::settings;

/// Settings, a policy, and then η and R, each with its standard error.
type Row = (&'static str, FixedPolicy, [f64; 2], [f64; 2]);

const FROM_RL_OPTS: &[Row] = &[
    ("rules=rl_opts", Uniform, [0.02689, 0.00017], [1.002, 0.001]),
    ("rules=rl_opts visual_range=4", Follow, [0.03091, 0.00026], [0.879, 0.002]),
    ("rules=rl_opts visual_range=6", Follow, [0.04176, 0.00042], [0.684, 0.005]),
    ("rules=rl_opts", Follow, [0.04808, 0.00153], [0.500, 0.009]),
    ("rules=rl_opts depletion=competitive", Follow, [0.02838, 0.00060], [0.509, 0.008]),
];

const FROM_THE_INDEPENDENT_ONE: &[Row] = &[
    ("rules=rl_opts visual_range=0", Ballistic, [0.02972, 0.00003], [1.0041, 0.0006]),
    ("", Uniform, [0.02793, 0.00002], [1.0035, 0.0006]),
    ("visual_range=4", Follow, [0.02961, 0.00005], [0.9313, 0.0007]),
    ("visual_range=6", Follow, [0.04737, 0.00037], [0.7312, 0.0018]),
    ("", Follow, [0.06075, 0.00041], [0.46, 0.0018]),
    ("depletion=competitive", Follow, [0.03043, 0.00016], [0.5421, 0.0019]),
    ("visual_range=0", Ballistic, [0.03071, 0.00003], [1.0038, 0.0006]),
    ("depletion_time=2 tag_time=2", Follow, [0.08257, 0.00069], [0.5705, 0.0025]),
    (
        "agents=25 targets=20 depletion_time=2 visual_range=10",
        Follow,
        [0.03482, 0.00048],
        [0.4249, 0.0046],
    ),
];

fn agrees(ours: Estimate, [mean, sem]: [f64; 2]) -> bool {
    (ours.mean - mean).abs() <= 4.0 * sem.hypot(ours.sem.unwrap())
}

#[test]
fn frozen_policies_agree_within_four_standard_errors() {
    for &(changes, policy, efficiency, clark_evans) in
        FROM_RL_OPTS.iter().chain(FROM_THE_INDEPENDENT_ONE)
    {
        let settings = settings(changes);
        let ours = Evaluation::run(
            &settings,
            &Policies::shared(settings.agents as usize, &policy.table()),
            50,
        )
        .unwrap();
        assert!(
            agrees(ours.efficiency, efficiency) && agrees(ours.clark_evans.unwrap(), clark_evans),
            "{changes} {policy:?}: {ours:?}"
        );
    }
}

/// The independent implementation's four trainings gave η from 0.0300 to 0.0308, R from 0.344 to
/// 0.367, and 0.0068 to 0.0071 in the first tenth. Each bound here is their mean ± 6%.
#[test]
fn the_quick_preset_learns_to_gather() {
    let mut training = Training::new(&quick_settings());
    training.finish();
    let frozen = Evaluation::run(&quick_settings(), training.policies(), 100).unwrap();
    let near = |ours: f64, theirs: f64| {
        assert!((ours / theirs - 1.0).abs() < 0.06, "{ours}, not {theirs}")
    };
    near(training.efficiency().unwrap(), 0.0305);
    near(frozen.clark_evans.unwrap().mean, 0.357);
    near(thin(training.curve(), 10)[0], 0.00695);
    let policy = PolicySummary::of(training.policies()).mean;
    assert!(policy[0][0] < 0.02 && policy[1][0] < 0.04 && policy[2][0] > 0.99);
}

/// The authors' code, `rl_opts`, was trained for ten episodes under its own rules at the default
/// settings, with 70 seeds. These are its means over the seeds, each with its standard error.
const LEARNING_IN_RL_OPTS: [(&str, [f64; 2]); 5] = [
    ("η of episodes 1 to 5", [0.027410, 0.000031]),
    ("η of episodes 6 to 10", [0.027631, 0.000040]),
    ("π(↑) at c = 1 with nobody in view", [0.546308, 0.003754]),
    ("π(↑) at c = 1 with an untagged agent in view", [0.506789, 0.003774]),
    ("π(↑) at c = 1 with a tagged agent in view", [0.596294, 0.004141]),
];

#[test]
fn learning_agrees_with_the_authors_code_within_four_standard_errors() {
    let measure = |seed: u32| {
        let mut training =
            Training::new(&settings(&format!("rules=rl_opts episodes=10 seed={seed}")));
        training.finish();
        let halves = thin(training.curve(), 2);
        let policy = training.policy().mean;
        [halves[0], halves[1], policy[0][0], policy[1][0], policy[2][0]]
    };
    let trainings: Vec<[f64; 5]> = (1..=70).map(measure).collect();
    for (column, (name, theirs)) in LEARNING_IN_RL_OPTS.into_iter().enumerate() {
        let ours =
            Estimate::of(&trainings.iter().map(|it| it[column]).collect::<Vec<_>>()).unwrap();
        assert!(agrees(ours, theirs), "{name}: {ours:?}, not {theirs:?}");
    }
}
