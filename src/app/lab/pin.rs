//! A run that stays in the plots, to compare the next one with.

use super::session::Session;
use crate::app::phrases::count;
use crate::measure::PolicySummary;
use crate::plot::equation;
use crate::settings::{SETTINGS, Settings};
use crate::words::{say, word};

pub struct Pinned {
    /// `None` for a curve from a file.
    settings: Option<Settings>,
    /// The id of its session, whose training it follows.
    pub(super) session: Option<u32>,
    /// Its last episode, if its training has not reached the end.
    cut_off_at: Option<u32>,
    pub efficiency_curve: Vec<[f64; 2]>,
    pub clark_evans_curve: Vec<[f64; 2]>,
    pub policy: Option<PolicySummary>,
}

impl Pinned {
    pub fn of(session: &Session) -> Self {
        let report = session.report.clone();
        Self {
            settings: Some(session.settings),
            session: Some(session.id),
            cut_off_at: (!session.is_finished()).then_some(report.episodes_done),
            efficiency_curve: report.efficiency_curve,
            clark_evans_curve: report.clark_evans_curve,
            policy: Some(report.policy),
        }
    }

    pub fn of_curve(efficiency_curve: Vec<[f64; 2]>) -> Self {
        Self {
            settings: None,
            session: None,
            cut_off_at: None,
            efficiency_curve,
            clark_evans_curve: Vec::new(),
            policy: None,
        }
    }

    /// The labels of the current run and of this one: the settings in which they differ.
    pub fn labels(&self, current: &Settings) -> [String; 2] {
        let Some(pinned) = &self.settings else {
            return [word("lab.trained-here").into(), word("lab.rewards-file").into()];
        };
        // Rules that merely follow a changed rule set are not worth a mention.
        let is_changed = |name: &str| {
            [pinned, current]
                .iter()
                .any(|settings| settings.changes().iter().any(|change| change.0 == name))
        };
        let differing: Vec<_> = SETTINGS
            .iter()
            .filter(|setting| {
                setting.get(pinned) != setting.get(current) && is_changed(setting.name)
            })
            .collect();
        let own = self.cut_off_at.map_or(word("plot.pinned").into(), |episode| {
            say!("lab.pinned-until", episode = count(episode))
        });
        [(word("lab.now-run"), current), (own.as_str(), pinned)].map(|(which, settings)| {
            let values: Vec<String> =
                differing.iter().map(|setting| equation(setting, setting.get(settings))).collect();
            if values.is_empty() { which.into() } else { format!("{which}: {}", values.join(", ")) }
        })
    }
}
