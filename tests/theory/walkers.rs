use foraging_lab::files::read_records;
use foraging_lab::measure::Estimate;
use foraging_lab::model::{Purpose, world_rng};
use foraging_lab::study::Results;
use foraging_lab::theory::{BlindWalker, DiffusingWalker, SingleFit, WalkerBox, Walks};

use crate::{assert_near, search};

#[test]
fn a_walk_ends_where_creeping_along_its_path_first_touches_a_target() {
    for (index, long_weight) in (0..120).zip([0.0, 0.1, 1.0].into_iter().cycle()) {
        let walker = BlindWalker {
            arena: WalkerBox(50.0),
            start_distance: 0.6 + f64::from(index % 7),
            long_weight,
        };
        let rng = &mut world_rng(1, Purpose::Walking, index);
        let mut moves = Vec::new();
        let targets = walker.targets(rng);
        let time = walker.walk(&targets, rng, |stretch| moves.push(stretch));
        let nearest = |at: [f64; 2]| {
            let offset = |target: &[f64; 2], axis: usize| {
                (target[axis] - at[axis] + 25.0).rem_euclid(50.0) - 25.0
            };
            targets
                .iter()
                .map(|target| offset(target, 0).hypot(offset(target, 1)))
                .fold(f64::MAX, f64::min)
        };
        let (mut at, mut length) = ([0.0; 2], 0.0);
        for [dx, dy] in moves {
            let parts = (dx.hypot(dy) / 0.05).ceil();
            for _ in 0..parts as u32 {
                at = [at[0] + dx / parts, at[1] + dy / parts];
                assert!(nearest(at) > 0.5 - 1e-6, "walk {index} passed through a target");
            }
            length += dx.hypot(dy);
        }
        assert_near(nearest(at), 0.5, 1e-6);
        assert_near(time, length, 1e-6);
    }
}

#[test]
fn the_weight_is_chosen_on_other_walks_than_those_reported() {
    let Walks { walker, time, .. } = WalkerBox(50.0).measure(3.0, 200, 1);
    assert_near(time.mean, walker.mean_time(200, 1, Purpose::Walking).mean, 1e-3);
    assert!((time.mean - walker.mean_time(200, 1, Purpose::Tuning).mean).abs() > 0.1);
}

#[test]
fn the_fit_recovers_a_and_b() {
    let arena = WalkerBox(100.0);
    let point = |start_distance: f64| Walks {
        walker: BlindWalker { arena, start_distance, long_weight: 1.0 },
        seed: 0,
        walks: 1,
        time: Estimate {
            mean: 1100.0 * (1.0 - 0.7 * 0.5 / start_distance),
            sem: Some(start_distance),
        },
    };
    let fit = SingleFit::of(&arena.start_distances().map(point).collect::<Vec<_>>()).unwrap();
    assert_near(fit.a.mean, 1.1, 1e-9);
    assert_near(fit.b.mean, 0.7, 1e-9);
}

#[test]
fn the_atlas_has_every_point_of_figure_6_as_it_is_computed_today() {
    let atlas: Results =
        read_records(include_bytes!("../../www/atlas/results.jsonl")).flatten().collect();
    let boxes = atlas.walks();
    assert_eq!(boxes.iter().map(Vec::len).collect::<Vec<_>>(), [20; 6]);
    let stored = boxes[1][12];
    assert_eq!(stored.walker.arena.measure(stored.walker.start_distance, 5000, 1), stored);
}

#[test]
fn with_small_steps_the_diffusing_walker_takes_the_formulas_times() {
    let search = search(2.5, 1.0, 1.5, 0.01);
    let simulated = DiffusingWalker::new(&search, 0.1).unwrap().measure(4000, 1);
    // Four standard errors, and as much again for the finite step and the square cell.
    assert_near(simulated.absorbing.mean / search.absorbing_time().unwrap(), 1.0, 0.12);
    assert_near(simulated.partly_absorbing.mean / search.robin_time().unwrap(), 1.0, 0.07);
    assert!(DiffusingWalker::new(&crate::search(2.0, 2.0, 1.5, 0.04), 1.0).is_err());
}
