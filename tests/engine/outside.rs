//! Worlds that are observed and stepped from outside. `lockstep` holds them to the plain model.

use foraging_lab::model::{Action, Learners, Policies, Purpose, Scene, Sight, World, world_rng};
use foraging_lab::study::{Environment, EnvironmentError, Training};

use crate::settings;

#[test]
fn a_trainings_own_draws_given_from_outside_repeat_its_episodes() {
    let settings = settings("steps=300 seed=3 visual_range=2 ramp_length=2 target_speed=0.1");
    let mut training = Training::new(&settings);
    let mut environment = Environment::new(&settings).unwrap();
    for _ in 0..3 {
        environment.reset();
        for _ in 0..300 {
            training.advance(1);
            let actions: Vec<Action> = training.world().agents().map(|agent| agent.drew).collect();
            environment.step(&actions).unwrap();
            assert!(environment.world().agents().eq(training.world().agents()));
        }
        assert_eq!(environment.world().targets(), training.world().targets());
    }
}

#[test]
fn observing_leaves_a_training_its_bits() {
    let settings = settings("near_range=3 second_fraction=0.3");
    let fingerprint = |is_observed: bool| {
        let mut world = World::new(&settings);
        world.scatter(&mut world_rng(1, Purpose::Training, 0));
        let mut learners = Learners::new(&settings, Policies::untrained(&settings));
        for _ in 0..500 {
            if is_observed {
                world.observe();
            }
            world.train(&mut learners, 1);
        }
        learners.policies().fingerprint()
    };
    assert_eq!(fingerprint(true), fingerprint(false));
}

#[test]
fn the_sight_follows_whatever_is_done_between_steps() {
    let mut world = World::new(&settings("agents=2 targets=0"));
    let scene = Scene { agents: vec![[10.0, 10.0, 0.0], [15.0, 10.0, 0.0]], targets: vec![] };
    world.arrange(&scene, &mut world_rng(1, Purpose::Watching, 0));
    assert_eq!(world.observe()[0].sight, Sight::Unrewarded);
    world.set_visual_range(3.0);
    assert_eq!(world.observe()[0].sight, Sight::None);
    world.move_agent(1, world.torus().point(12.0, 10.0));
    assert_eq!(world.observe()[0].sight, Sight::Unrewarded);
    world.move_agent(1, world.torus().point(30.0, 30.0));
    world.act(&[Action::Continue; 2]);
    assert_eq!(world.agents().next().unwrap().saw, Sight::None);
}

#[test]
fn food_of_ones_own_is_wrapped_kept_and_eaten() {
    let mut environment = Environment::new(&settings("depletion_time=0")).unwrap();
    environment.set_food(&[[-5.0, 60.0], [50.0 * 2f64.powi(70), 25.0]]).unwrap();
    for _ in 0..2 {
        environment.reset();
        let torus = environment.world().torus();
        let food = [torus.point(45.0, 10.0), torus.point(0.0, 25.0)];
        assert_eq!(environment.world().targets(), food);
        let mut meals = 0;
        for _ in 0..500 {
            meals += environment.step(&[Action::Continue; 50]).unwrap();
            for agent in environment.world().agents() {
                let is_on_food = food.iter().any(|&it| torus.distance(it, agent.position) <= 0.5);
                assert_eq!(agent.paid, is_on_food);
            }
        }
        assert!(meals > 0 && environment.settings().targets == 2);
    }
}

#[test]
fn a_seed_gives_the_same_episode_whatever_came_before() {
    let mut used = Environment::new(&settings("seed=1")).unwrap();
    used.reset();
    used.step(&[Action::Turn; 50]).unwrap();
    let mut fresh = Environment::new(&settings("seed=2 targets=1")).unwrap();
    for environment in [&mut used, &mut fresh] {
        environment.set_food(&[[1.0, 1.0]]).unwrap();
        environment.reseed(9);
        environment.reset();
        environment.step(&[Action::Turn; 50]).unwrap();
    }
    assert!(used.world().agents().eq(fresh.world().agents()));
}

#[test]
fn what_is_refused_changes_nothing() {
    let mut environment = Environment::new(&settings("agents=3")).unwrap();
    let too_few = EnvironmentError::ActionCount { agents: 3, actions: 2 };
    assert_eq!(environment.step(&[Action::Turn; 2]), Err(too_few));
    let not_finite = EnvironmentError::NotFinite(1);
    assert_eq!(environment.set_food(&[[0.0, 0.0], [1.0, f64::NAN]]), Err(not_finite));
    assert!(environment.set_food(&vec![[0.0; 2]; 100_001]).is_err());
    assert_eq!(environment.world().steps_taken(), 0);
    environment.reset();
    assert_eq!(environment.world().targets().len(), 100);
}
