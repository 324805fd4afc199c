//! Straight lines through points with error bars.

use super::Estimate;

/// The weighted least-squares line y = intercept + slope · x.
///
/// ```
/// let fit = foraging_lab::measure::LineFit::of(&[[0.0, 1.0, 0.1], [1.0, 3.0, 0.1], [2.0, 5.0, 0.1]]);
/// assert!((fit.unwrap().at(10.0) - 21.0).abs() < 1e-9);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineFit {
    intercept: f64,
    slope: f64,
    /// Of the intercept, of both, and of the slope.
    covariance: [f64; 3],
    /// χ² for each degree of freedom. Where it is above 1, all errors are widened by its root.
    pub misfit: f64,
}

impl LineFit {
    /// The line through points of x, y and the error of y. Those without an error are left out.
    /// `None` if fewer than three remain, or all have one x.
    pub fn of(points: &[[f64; 3]]) -> Option<Self> {
        Self::with_least_misfit(points, 1.0)
    }

    /// The line through points of x and y that all weigh the same. Its errors come from the
    /// residuals alone, and `misfit` is their variance. `None` as in [`Self::of`].
    pub fn unweighted(points: &[[f64; 2]]) -> Option<Self> {
        let points: Vec<[f64; 3]> = points.iter().map(|&[x, y]| [x, y, 1.0]).collect();
        Self::with_least_misfit(&points, 0.0)
    }

    /// The errors are scaled by the root of the misfit, or of `least` if that is larger.
    fn with_least_misfit(points: &[[f64; 3]], least: f64) -> Option<Self> {
        let usable = || points.iter().filter(|point| point[2] > 0.0);
        let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
            usable().map(|&[x, y, error]| term(x, y) / (error * error)).sum()
        };
        let weight = sum(&|_, _| 1.0);
        let (mean_x, mean_y) = (sum(&|x, _| x) / weight, sum(&|_, y| y) / weight);
        let spread = sum(&|x, _| (x - mean_x).powi(2));
        let slope = sum(&|x, y| (x - mean_x) * (y - mean_y)) / spread;
        let intercept = mean_y - slope * mean_x;
        let freedom = usable().count().checked_sub(2).filter(|&freedom| freedom > 0)?;
        let misfit = sum(&|x, y| (y - intercept - slope * x).powi(2)) / freedom as f64;
        let covariance = [1.0 / weight + mean_x * mean_x / spread, -mean_x / spread, 1.0 / spread]
            .map(|term| term * misfit.max(least));
        misfit.is_finite().then_some(Self { intercept, slope, covariance, misfit })
    }

    /// Its height at x.
    pub fn at(&self, x: f64) -> f64 {
        self.intercept + self.slope * x
    }

    /// Its height at x = 0.
    pub fn intercept(&self) -> Estimate {
        Estimate { mean: self.intercept, sem: Some(self.covariance[0].sqrt()) }
    }

    /// The slope over the intercept, with the error that both give it to first order.
    pub fn relative_slope(&self) -> Estimate {
        let ratio = self.slope / self.intercept;
        let [of_intercept, of_both, of_slope] = self.covariance;
        let variance = of_slope - 2.0 * ratio * of_both + ratio * ratio * of_intercept;
        Estimate { mean: ratio, sem: Some(variance.sqrt() / self.intercept.abs()) }
    }
}
