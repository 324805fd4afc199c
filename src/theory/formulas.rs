//! The closed forms of the paper's appendix. Lengths and times are in steps.

use std::f64::consts::{PI, TAU};

use libm::{asin, exp, log};
use serde::{Deserialize, Serialize};

use super::outside::Outside;
use crate::settings::Settings;
use crate::words::word;

/// The paper's fitted constant in the blind walker's search time. Its other one, A, is 1.
pub const B: f64 = 0.64;
/// The diffusion coefficient of a walker that turns after every unit step.
const D: f64 = 0.25;
/// "Much smaller than b" is taken to mean under this share of it.
const DILUTE_SHARE: f64 = 0.5;

/// One searcher among targets.
///
/// ```
/// use foraging_lab::{settings::Settings, theory::Search};
///
/// let search = Search::new(&Settings::default(), 5.0);
/// assert_eq!(search.mean_free_path(), Ok(25.0));
/// assert!((search.crossover().unwrap() - 3.68).abs() < 0.005);
/// assert!(search.collective_time().is_err(), "it would be negative");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Search {
    /// τ, which the model takes for the distance from a target at which a search starts.
    pub depletion_time: f64,
    /// λ, the distance from a target at which a collective searcher notices it.
    pub detection_length: f64,
    /// ℓ, which is 0 if noticing always leads to capture, and grows as that gets rarer.
    pub reactive_length: f64,
    /// ρ, targets to a unit of area.
    pub density: f64,
    /// r.
    pub target_radius: f64,
    /// θ, the whole opening of the cone of vision, in radians.
    pub cone_width: f64,
}

type Value = Result<f64, Outside>;

fn require(holds: bool, otherwise: Outside) -> Result<(), Outside> {
    holds.then_some(()).ok_or(otherwise)
}

fn finite(value: f64) -> Value {
    require(value.is_finite(), Outside::TooLarge).map(|()| value)
}

impl Search {
    /// The search with these settings, in which λ is the visual range.
    pub fn new(settings: &Settings, reactive_length: f64) -> Self {
        Self {
            depletion_time: settings.depletion_time.into(),
            detection_length: settings.visual_range,
            reactive_length,
            density: f64::from(settings.targets) / (settings.box_size * settings.box_size),
            target_radius: settings.target_radius,
            cone_width: 2.0 * settings.rules().cone_half_width.to_radians(),
        }
    }

    /// T∞ = 1 / 2rρ, how far a straight path goes before it meets a target.
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn mean_free_path(&self) -> Value {
        require(self.density > 0.0, Outside::NoTargets)?;
        finite(1.0 / (2.0 * self.target_radius * self.density))
    }

    /// 1 − B·r/τ, by which a start near a target shortens a blind search.
    fn head_start(&self) -> Value {
        require(self.depletion_time >= self.target_radius, Outside::StartsOnTarget)?;
        finite(1.0 - B * self.target_radius / self.depletion_time)
    }

    /// T_s = T∞ (1 − B·r/τ), the time of a blind search.
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn single_time(&self) -> Value {
        Ok(self.mean_free_path()? * self.head_start()?)
    }

    /// b = 1/√(πρ), the radius of the disc that each target has to itself.
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn cell_radius(&self) -> Value {
        require(self.density > 0.0, Outside::NoTargets)?;
        finite(1.0 / (PI * self.density).sqrt())
    }

    /// T_det, the time to diffuse to a circle that always absorbs.
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn absorbing_time(&self) -> Value {
        Self { reactive_length: 0.0, ..*self }.robin_time()
    }

    /// The exact time to be absorbed by a circle with the reactive length ℓ, from within the cell.
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn robin_time(&self) -> Value {
        let x = self.depletion_time;
        let lambda = self.detection_length;
        let b = self.cell_radius()?;
        self.effective_length()?;
        require(x >= lambda, Outside::StartsWithinDetection)?;
        require(x <= b, Outside::StartsBeyondCell)?;
        let to_reach = (lambda * lambda - x * x) / (4.0 * D) + b * b / (2.0 * D) * log(x / lambda);
        let to_react = self.reactive_length * (b * b - lambda * lambda) / (2.0 * D * lambda);
        finite(to_reach.max(0.0) + to_react)
    }

    /// T_c = (b²/2D)(ln(τ/λ) + ℓ/λ), the dilute limit of [`Self::robin_time`]. Like the paper, it
    /// goes on where its assumptions fail: see [`Self::failed_assumptions`].
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn collective_time(&self) -> Value {
        let b = self.cell_radius()?;
        let lambda = self.detection_length;
        self.effective_length()?;
        let factor = log(self.depletion_time / lambda) + self.reactive_length / lambda;
        require(factor >= 0.0, Outside::NegativeTime)?;
        finite(b * b / (2.0 * D) * factor)
    }

    /// λ_eff = λ·e^(−ℓ/λ), the radius of the perfect absorber that is as quickly found.
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn effective_length(&self) -> Value {
        require(self.detection_length > 0.0, Outside::NoDetection)?;
        require(self.reactive_length >= 0.0, Outside::NegativeLength)?;
        finite(self.detection_length * exp(-self.reactive_length / self.detection_length))
    }

    /// p_c = min(θ, 2 asin(r/λ)) / 2π, the chance that a flight from the circle hits the target.
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn capture_chance(&self) -> Value {
        require(self.detection_length >= self.target_radius, Outside::DetectsWithinTarget)?;
        finite(self.cone_width.min(2.0 * asin(self.target_radius / self.detection_length)) / TAU)
    }

    /// K = (π/4r)(1 − B·r/τ).
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn exponent(&self) -> Value {
        finite(PI / (4.0 * self.target_radius) * self.head_start()?)
    }

    /// λ* = ℓ / W(ℓ·e^K/τ), above which the collective search is quicker. At ℓ = 0 it is τ·e^(−K).
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn crossover(&self) -> Value {
        require(self.reactive_length >= 0.0, Outside::NegativeLength)?;
        let log_perfect = log(self.depletion_time) - self.exponent()?;
        // Tiny targets would overflow e^K, so W's argument is kept as a logarithm.
        let log_argument = log(self.reactive_length) - log_perfect;
        if log_argument < 0.0 {
            return finite(exp(log_perfect + lambert_w::lambert_w0(exp(log_argument))));
        }
        let w = match log_argument {
            ..700.0 => lambert_w::lambert_w0(exp(log_argument)),
            _ => (0..8).fold(log_argument, |w, _| log_argument - log(w)),
        };
        finite(self.reactive_length / w)
    }

    /// Those of the collective formulas' assumptions that do not hold.
    pub fn failed_assumptions(&self) -> Vec<Outside> {
        let tau = self.depletion_time;
        let lambda = self.detection_length;
        let is_crowded = self.dilute_limit().is_ok_and(|limit| tau.max(lambda) > limit);
        [(tau < lambda, Outside::StartsWithinDetection), (is_crowded, Outside::NotDilute)]
            .into_iter()
            .filter_map(|(fails, assumption)| fails.then_some(assumption))
            .collect()
    }

    /// The largest τ and λ at which the targets count as dilute.
    ///
    /// # Errors
    ///
    /// Why the formula has no value for this search.
    pub fn dilute_limit(&self) -> Value {
        Ok(DILUTE_SHARE * self.cell_radius()?)
    }
}

/// λ* for a depletion time τ, a reactive length ℓ and a target radius r, on which alone it depends.
///
/// ```
/// assert!((foraging_lab::theory::crossover(11.0, 8.0, 0.5).unwrap() - 7.23).abs() < 0.005);
/// ```
pub fn crossover(depletion_time: f64, reactive_length: f64, target_radius: f64) -> Option<f64> {
    let search = Search::new(&Settings::default(), reactive_length);
    Search { depletion_time, target_radius, ..search }.crossover().ok()
}

/// One of the formulas of a [`Search`].
pub struct Formula {
    /// The name of its method, and its key in JSON.
    pub name: &'static str,
    /// Its symbol.
    pub symbol: &'static str,
    /// That method.
    pub value: fn(&Search) -> Result<f64, Outside>,
}

macro_rules! formulas {
    ($($name:ident $symbol:literal),+) => {
        [$(Formula { name: stringify!($name), symbol: $symbol, value: Search::$name }),+]
    };
}

impl Formula {
    /// In the order of the paper's appendix.
    pub const ALL: [Self; 10] = formulas![
        mean_free_path "T∞", single_time "T_s", cell_radius "b", absorbing_time "T_det",
        capture_chance "p_c", robin_time "T", collective_time "T_c", effective_length "λ_eff",
        exponent "K", crossover "λ*"
    ];

    /// What it is, in a few words.
    pub fn label(&self) -> &'static str {
        word(&format!("formula.{}", self.name))
    }
}
