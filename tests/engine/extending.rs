//! A user's own learner and own measurement, and settings that a program got wrong.

use foraging_lab::measure::Census;
use foraging_lab::model::{
    Action, Experience, FixedPolicy, Learner, Learners, Policies, State, World,
};
use foraging_lab::settings::Settings;
use foraging_lab::study::{Evaluation, Training};

use crate::settings;

/// Projective Simulation, reached only through what any learner has.
struct Plainly(Learners);

impl Learner for Plainly {
    fn chance_to_continue(&self, agent: usize, state: State) -> f64 {
        self.0.chance_to_continue(agent, state)
    }

    fn learn(&mut self, step: &[Experience]) {
        self.0.learn(step);
    }

    fn begin_episode(&mut self) {
        self.0.begin_episode();
    }
}

/// Never turns by choice, and keeps all that it hears.
#[derive(Default)]
struct Diarist(Vec<Vec<Experience>>);

impl Learner for Diarist {
    fn chance_to_continue(&self, _: usize, _: State) -> f64 {
        1.0
    }

    fn learn(&mut self, step: &[Experience]) {
        self.0.push(step.to_vec());
    }
}

fn clark_evans(world: &World) -> f64 {
    Census::new(world.torus(), world.positions()).clark_evans().unwrap()
}

#[test]
fn projective_simulation_learns_the_same_through_the_trait() {
    for changes in ["", "rules=rl_opts damping=0", "learner_fraction=0.5 near_range=3"] {
        let settings = settings(&format!("episodes=2 steps=1000 seed=3 {changes}"));
        let mut built_in = Training::new(&settings);
        built_in.finish();
        let plain = Plainly(Learners::new(&settings, Policies::untrained(&settings)));
        let mut custom = Training::with_learner(&settings, plain).unwrap();
        custom.finish();
        assert_eq!(custom.history(), built_in.history(), "{changes}");
        assert_eq!(custom.learner().0.policies().fingerprint(), built_in.policies().fingerprint());
    }
}

#[test]
fn a_learner_hears_of_each_meal_and_of_the_turn_that_it_forces() {
    let settings = settings("agents=10 learner_fraction=0.6 episodes=1 steps=400 seed=1");
    let mut training = Training::with_learner(&settings, Diarist::default()).unwrap();
    training.finish();
    let diary = &training.learner().0;
    assert!(diary.len() == 400 && diary.iter().all(|step| step.len() == 6));
    for (agent, meals) in training.world().earnings().take(6).enumerate() {
        let own: Vec<Experience> = diary.iter().map(|step| step[agent]).collect();
        assert!(meals > 0 && own.iter().filter(|it| it.is_paid).count() == meals as usize);
        for pair in own.windows(2) {
            let k = if pair[0].was_forced { 0 } else { (pair[0].state.k + 1).min(49) };
            assert_eq!(
                (pair[1].was_forced, pair[1].state.k, pair[1].drew),
                (pair[0].is_paid, k, Action::Continue)
            );
        }
    }
}

#[test]
fn a_learner_can_be_frozen() {
    let frozen = Policies::of_learner(&Settings::default(), &Diarist::default());
    let ballistic = Policies::shared(50, &FixedPolicy::Ballistic.table());
    assert_eq!(frozen.fingerprint(), ballistic.fingerprint());
}

#[test]
fn a_measurement_is_taken_when_the_clark_evans_index_is() {
    let settings = settings("episodes=3 steps=2000 seed=2");
    let mut measured = Training::new(&settings);
    let mut plain = Training::new(&settings);
    plain.finish();
    assert_eq!(measured.finish_measuring(clark_evans), plain.clark_evans_curve());
    assert_eq!(measured.policies().fingerprint(), plain.policies().fingerprint());

    let (frozen, own) =
        Evaluation::run_measuring(&settings, plain.policies(), 3, clark_evans).unwrap();
    assert_eq!(Some(frozen), Evaluation::run(&settings, plain.policies(), 3));
    assert_eq!(Some(own), frozen.clark_evans);
}

#[test]
fn the_checked_constructors_name_the_setting_at_fault() {
    let paper = Settings::default();
    for (name, settings) in [
        ("glow", Settings { glow: 0.0, ..paper }),
        ("steps", Settings { steps: 0, ..paper }),
        ("agents", Settings { agents: 0, ..paper }),
        ("box", Settings { box_size: f64::NAN, ..paper }),
        ("damping", Settings { damping: -0.5, ..paper }),
        ("visual_range", Settings { visual_range: 26.0, ..paper }),
        ("cone_half_width", Settings { cone_half_width: Some(f64::INFINITY), ..paper }),
    ] {
        let faults = [
            Training::try_new(&settings).err(),
            Training::with_learner(&settings, Diarist::default()).err(),
            World::try_new(&settings).err(),
        ];
        assert_eq!(faults.map(|fault| fault.unwrap().setting()), [Some(name); 3]);
    }
}
