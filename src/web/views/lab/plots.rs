//! The lab's three plots, and their options.

use web_sys::Element;

use crate::app::lab::charts::{Charts, Labelled};
use crate::app::lab::{Lab, Session};
use crate::model::Sight;
use crate::settings::{Choice, Settings};
use crate::web::browser::dom::{Node, Shared};
use crate::web::browser::parent;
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

    pub fn show(&self, session: &Session, lab: &Lab) {
        let charts = Charts::new(session, lab.pinned.as_ref());
        let group = lab.shown_group();
        self.offer_groups(&session.settings, group.unwrap_or_default());
        let efficiencies = charts.group_efficiencies();
        self.root.find("#group-efficiencies").set_text(&efficiencies);
        self.root.set_flag("data-groups", !efficiencies.is_empty());
        self.root.find(".pinned-label").set_symbols(charts.pinned_policy_label());
        let form = charts.drawn_form(lab.policy_form).name();
        self.root.find(".policy").set("data-form", form);
        self.root.check("policy-form", form);
        let mut all = charts.all(group, lab.policy_form);
        // As parts they have no headings, so their axes say what they show.
        if !parent::parts().is_empty() {
            let [policy, efficiency, clark_evans] = all.each_mut().map(|it| &mut it.chart);
            if let Some(bar) = &mut policy.colour_bar {
                bar.scale.label = "π(↑)".into();
            }
            efficiency.y.label = word("plot.efficiency").into();
            clark_evans.y.label = word("plot.clark-evans").into();
        }
        for (plot, Labelled { chart, heading, source }) in self.plots.iter().zip(all) {
            plot.borrow_mut().describe(&heading, &source);
            plot.borrow_mut().show(chart);
        }
    }

    fn offer_groups(&self, settings: &Settings, shown: &str) {
        let select = self.root.find("[name=group]");
        let groups = settings.distinct_groups();
        select.set_shown(!groups.is_empty());
        // Filling it anew would close its list.
        let labels: String = groups.iter().map(|group| group.label(settings)).collect();
        if select.get("data-labels") != labels {
            select.set("data-labels", &labels);
            select.set_text_content(None);
            for group in groups {
                select.add_option(group.name(), &group.label(settings));
            }
            select.set_value(shown);
        }
    }
}
