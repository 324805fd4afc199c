use std::f64::consts::PI;

use foraging_lab::measure::LineFit;
use foraging_lab::plot::{Sheet, crossover_curves, search_times};
use foraging_lab::theory::{Formula, Outside, Search, crossover};

use crate::{assert_near, search};

#[test]
fn each_formula_has_the_value_worked_out_by_hand() {
    // With this density, b = 10.
    let search = search(4.0, 2.0, 3.0, 0.01 / PI);
    let expected = [
        314.159,
        289.027,
        10.0,
        126.629,
        0.080_430_6,
        414.629,
        438.629,
        0.446_260,
        1.445_13,
        2.777_13,
    ];
    for (formula, expected) in Formula::ALL.iter().zip(expected) {
        assert_near((formula.value)(&search).unwrap(), expected, 2e-4 * expected);
    }
    assert_eq!(Search { detection_length: 0.6, ..search }.capture_chance(), Ok(0.125));
}

#[test]
fn the_crossover_is_the_root_of_equal_times() {
    for (tau, length, radius) in
        [(4.0, 5.0, 0.5), (11.0, 8.0, 0.5), (1.0, 0.01, 0.5), (16.0, 300.0, 2.0), (4.0, 5.0, 0.001)]
    {
        let at = |lambda| Search { target_radius: radius, ..search(tau, lambda, length, 0.002) };
        let (mut low, mut high) = (1e-9, 1e4);
        for _ in 0..200 {
            let middle = f64::midpoint(low, high);
            let is_slower = at(middle)
                .collective_time()
                .is_ok_and(|time| time > at(middle).single_time().unwrap());
            (low, high) = if is_slower { (middle, high) } else { (low, middle) };
        }
        assert_near(crossover(tau, length, radius).unwrap(), low, 1e-9 * low);
    }
    assert_near(crossover(4.0, 5.0, 0.5).unwrap(), 3.68, 0.005);
    assert_near(crossover(11.0, 8.0, 0.5).unwrap(), 7.23, 0.005);
}

#[test]
fn a_vanishing_reactive_length_gives_perfect_absorption() {
    for tau in [1.0, 4.0, 16.0] {
        let perfect = tau * (-PI / 2.0 * (1.0 - 0.32 / tau)).exp();
        for length in [0.0, 1e-300, 1e-9, 1e-4] {
            assert_near(crossover(tau, length, 0.5).unwrap(), perfect, 1e-12 + 1.01 * length);
        }
    }
}

#[test]
fn the_exact_solution_solves_the_robin_problem_and_tends_to_the_dilute_one() {
    let step = 1e-4;
    let b = search(3.0, 2.0, 3.0, 0.002).cell_radius().unwrap();
    let time = |x: f64| search(x, 2.0, 3.0, 0.002).robin_time().unwrap();
    let slope = |x: f64| (time(x + step) - time(x)) / step;
    assert_near(
        0.25 * (5.0 + step) * slope(5.0 + step / 2.0) - 0.25 * 5.0 * slope(5.0 - step / 2.0),
        -5.0 * step,
        1e-6,
    );
    assert_near(slope(2.0), time(2.0) / 3.0, 0.01);
    assert_near(slope(b - 2.0 * step), 0.0, 0.01);
    let dilute = search(4.0, 2.0, 3.0, 1e-7);
    assert_near(dilute.robin_time().unwrap() / dilute.collective_time().unwrap(), 1.0, 1e-5);
}

#[test]
fn no_value_is_ever_negative_or_not_a_number() {
    let lengths = [0.0, 1e-300, 0.3, 0.5, 4.0, 25.0, 1000.0, 1e308];
    for (tau, lambda, length) in
        lengths.iter().flat_map(|&a| lengths.iter().flat_map(move |&b| lengths.map(|c| (a, b, c))))
    {
        for (density, target_radius) in [(0.0, 0.5), (1e-6, 1e-300), (0.04, 0.5), (4000.0, 2.0)] {
            let search = Search { target_radius, ..search(tau, lambda, length, density) };
            for formula in Formula::ALL {
                let value = (formula.value)(&search);
                assert!(
                    !value.is_ok_and(|value| value < 0.0 || !value.is_finite()),
                    "{} of {search:?}",
                    formula.name
                );
            }
        }
    }
}

#[test]
fn each_refusal_names_its_cause() {
    assert_eq!(search(4.0, 2.0, 5.0, 0.0).single_time(), Err(Outside::NoTargets));
    assert_eq!(search(0.0, 2.0, 5.0, 0.01).crossover(), Err(Outside::StartsOnTarget));
    assert_eq!(search(4.0, 0.0, 5.0, 0.01).collective_time(), Err(Outside::NoDetection));
    assert_eq!(search(4.0, 8.0, 5.0, 0.04).collective_time(), Err(Outside::NegativeTime));
    assert_eq!(search(4.0, 2.0, 5.0, 0.04).robin_time(), Err(Outside::StartsBeyondCell));
    assert_eq!(
        search(4.0, 5.0, 5.0, 0.04).failed_assumptions(),
        [Outside::StartsWithinDetection, Outside::NotDilute]
    );
    assert_eq!(search(4.0, 2.0, 5.0, 0.001).failed_assumptions(), []);
}

#[test]
fn the_charts_are_sound_at_every_end_of_the_sliders() {
    for corner in 0..16 {
        let end = |bit: u32, ends: [f64; 2]| ends[corner >> bit & 1];
        let search = search(
            end(0, [1.0, 16.0]),
            end(1, [0.5, 12.0]),
            end(2, [0.0, 15.0]),
            end(3, [0.0005, 0.05]),
        );
        for chart in [search_times(&search), crossover_curves(Some(&search))] {
            assert!(chart.spots.iter().all(|spot| spot.at[1] >= 0.0) && !chart.spots.is_empty());
            assert!(!Sheet::single("", "", chart).to_svg().contains("NaN"));
        }
    }
}

#[test]
fn a_line_fit_has_the_textbook_errors() {
    let exact = LineFit::of(&[[1.0, 3.0, 0.5], [2.0, 5.0, 0.5], [3.0, 7.0, 0.5]]).unwrap();
    assert_near(exact.intercept().sem.unwrap(), 0.5 * (7.0f64 / 3.0).sqrt(), 1e-12);
    assert_near(exact.relative_slope().mean, 2.0, 1e-12);
    let scattered = LineFit::of(&[[1.0, 3.0, 0.5], [2.0, 8.0, 0.5], [3.0, 7.0, 0.5]]).unwrap();
    assert_near(scattered.misfit, 24.0, 1e-9);
    assert_near(
        scattered.intercept().sem.unwrap(),
        exact.intercept().sem.unwrap() * 24f64.sqrt(),
        1e-9,
    );
    assert_eq!(LineFit::of(&[[1.0, 3.0, 0.5], [2.0, 5.0, 0.5], [3.0, 7.0, 0.0]]), None);
    assert_eq!(LineFit::of(&[[1.0, 3.0, 0.5]; 3]), None);
}
