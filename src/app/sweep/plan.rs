//! The sweeps that a page can show.

use crate::app::phrases;
use crate::settings::{Allowed, Setting, Settings};
use crate::study::Sweep;
use crate::words::{say, word};

/// More than a plot can show, or a tab should hold. The command takes ten times as many runs.
const MOST_POINTS: usize = 10_000;
const MOST_RUNS: usize = 100_000;

/// Why the page cannot show a sweep that is otherwise sound.
pub fn check_fits(sweep: &Sweep) -> Result<(), String> {
    let limit = |count: usize, most: usize, what: &str| match count > most {
        true => Err(say!(
            "sweep.too-large",
            what,
            count = phrases::count(count),
            most = phrases::count(most)
        )),
        false => Ok(()),
    };
    limit(sweep.axes.len(), 2, word("sweep.varied"))?;
    limit(sweep.point_count(), MOST_POINTS, word("sweep.points"))?;
    limit(sweep.run_count(), MOST_RUNS, word("sweep.runs"))
}

/// The sweep with any axis past the second held at its first value, if the page can show that.
/// `remarks` names those axes.
pub fn two_axes_of(mut sweep: Sweep, remarks: &mut Vec<String>) -> Result<Sweep, String> {
    for axis in sweep.axes.split_off(sweep.axes.len().min(2)) {
        axis.setting.set(&mut sweep.settings, axis.values[0]);
        remarks.push(say!(
            "sweep.held",
            name = axis.setting.label_in_text(),
            value = axis.values[0]
        ));
    }
    check_fits(&sweep)?;
    sweep.checked().map_err(|fault| fault.to_string())
}

/// Values to start from, when a setting is picked.
pub fn suggestion(setting: &Setting, settings: &Settings) -> String {
    let value = setting.get(settings).number().unwrap_or(0.0);
    let around = [0.5, 1.0, 2.0].map(|factor| value * factor);
    let mut values = match (setting.name, setting.allowed) {
        ("visual_range", _) => {
            return format!("0..{}", (settings.box_size / 2.0).min(12.0).floor());
        }
        ("depletion_time" | "tag_time", _) => return "2 4 6 8".into(),
        (_, Allowed::Names(names)) => return names.join(" "),
        (_, Allowed::Whole(..)) => around.map(|number| number.ceil().to_string()).to_vec(),
        _ => around.map(|number| number.to_string()).to_vec(),
    };
    values.retain(|text| setting.parse(text).is_ok());
    values.dedup();
    values.join(" ")
}
