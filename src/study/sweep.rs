//! A sweep: a grid of settings with repeats, and the runs that it consists of.

use xxhash_rust::xxh64::xxh64;

use super::run::{spell, work};
use super::{Axis, DEFAULT_EVALUATION_RUNS, MOST_RUNS, Run, SweepError};
use crate::settings::{SettingError, Settings, Value, did_you_mean, parse_whole};
use crate::sorting::sort_by_key;
use crate::words::word;

/// Trainings at every point of a grid, each followed by a frozen evaluation.
///
/// ```
/// use foraging_lab::study::{Axis, Sweep};
///
/// let axes = vec![Axis::parse("visual_range", ["2..11"]).unwrap()];
/// let sweep = Sweep { repeats: 4, axes, ..Sweep::default() }.checked().unwrap();
/// assert_eq!(sweep.runs().count(), 40);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    /// The seed from which every run's own is derived.
    pub seed: u32,
    /// The trainings at each point.
    pub repeats: u32,
    /// The runs of the frozen evaluation after each training. With 0 there is none.
    pub evaluation_runs: u32,
    /// The settings that are not varied. Their seed is not used.
    pub settings: Settings,
    /// The settings that are.
    pub axes: Vec<Axis>,
}

impl Default for Sweep {
    fn default() -> Self {
        let settings = Settings::default();
        Self {
            seed: 1,
            repeats: 1,
            evaluation_runs: DEFAULT_EVALUATION_RUNS,
            settings,
            axes: Vec::new(),
        }
    }
}

impl Sweep {
    /// The names of the sweep's own numbers, as opposed to its settings.
    pub const OPTIONS: [&str; 3] = ["seed", "repeats", "evaluation_runs"];

    /// The values of [`Self::OPTIONS`].
    pub fn options(&self) -> [u32; 3] {
        [self.seed, self.repeats, self.evaluation_runs]
    }

    /// Reads and stores one of [`Self::OPTIONS`].
    ///
    /// # Errors
    ///
    /// If the name is none of them, or the text is no whole number in that option's range.
    pub fn set_option(&mut self, name: &'static str, text: &str) -> Result<(), SettingError> {
        let (option, low, high) = match name {
            "seed" => (&mut self.seed, 0, u32::MAX),
            "repeats" => (&mut self.repeats, 1, MOST_RUNS as u32),
            "evaluation_runs" => (&mut self.evaluation_runs, 0, 1_000_000),
            _ => {
                let hint = did_you_mean(name, Self::OPTIONS);
                return Err(SettingError::Unknown { name: name.into(), hint });
            }
        };
        *option = parse_whole(name, text, low, high)?;
        Ok(())
    }

    /// The same sweep, if it is not too large and every grid point is allowed.
    ///
    /// # Errors
    ///
    /// The first axis or setting that is not allowed, or that there are too many runs.
    pub fn checked(self) -> Result<Self, SweepError> {
        for (index, axis) in self.axes.iter().enumerate() {
            let name = axis.setting.name;
            let refuse = |cause: &str| Err(SweepError::Axis { name, cause: cause.into() });
            if name == "seed" {
                return refuse(word("vary.seed"));
            } else if self.axes[..index].iter().any(|earlier| earlier.setting.name == name) {
                return refuse(word("vary.twice"));
            } else if axis.values.is_empty() {
                return refuse(word("vary.no-values"));
            }
            for value in &axis.values {
                axis.setting.parse(&value.to_string())?;
            }
        }
        self.settings_at(0).check_each()?;
        let points: f64 = self.axes.iter().map(|axis| axis.values.len() as f64).product();
        let runs = points * f64::from(self.repeats);
        if runs > MOST_RUNS as f64 {
            return Err(SweepError::TooManyRuns(runs));
        }
        for settings in self.points() {
            settings.check_combination().map_err(|cause| match self.describe(&settings) {
                point if point.is_empty() => SweepError::Setting(cause),
                point => SweepError::Point { point, cause },
            })?;
        }
        Ok(self)
    }

    /// The varied settings' values, like `visual_range = 6, depletion_time = 4`.
    pub fn describe(&self, settings: &Settings) -> String {
        let values = self
            .axes
            .iter()
            .map(|axis| format!("{} = {}", axis.setting.name, axis.setting.get(settings)));
        values.collect::<Vec<_>>().join(", ")
    }

    /// The settings that are neither varied nor at their defaults.
    pub fn fixed_settings(&self) -> Vec<(&'static str, Value)> {
        let mut fixed = self.settings.explicit();
        fixed.retain(|&(name, _)| {
            name != "seed" && self.axes.iter().all(|axis| axis.setting.name != name)
        });
        fixed
    }

    /// The number of grid points.
    pub fn point_count(&self) -> usize {
        self.axes.iter().map(|axis| axis.values.len()).product()
    }

    /// The number of runs.
    pub fn run_count(&self) -> usize {
        self.point_count() * self.repeats as usize
    }

    /// The settings of every grid point, with the first axis changing fastest.
    pub fn points(&self) -> impl Iterator<Item = Settings> {
        (0..self.point_count()).map(|point| self.settings_at(point))
    }

    /// A built-in grid. Each axis is a setting's name, and its values parted by spaces.
    pub(crate) fn recipe(settings: Settings, repeats: u32, axes: &[(&str, &str)]) -> Self {
        let axis = |&(name, values): &(&str, &str)| {
            Axis::parse(name, values.split(' ')).expect("a valid axis")
        };
        Self { repeats, settings, axes: axes.iter().map(axis).collect(), ..Self::default() }
    }

    /// Each line of the grid along its first axis.
    pub fn rows(&self) -> Vec<Vec<Settings>> {
        let points: Vec<Settings> = self.points().collect();
        points
            .chunks(self.axes.first().map_or(1, |axis| axis.values.len()))
            .map(<[Settings]>::to_vec)
            .collect()
    }

    /// The index on each axis of a grid point.
    fn places(&self, mut point: usize) -> impl Iterator<Item = usize> {
        self.axes.iter().map(move |axis| {
            let place = point % axis.values.len();
            point /= axis.values.len();
            place
        })
    }

    fn settings_at(&self, point: usize) -> Settings {
        let mut settings = self.settings;
        for (axis, place) in self.axes.iter().zip(self.places(point)) {
            axis.setting.set(&mut settings, axis.values[place]);
        }
        settings
    }

    /// Every run, repeat by repeat and coarse points first, so that a rough picture comes early.
    pub fn runs(&self) -> impl Iterator<Item = Run> + use<> {
        let fineness: Vec<Vec<u32>> = self.axes.iter().map(Axis::fineness).collect();
        let mut order: Vec<usize> = (0..self.point_count()).collect();
        let finest = |point| self.places(point).zip(&fineness).map(|(place, of)| of[place]).max();
        let levels: Vec<_> = order.iter().copied().map(finest).collect();
        sort_by_key(&mut order, |&point| levels[point]);
        let sweep = self.clone();
        (0..self.run_count()).map(move |index| {
            let repeat = index / order.len() + 1;
            let point = order[index % order.len()];
            sweep.run(sweep.settings_at(point), repeat as u32)
        })
    }

    /// The run that this sweep makes of a grid point's settings and a repeat number.
    pub fn run(&self, settings: Settings, repeat: u32) -> Run {
        let point = Settings { seed: self.seed, ..settings };
        // Repeats step by an odd number, so no two of a point ever share a seed.
        let seed = (xxh64(spell(&point).as_bytes(), 0) as u32)
            .wrapping_add(repeat.wrapping_mul(0x9e37_79b9));
        let settings = Settings { seed, ..settings }.normalised();
        Run { settings, sweep_seed: self.seed, repeat, evaluation_runs: self.evaluation_runs }
    }

    /// The agent-steps in the whole sweep.
    pub fn work(&self) -> f64 {
        self.points().map(|point| work(&point, self.evaluation_runs)).sum::<f64>()
            * f64::from(self.repeats)
    }
}
