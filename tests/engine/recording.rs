use foraging_lab::model::{FixedPolicy, Policies, World};
use foraging_lab::study::{Evaluation, Progress, Recording, RecordingError, RecordingPlan};

use crate::settings;

fn followers() -> Policies {
    Policies::shared(1, &FixedPolicy::Follow.table())
}

fn record(changes: &str, runs: u32, skip: u32, steps: u32) -> Recording {
    let plan = RecordingPlan::new(&settings(changes), runs, skip, steps).unwrap();
    let it = plan.record(followers(), &Progress::default()).unwrap();
    let bytes = [
        size_of_val(&*it.position),
        size_of_val(&*it.heading),
        size_of_val(&*it.counter),
        size_of_val(&*it.sight),
        size_of_val(&*it.tagged),
        size_of_val(&*it.paid),
        size_of_val(&*it.food),
    ];
    assert_eq!(plan.bytes(), bytes.iter().sum::<usize>() as u128);
    it
}

#[test]
fn the_measured_steps_have_the_evaluations_efficiency() {
    let settings = settings("agents=20 seed=4");
    let paid = record("agents=20 seed=4", 2, 10_000, 5_000).paid;
    let efficiency = paid.iter().filter(|&&paid| paid).count() as f64 / paid.len() as f64;
    let evaluation = Evaluation::run(&settings, &followers().fitted_to(&settings), 2).unwrap();
    assert!((efficiency - evaluation.efficiency.mean).abs() < 1e-15);
}

#[test]
fn skipping_gives_the_later_steps_of_the_same_world() {
    let all = record("target_speed=0.5", 1, 0, 30);
    let later = record("target_speed=0.5", 1, 20, 10);
    assert_eq!(later.position, all.position[20 * 50..]);
    assert_eq!(later.sight, all.sight[20 * 50..]);
    assert_eq!(later.food, all.food[20 * 100..]);
    assert_ne!(later.food[..100], later.food[100..200]);
    assert_eq!(record("", 3, 0, 30).food.len(), 3 * 100, "food that lies still is kept once");
}

#[test]
fn each_moment_explains_the_next() {
    let it = record("seed=1", 1, 100, 200);
    for (now, next) in (0..).zip(50..it.paid.len()) {
        let continues = it.sight[now] == 2 && !it.paid[now];
        assert_eq!(it.counter[next], if continues { (it.counter[now] + 1).min(50) } else { 1 });
        assert!(it.tagged[now] || !it.paid[now]);
        for (axis, stride) in [it.heading[next].cos(), it.heading[next].sin()].iter().enumerate() {
            let error = it.position[next][axis] - it.position[now][axis] - stride;
            assert!((error - 50.0 * (error / 50.0).round()).abs() < 1e-4);
        }
    }
}

#[test]
fn too_long_too_large_and_stopped_are_errors() {
    let plan = |runs, skip, steps| RecordingPlan::new(&settings("agents=10000"), runs, skip, steps);
    assert_eq!(plan(1, u32::MAX, 1).err(), Some(RecordingError::TooLong));
    let progress = Progress::default();
    let huge = plan(u32::MAX, 0, World::MOST_STEPS).unwrap();
    assert_eq!(huge.record(followers(), &progress), Err(RecordingError::TooLarge));
    progress.stop();
    assert_eq!(plan(1, 0, 1).unwrap().record(followers(), &progress), Err(RecordingError::Stopped));
    assert_eq!(progress.steps(), 0);
}
