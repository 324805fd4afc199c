//! The lab's three charts, with the groups of a mixed population and the pinned run.

use super::pin::Pinned;
use super::session::{Session, Source};
use crate::app::choices::choices;
use crate::app::individuals::EARLY_COUNTERS;
use crate::app::report::GroupReport;
use crate::plot::{
    Chart, Dash, Ink, Key, Layer, Line, NamedCurve, add_curves, add_pinned_lines, add_pinned_rows,
    clark_evans_curve, efficiency_curve, individual_policies, policy_heatmap, policy_lines,
    reached_policy_heatmap,
};
use crate::settings::Group;
use crate::words::word;

/// In the order of [`Group::NAMES`]. Blue is the whole population's, and amber the pinned run's.
const GROUP_INKS: [Ink; 4] = [Ink::Green, Ink::Red, Ink::Grey, Ink::Text];

/// A strategy's name needs this share of the axis.
const ROOM_FOR_A_LABEL: f64 = 0.17;

choices! {
    pub enum PolicyForm {
        /// Of the counter values that are reached.
        Map = "map",
        WholeMap = "whole",
        Lines = "lines",
        /// Each learner's own. Without any, as in a stored result, it is the map.
        EveryForager = "every",
    }
}

/// A chart, with the heading and the source that its exports name.
pub struct Labelled {
    pub chart: Chart,
    pub heading: String,
    pub source: String,
}

pub struct Charts<'a> {
    session: &'a Session,
    pinned: Option<&'a Pinned>,
    own_label: String,
    pinned_label: String,
}

impl<'a> Charts<'a> {
    pub fn new(session: &'a Session, pinned: Option<&'a Pinned>) -> Self {
        let labels = pinned.map(|pinned| pinned.labels(&session.settings));
        let [own_label, pinned_label] =
            labels.unwrap_or([word("lab.everyone").into(), String::new()]);
        Self { session, pinned, own_label, pinned_label }
    }

    /// The pinned run's label, if its policy is drawn.
    pub fn pinned_policy_label(&self) -> &str {
        if self.pinned.is_some_and(|pinned| pinned.policy.is_some()) {
            &self.pinned_label
        } else {
            ""
        }
    }

    /// The policy of the episode on show, and the whole run's η and R.
    pub fn all(&self, group: Option<&str>, form: PolicyForm) -> [Labelled; 3] {
        let separator = if self.pinned.is_some() { "; " } else { "" };
        let label = |(chart, heading), episode| {
            let source = self.session.description(episode) + separator + &self.pinned_label;
            Labelled { chart, heading, source }
        };
        let last = self.session.report.episodes_done;
        [
            label(self.policy(group, form), self.session.shown_episode()),
            label((self.efficiency(), word("lab.efficiency-heading").into()), last),
            label((self.clark_evans(), word("plot.clark-evans").into()), last),
        ]
    }

    /// The form that is drawn when this one is chosen.
    pub fn drawn_form(&self, chosen: PolicyForm) -> PolicyForm {
        match chosen {
            PolicyForm::EveryForager if self.individuals().is_empty() => PolicyForm::Map,
            _ => chosen,
        }
    }

    fn individuals(&self) -> &[[f32; EARLY_COUNTERS]] {
        let Session { earlier, report, .. } = self.session;
        earlier.as_ref().map_or(&report.individuals, |earlier| &earlier.individuals)
    }

    /// The policy on show of the group with this name, or else of all learners, and its heading.
    fn policy(&self, group: Option<&str>, form: PolicyForm) -> (Chart, String) {
        let policy = self.session.shown_policy(group);
        let heading = word("lab.policy-heading");
        if self.drawn_form(form) == PolicyForm::EveryForager {
            return (individual_policies(self.individuals(), policy.mean.len()), heading.into());
        }
        let heading = match self.groups().find(|(each, _)| Some(each.name()) == group) {
            Some((group, _)) => format!("{heading}: {}", self.label(&group)),
            None => heading.into(),
        };
        let as_lines = form == PolicyForm::Lines;
        let mut chart = match form {
            PolicyForm::Map | PolicyForm::EveryForager => reached_policy_heatmap(policy),
            PolicyForm::WholeMap => policy_heatmap(policy),
            PolicyForm::Lines => policy_lines(policy),
        };
        if let Some(pinned) = self.pinned.and_then(|pinned| pinned.policy.as_ref()) {
            let add_pinned = if as_lines { add_pinned_lines } else { add_pinned_rows };
            add_pinned(&mut chart, pinned);
        }
        (chart, heading)
    }

    fn efficiency(&self) -> Chart {
        let blind_level = self.session.blind.map(|(level, _)| level);
        let mut chart =
            efficiency_curve(&self.session.report.efficiency_curve, self.episodes(), blind_level);
        let by_group = self.groups().map(|(group, report)| NamedCurve {
            label: self.label(&group),
            ink: GROUP_INKS[group.index()],
            points: &report.efficiency_curve,
        });
        let pinned = self.pinned.map(|pinned| self.pinned_curve(&pinned.efficiency_curve));
        add_curves(&mut chart, &self.own_label, by_group.chain(pinned).collect());
        self.mark_episodes(&mut chart, 0.93);
        chart
    }

    fn clark_evans(&self) -> Chart {
        let report = &self.session.report;
        let mut chart = clark_evans_curve(&report.clark_evans_curve, self.episodes());
        if self.session.source == Source::Stored {
            chart.legend.push(Key(word("lab.after-training").into(), Ink::Blue, Dash::Solid));
        }
        let pinned = self.pinned.map(|pinned| self.pinned_curve(&pinned.clark_evans_curve));
        add_curves(&mut chart, &self.own_label, Vec::from_iter(pinned));
        self.mark_episodes(&mut chart, 0.09);
        chart
    }

    /// Marks where the strategy changed, with its name at this share of the height, and the episode
    /// on show if that is an earlier one.
    fn mark_episodes(&self, chart: &mut Chart, height: f64) {
        let (_, top) = chart.y.ends();
        let (_, end) = chart.x.ends();
        let upright = |episode: u32, ink, dash| {
            let points = vec![[episode.into(), 0.0], [episode.into(), top]];
            Layer::Line(Line { points, ink, dash })
        };
        let mut next = end;
        for &(episode, strategy) in self.session.report.strategies.iter().rev() {
            chart.layers.insert(0, upright(episode, Ink::Grey, Dash::Dotted));
            let at = f64::from(episode);
            if next - at > ROOM_FOR_A_LABEL * end {
                chart
                    .layers
                    .push(Layer::Note([at + 0.008 * end, height * top], strategy.label().into()));
            }
            next = at;
        }
        if let Some(earlier) = &self.session.earlier {
            chart.layers.push(upright(earlier.episode, Ink::Text, Dash::Solid));
        }
    }

    /// Each group's η as text, or nothing for a population of one kind.
    pub fn group_efficiencies(&self) -> String {
        let each = self.groups().filter_map(|(group, report)| {
            Some(format!("{}:\u{a0}{:.4}", self.label(&group), report.efficiency?))
        });
        each.collect::<Vec<_>>().join(" · ")
    }

    /// Until the run has a curve of its own, that of a rewards file fills the plot.
    fn episodes(&self) -> u32 {
        let is_file_pinned = self.pinned.is_some_and(|pinned| pinned.policy.is_none());
        if is_file_pinned && self.session.report.episodes_done == 0 {
            1
        } else {
            self.session.settings.episodes
        }
    }

    fn groups(&self) -> impl Iterator<Item = (Group, &'a GroupReport)> {
        self.session.settings.distinct_groups().into_iter().zip(&self.session.report.groups)
    }

    fn label(&self, group: &Group) -> String {
        group.label(&self.session.settings)
    }

    fn pinned_curve(&self, points: &'a [[f64; 2]]) -> NamedCurve<'a> {
        NamedCurve { label: self.pinned_label.clone(), ink: Ink::Amber, points }
    }
}
