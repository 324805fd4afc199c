//! The lab's three plots, with the groups of a mixed population and the pinned run.

use web_sys::Element;

use super::pin::Pinned;
use super::session::{Session, Source};
use crate::measure::PolicySummary;
use crate::plot::{
    Chart, Dash, Ink, Layer, NamedCurve, add_curves, add_pinned_lines, add_pinned_rows,
    clark_evans_curve, efficiency_curve, policy_heatmap, policy_lines,
};
use crate::settings::Group;
use crate::web::messages::GroupReport;
use crate::web::page::dom::{Node, Shared};
use crate::web::page::plot::Plot;
use crate::words::word;

/// In the order of [`Group::NAMES`]. Blue is the whole population's, and amber the pinned run's.
const GROUP_INKS: [Ink; 4] = [Ink::Green, Ink::Red, Ink::Grey, Ink::Text];

pub struct Plots {
    root: Element,
    /// The policy, η and R.
    plots: [Shared<Plot>; 3],
}

fn groups(session: &Session) -> impl Iterator<Item = (Group, &GroupReport)> {
    session.settings.distinct_groups().into_iter().zip(&session.report.groups)
}

impl Plots {
    pub fn new(root: &Element) -> Self {
        let plots = ["policy", "efficiency", "clark-evans"].map(|name| {
            let plot = Plot::new(&root.find(&format!(".{name} .plot-holder")));
            Plot::add_export_menu(&plot, &root.find(&format!(".{name} .tools")));
            plot
        });
        Self { root: root.clone(), plots }
    }

    pub fn frame(&self) {
        self.plots.iter().for_each(|plot| plot.borrow_mut().frame());
    }

    pub fn show(&self, session: &Session, pinned: Option<&Pinned>) {
        self.show_groups(session);
        let labels = pinned.map(|pinned| pinned.labels(&session.settings));
        let [own_label, pinned_label] =
            labels.unwrap_or([word("lab.everyone").into(), String::new()]);
        let pinned_policy = pinned.and_then(|pinned| pinned.policy.as_ref());
        self.root.find(".pinned-label").set_symbols(pinned_policy.map_or("", |_| &pinned_label));
        let pinned_curve =
            |points| NamedCurve { label: pinned_label.clone(), ink: Ink::Amber, points };

        let report = &session.report;
        // Until the run has a curve of its own, that of a rewards file fills the plot.
        let shows_only_a_file =
            report.episodes_done == 0 && pinned.is_some() && pinned_policy.is_none();
        let episodes = if shows_only_a_file { 1 } else { session.settings.episodes };
        let blind_level = session.blind.map(|(level, _)| level);
        let mut efficiency = efficiency_curve(&report.efficiency_curve, episodes, blind_level);
        let by_group = groups(session).map(|(group, report)| NamedCurve {
            label: group.label(&session.settings),
            ink: GROUP_INKS[group.index()],
            points: &report.efficiency_curve,
        });
        let others = by_group.chain(pinned.map(|pinned| pinned_curve(&pinned.efficiency_curve)));
        add_curves(&mut efficiency, &own_label, others.collect());

        let mut clark_evans = clark_evans_curve(&report.clark_evans_curve, episodes);
        let frozen = report.clark_evans.filter(|_| session.source == Source::Stored);
        clark_evans.layers.extend(frozen.map(|index| {
            Layer::Level(index, word("lab.after-training").into(), Ink::Blue, Dash::Solid)
        }));
        let others = pinned.map(|pinned| pinned_curve(&pinned.clark_evans_curve));
        add_curves(&mut clark_evans, &own_label, Vec::from_iter(others));

        let source = session.source() + if pinned.is_some() { "; " } else { "" } + &pinned_label;
        let charts = [
            self.policy_chart(session, pinned_policy),
            (efficiency, word("lab.efficiency-heading").into()),
            (clark_evans, word("plot.clark-evans").into()),
        ];
        for (plot, (chart, heading)) in self.plots.iter().zip(charts) {
            plot.borrow_mut().describe(&heading, &source);
            plot.borrow_mut().show(chart);
        }
    }

    /// The chosen group's policy in the chosen form, and its heading.
    fn policy_chart(&self, session: &Session, pinned: Option<&PolicySummary>) -> (Chart, String) {
        let (name, heading) = (self.root.find("[name=group]").value(), word("lab.policy-heading"));
        let (policy, heading) = match groups(session).find(|(group, _)| group.name() == name) {
            Some((group, report)) => {
                (&report.policy, format!("{heading}: {}", group.label(&session.settings)))
            }
            None => (&session.report.policy, heading.into()),
        };
        let as_lines = self.root.find(".policy-form [value=lines]").input().checked();
        self.root.find(".policy").set("data-form", if as_lines { "lines" } else { "map" });
        let mut chart = if as_lines { policy_lines(policy) } else { policy_heatmap(policy) };
        let add_pinned = if as_lines { add_pinned_lines } else { add_pinned_rows };
        pinned.iter().for_each(|pinned| add_pinned(&mut chart, pinned));
        (chart, heading)
    }

    /// The choice of a group, and each group's η.
    fn show_groups(&self, session: &Session) {
        let (select, settings) = (self.root.find("[name=group]"), &session.settings);
        let all = settings.distinct_groups();
        select.set_shown(!all.is_empty());
        // Filling it anew would lose the choice, and close its list.
        if select.text_content() != Some(all.iter().map(|group| group.label(settings)).collect()) {
            select.set_text_content(None);
            all.iter().for_each(|group| select.add_option(group.name(), &group.label(settings)));
        }
        let each = groups(session).filter_map(|(group, report)| {
            Some(format!("{}:\u{a0}{:.4}", group.label(settings), report.efficiency?))
        });
        let efficiencies = each.collect::<Vec<_>>().join(" · ");
        self.root.find("#group-efficiencies").set_text(&efficiencies);
        self.root.set_flag("data-groups", !efficiencies.is_empty());
    }
}
