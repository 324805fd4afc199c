//! Whole runs of the engine and of the plain model, each with its own random numbers.

use foraging_lab::measure::{Census, Estimate, PolicySummary};
use foraging_lab::model::{Action, FixedPolicy, Policies, Purpose, World, world_rng};
use foraging_lab::settings::Settings;
use foraging_lab::study::Training;

use crate::{plain, settings};

/// Each of the measured quantities agrees within four combined standard errors.
fn assert_agree<const N: usize>(
    runs: u32,
    engine: impl Fn(u32) -> [f64; N],
    plain: impl Fn(u32) -> [f64; N],
) {
    let (engine, plain): (Vec<_>, Vec<_>) =
        ((0..4 * runs).map(engine).collect(), (0..runs).map(plain).collect());
    for quantity in 0..N {
        let [a, b] = [&engine, &plain].map(|runs| {
            Estimate::of(&runs.iter().map(|run| run[quantity]).collect::<Vec<_>>()).unwrap()
        });
        assert!(
            (a.mean - b.mean).abs() <= 4.0 * a.sem.unwrap().hypot(b.sem.unwrap()),
            "quantity {quantity}: {a:?}, {b:?}"
        );
    }
}

#[test]
fn frozen_followers_eat_and_cluster_alike() {
    for changes in [
        "",
        "depletion=competitive",
        "rules=rl_opts",
        "rules=rl_opts depletion=competitive cone_half_width=120",
        "patches=3 patch_spread=1.5",
        "target_speed=0.4",
        "learner_fraction=0.5 fixed_policy=uniform second_fraction=0.5 second_range=2",
    ] {
        let settings = settings(&format!("agents=16 targets=20 box=24 depletion_time=2 {changes}"));
        let policies = Policies::shared(16, &FixedPolicy::Follow.table());
        let engine = |seed| {
            let mut world = World::new(&settings);
            world.scatter(&mut world_rng(seed, Purpose::Evaluation, 0));
            let paid = world.play(&policies, 600);
            [paid as f64, Census::new(world.torus(), world.positions()).clark_evans().unwrap()]
        };
        let plain = |seed| {
            let mut rng = world_rng(seed, Purpose::Watching, 0);
            let mut world = plain::World::uniform(&settings, &mut rng);
            let mut followers = vec![
                plain::Learner {
                    h: [[[0.0, 1.0], [0.0, 1.0], [1.0, 0.0], [1.0, 0.0]]; 50],
                    ..plain::Learner::new()
                };
                16
            ];
            let paid: usize = (0..600).map(|_| world.step(&mut followers, false, &mut rng)).sum();
            [
                paid as f64,
                plain::clark_evans(
                    &world.agents.iter().map(|agent| agent.at).collect::<Vec<_>>(),
                    24.0,
                ),
            ]
        };
        assert_agree(150, engine, plain);
    }
}

#[test]
fn learners_learn_alike() {
    for changes in [
        "",
        "damping=0.002 glow=0.5 depletion=competitive",
        "damping=0 glow=0.02 rules=rl_opts",
        "near_range=3",
    ] {
        let settings = settings(&format!(
            "agents=8 targets=8 box=14 visual_range=7 depletion_time=2 episodes=12 steps=600 {changes}"
        ));
        let engine = |seed| {
            let mut training = Training::new(&Settings { seed, ..settings });
            training.finish();
            let policy = PolicySummary::of(training.policies()).mean;
            [training.curve().iter().sum(), policy[0][0], policy[1][1], policy[2][0], policy[2][2]]
        };
        let plain = |seed| {
            let (mut rng, mut learners, mut paid) =
                (world_rng(seed, Purpose::Watching, 0), vec![plain::Learner::new(); 8], 0);
            for _ in 0..12 {
                let mut world = plain::World::uniform(&settings, &mut rng);
                for learner in &mut learners {
                    learner.g = plain::Learner::new().g;
                }
                paid += (0..600).map(|_| world.step(&mut learners, true, &mut rng)).sum::<usize>();
            }
            let policy = |v: usize, k: usize| {
                learners
                    .iter()
                    .map(|it| it.h[k][v][0] / (it.h[k][v][0] + it.h[k][v][1]))
                    .sum::<f64>()
                    / 8.0
            };
            [paid as f64 / 4800.0, policy(0, 0), policy(1, 1), policy(2, 0), policy(2, 2)]
        };
        assert_agree(40, engine, plain);
    }
}

#[test]
fn patches_have_their_number_and_spread() {
    let settings = settings("targets=30 patches=4 patch_spread=1.5");
    let measures = |targets: &[[f64; 2]]| {
        [plain::clark_evans(targets, 50.0), plain::dense_fraction(targets, 50.0)]
    };
    let engine = |seed| {
        let mut world = World::new(&settings);
        world.scatter(&mut world_rng(seed, Purpose::Evaluation, 0));
        measures(
            &world.targets().iter().map(|&at| world.torus().coordinates(at)).collect::<Vec<_>>(),
        )
    };
    let plain = |seed| {
        measures(
            &plain::World::uniform(&settings, &mut world_rng(seed, Purpose::Watching, 0)).targets,
        )
    };
    assert_agree(2000, engine, plain);
}

#[test]
fn moving_targets_diffuse() {
    let mut world = World::new(&settings("agents=1 targets=10000 box=1000 target_speed=0.5"));
    world.scatter(&mut world_rng(1, Purpose::Evaluation, 0));
    let starts = world.targets().to_vec();
    world.play(&Policies::shared(1, &FixedPolicy::Uniform.table()), 400);
    let square = |(&from, &to)| world.torus().distance(from, to).powi(2);
    let squares =
        Estimate::of(&starts.iter().zip(world.targets()).map(square).collect::<Vec<_>>()).unwrap();
    assert!((squares.mean - 400.0 * 0.25).abs() < 4.0 * squares.sem.unwrap(), "{squares:?}");
}

#[test]
fn draws_follow_the_policy_and_new_headings_are_uniform() {
    for chance in [0.0, 0.001, 0.3, 0.999, 1.0] {
        let mut world = World::new(&settings("agents=1000 targets=0 visual_range=0"));
        world.scatter(&mut world_rng(5, Purpose::Evaluation, 0));
        let (policies, mut octants) = (Policies::shared(1000, &vec![[chance; 50]; 3]), [0.0; 8]);
        for _ in 0..1000 {
            world.play(&policies, 1);
            for [x, y] in world
                .agents()
                .filter(|agent| agent.drew == Action::Turn)
                .map(|agent| agent.direction)
            {
                octants[4 * usize::from(x > 0.0)
                    + 2 * usize::from(y > 0.0)
                    + usize::from(x.abs() > y.abs())] += 1.0;
            }
        }
        let turns: f64 = octants.iter().sum();
        assert!(
            (turns - 1e6 * (1.0 - chance)).abs() <= 4.0 * (1e6 * chance * (1.0 - chance)).sqrt(),
            "{chance}: {turns}"
        );
        assert!(
            octants.iter().all(|count| (count - turns / 8.0).abs() <= 4.0 * (turns / 8.0).sqrt()),
            "{octants:?}"
        );
    }
}
