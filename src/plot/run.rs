//! One picture of a whole run, for a program that has no page around it.

use super::{Chart, Sheet, clark_evans_curve, efficiency_curve, policy_lines};
use crate::measure::{PolicySummary, binned};
use crate::settings::brief;
use crate::study::SavedRun;
use crate::words::word;

const MOST_POINTS: usize = 120;

impl SavedRun {
    /// The learners' policy and the curves of η and R side by side, as the lab draws them.
    pub fn to_svg(&self) -> String {
        let Self { settings, policies, history } = self;
        let points = |curve: &[f64]| binned(curve, settings.episodes, MOST_POINTS);
        let titled = |key: &str, chart: Chart| Chart { title: word(key).into(), ..chart };
        let policy = policy_lines(&PolicySummary::of_learners(policies, settings));
        let mut charts = vec![titled("lab.policy-heading", policy)];
        if !history.curve.is_empty() {
            let chart = efficiency_curve(&points(&history.curve), settings.episodes, None);
            charts.push(titled("lab.efficiency-heading", chart));
        }
        if !history.clark_evans_curve.is_empty() {
            let chart = clark_evans_curve(&points(&history.clark_evans_curve), settings.episodes);
            charts.push(titled("plot.clark-evans", chart));
        }
        let sheet = Sheet {
            heading: format!("Run {}", policies.fingerprint()),
            source: brief(self.source()),
            columns: charts.len(),
            charts,
            chart_size: [300.0, 240.0],
        };
        sheet.to_svg()
    }
}
