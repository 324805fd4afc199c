//! The lab's three plots, and their options.

use web_sys::Element;

use crate::app::lab::charts::Charts;
use crate::app::lab::{Pinned, Session};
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
        let plots = ["policy", "efficiency", "clark-evans"].map(|name| {
            let plot = Plot::new(&root.find(&format!(".{name} .plot-holder")));
            Plot::add_export_menu(&plot, &root.find(&format!(".{name} .tools")));
            plot
        });
        Self { root: root.clone(), plots }
    }

    pub fn frame(&self) {
        for plot in &self.plots {
            plot.borrow_mut().frame();
        }
    }

    pub fn show(&self, session: &Session, pinned: Option<&Pinned>) {
        let charts = Charts::new(session, pinned);
        self.offer_groups(&session.settings);
        let efficiencies = charts.group_efficiencies();
        self.root.find("#group-efficiencies").set_text(&efficiencies);
        self.root.set_flag("data-groups", !efficiencies.is_empty());
        self.root.find(".pinned-label").set_symbols(charts.pinned_policy_label());
        let as_lines = self.root.find(".policy-form [value=lines]").input().checked();
        self.root.find(".policy").set("data-form", if as_lines { "lines" } else { "map" });
        let all = [
            charts.policy(&self.root.find("[name=group]").value(), as_lines),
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
