//! The paper's first-passage model of the two strategies.

/// The paper's fitted constant B in the blind walker's search time.
const B: f64 = 0.64;

/// λ*, the detection length above which the collective search is the quicker one, for a depletion
/// time τ, a reactive length ℓ and a target radius r. `None` outside the formula's domain.
///
/// ```
/// use foraging_lab::theory::crossover;
///
/// assert!((crossover(4.0, 5.0, 0.5).unwrap() - 3.68).abs() < 0.005);
/// assert!((crossover(11.0, 8.0, 0.5).unwrap() - 7.23).abs() < 0.005);
/// assert!((crossover(4.0, 0.0, 0.5).unwrap() - crossover(4.0, 1e-9, 0.5).unwrap()).abs() < 1e-6);
/// assert_eq!(crossover(0.0, 5.0, 0.5), None);
/// ```
pub fn crossover(depletion_time: f64, reactive_length: f64, target_radius: f64) -> Option<f64> {
    let k =
        std::f64::consts::PI / (4.0 * target_radius) * (1.0 - B * target_radius / depletion_time);
    let perfect_absorption = depletion_time * (-k).exp();
    let length = match reactive_length {
        0.0 => perfect_absorption,
        _ => reactive_length / lambert_w::lambert_w0(reactive_length / perfect_absorption),
    };
    (k > 0.0 && reactive_length >= 0.0 && length > 0.0 && length.is_finite()).then_some(length)
}
