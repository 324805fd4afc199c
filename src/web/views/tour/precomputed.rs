//! The steps that play fully trained populations from the atlas.

use std::rc::Rc;

use super::step::{Step, StepView};
use crate::app::phrases;
use crate::measure::PolicySummary;
use crate::model::FixedPolicy;
use crate::paper::{Figure, Recipe};
use crate::plot::{Layer, Scale, meal_lines};
use crate::settings::{Choice, Depletion, Settings, Value};
use crate::study::{Results, blind_point};
use crate::web::browser::atlas;
use crate::words::{say, word};

pub fn range_scale() -> Scale {
    Scale::new(word("plot.visual-range"), 1.5, 11.5).whole()
}

/// The atlas with the populations of Fig. 3, which these steps play.
fn populations(view: &StepView) -> Option<Rc<Results>> {
    atlas::with_figures([Recipe::new(Figure::Policies, view.paper_reading)])
}

/// Plays the population at a point, and plots the scores of each depletion rule that is named.
fn show_point(
    view: &mut StepView,
    results: &Results,
    point: &Settings,
    rules: &[Depletion],
) -> Option<()> {
    let sample = results.at(point);
    let first = sample.results.first()?;
    let meals = sample.frozen_efficiency()?.meals().mean;
    let policy = first.policy.summary();
    view.play(&first.run.settings, policy.mean.clone(), 15.0, &["time-lapse"]);
    let names: Vec<String> = rules.iter().map(|rule| Value::Name(rule.name()).label()).collect();
    let lines = rules.iter().zip(&names).map(|(&depletion, name)| {
        let score = |visual_range| {
            Some((
                visual_range,
                results.at(&Settings { visual_range, depletion, ..*point }).frozen_efficiency()?,
            ))
        };
        (
            if rules.len() > 1 { name } else { word("challenge.learners") },
            (2..=11).map(f64::from).filter_map(score).collect(),
        )
    });
    let blind = results.at(&blind_point(point)).frozen_efficiency().filter(|_| rules.len() == 1);
    let mut chart = meal_lines(
        range_scale(),
        &lines.collect::<Vec<_>>(),
        blind.map(|score| (word("challenge.blind"), score)),
    );
    chart.layers.push(Layer::Ring([point.visual_range, meals], String::new()));
    view.plot(0, word("tour.precomputed"), chart);
    view.plot_policy(1, &policy);
    let behaviour =
        phrases::behaviour(policy.habits(), first.clark_evans().map(|index| index.mean));
    view.announce(&say!("tour.point-finding", behaviour, meals));
    Some(())
}

pub struct Jump;

impl Step for Jump {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        let point = Settings { visual_range: view.slider(), ..view.paper_reading.settings() };
        show_point(view, &*populations(view)?, &point, &[Depletion::Cooperative])
    }
}

pub struct Clusters;

impl Step for Clusters {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        let results = populations(view)?;
        let trained = *results
            .at(&Settings { visual_range: 10.0, ..view.paper_reading.settings() })
            .results
            .first()?;
        let policy = match view.choice().as_str() {
            "after" => trained.policy.summary(),
            _ => PolicySummary::fixed(FixedPolicy::Uniform.table()),
        };
        // They change their ways where they stand, so that clusters are seen to form and to melt.
        if view.is_arena_empty {
            view.play(&trained.run.settings, policy.mean.clone(), 15.0, &["time-lapse"]);
        }
        view.plot_policy(0, &policy);
        view.arena.borrow_mut().adopt(policy.mean);
        Some(())
    }

    fn frame(&self, view: &StepView) {
        if let Some(index) = view.arena.borrow().playback.clark_evans() {
            view.read_out(&say!("tour.index-now", index));
        }
    }
}

pub struct Competition;

impl Step for Competition {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        let point = Settings {
            visual_range: 10.0,
            depletion: Depletion::named(&view.choice())?,
            ..view.paper_reading.settings()
        };
        show_point(view, &*populations(view)?, &point, Depletion::ALL)
    }
}
