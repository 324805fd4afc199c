use foraging_lab::measure::run_lengths;
use foraging_lab::model::{Policies, Purpose, World, world_rng};
use foraging_lab::study::{Inspector, PaintedPolicy, Training};

use crate::settings;

#[test]
fn an_account_explains_each_step_of_the_real_training() {
    let settings = settings("agents=9 targets=30 box=16 steps=150 episodes=4 damping=0.01 seed=5");
    let mut inspector = Inspector::new(Training::new(&settings));
    let mut last = inspector.step_report(3);
    let mut meals = 0;
    for _ in 1..600 {
        inspector.step();
        let report = inspector.step_report(3);
        let memory = inspector.memory(3);
        let runs_on = last.continues && !last.was_forced && report.step > 1;
        assert_eq!(report.counter, if runs_on { last.counter + 1 } else { 1 });
        assert_eq!(report.was_forced, last.paid && report.step > 1);
        assert_eq!(report.continues, report.draw < report.chance);
        assert!(
            memory.glow[report.saw as usize][report.counter - 1][usize::from(!report.continues)]
                > 0.999
        );
        for [v, k, action] in memory.glowing() {
            let reward = if report.paid { memory.glow[v][k][action] } else { 0.0 };
            let expected = 1.0 + 0.99 * (memory.h_before[v][k][action] - 1.0) + reward;
            assert!((memory.h_after[v][k][action] - expected).abs() < 2e-3);
        }
        last = report;
        meals += u32::from(report.paid);
    }
    let mut unwatched = Training::new(&settings);
    unwatched.finish();
    assert_eq!(inspector.training().policies().fingerprint(), unwatched.policies().fingerprint());
    assert!(meals > 10 && (last.episode, last.step) == (4, 150));
}

#[test]
fn the_implied_run_lengths_are_those_that_an_agent_walks() {
    let mut painted = PaintedPolicy::default();
    painted.read_row(0, "90,20,70").unwrap();
    let policies = Policies::shared(1, &painted.table());
    let mut world = World::new(&settings("agents=1 targets=0"));
    world.scatter(&mut world_rng(1, Purpose::Watching, 0));
    let (mut counts, mut before) = ([0.0; 50], 1);
    for _ in 0..200_000 {
        world.play(&policies, 1);
        let counter = world.agents().next().unwrap().counter;
        counts[before - 1] += f64::from(counter == 1);
        before = counter;
    }
    let runs: f64 = counts.iter().sum();
    assert!(
        counts
            .iter()
            .zip(run_lengths(&painted.table()[0]))
            .all(|(count, chance)| (count / runs - chance).abs() < 0.006)
    );
    assert!(
        ["101", "1,2,3,4,5,6,7,8,9", "", "x"].iter().all(|row| painted.read_row(0, row).is_err())
    );
    assert_eq!(painted.write_row(0), "90,20,70");
}
