//! The lab's three plots, and their options.

use web_sys::Element;

use crate::app::lab::charts::{Charts, PolicyForm};
use crate::app::lab::{Pinned, Session};
use crate::model::Sight;
use crate::settings::Settings;
use crate::web::browser::dom::{Node, Shared};
use crate::web::widgets::plot::Plot;
use crate::words::word;

pub struct Plots {
    root: Element,
    /// The policy, η and R.
    plots: [Shared<Plot>; 3],
}

impl Plots {
    pub fn new(root: &Element) -> Self {
        let plots = ["policy", "efficiency", "clark-evans"]
            .map(|name| Plot::with_exports(&root.find(&format!(".{name} .plot-holder"))));
        Self { root: root.clone(), plots }
    }

    /// Calls `action` with each episode that is chosen on a curve.
    pub fn on_episode(&self, action: impl Fn(u32) + Clone + 'static) {
        for curve in &self.plots[1..] {
            let action = action.clone();
            curve.borrow_mut().on_place(move |episode| action(episode.round() as u32));
        }
    }

    /// `state` is that of the forager that is followed.
    pub fn frame(&self, state: Option<(Sight, usize)>) {
        self.plots[0].borrow().mark_state(state);
        // One in each frame, since all three would make a slow device stutter.
        for plot in &self.plots {
            if plot.borrow_mut().frame() {
                break;
            }
        }
    }

    pub fn show(&self, session: &Session, pinned: Option<&Pinned>) {
        let charts = Charts::new(session, pinned);
        self.offer_groups(&session.settings);
        let efficiencies = charts.group_efficiencies();
        self.root.find("#group-efficiencies").set_text(&efficiencies);
        self.root.set_flag("data-groups", !efficiencies.is_empty());
        self.root.find(".pinned-label").set_symbols(charts.pinned_policy_label());
        let name = self.root.find("[name=policy-form]:checked").value();
        self.root.find(".policy").set("data-form", &name);
        let form = match name.as_str() {
            "lines" => PolicyForm::Lines,
            "whole" => PolicyForm::WholeMap,
            _ => PolicyForm::Map,
        };
        let all = [
            charts.policy(&self.root.find("[name=group]").value(), form),
            (charts.efficiency(), word("lab.efficiency-heading").into()),
            (charts.clark_evans(), word("plot.clark-evans").into()),
        ];
        let source = charts.source();
        for (plot, (chart, heading)) in self.plots.iter().zip(all) {
            plot.borrow_mut().describe(&heading, &source);
            plot.borrow_mut().show(chart);
        }
    }

    fn offer_groups(&self, settings: &Settings) {
        let select = self.root.find("[name=group]");
        let groups = settings.distinct_groups();
        select.set_shown(!groups.is_empty());
        // Filling it anew would lose the choice, and close its list.
        if select.text_content() != Some(groups.iter().map(|group| group.label(settings)).collect())
        {
            select.set_text_content(None);
            for group in groups {
                select.add_option(group.name(), &group.label(settings));
            }
        }
    }
}
