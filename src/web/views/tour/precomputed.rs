//! The steps that play fully trained populations from the atlas.

use std::rc::Rc;

use super::step::{Step, StepView};
use crate::app::phrases;
use crate::app::tour::{JumpSearch, range_scale, scores};
use crate::measure::PolicySummary;
use crate::model::FixedPolicy;
use crate::paper::{Figure, Recipe};
use crate::plot::{Layer, meal_lines};
use crate::settings::{Choice, Depletion, Settings, Value};
use crate::study::Results;
use crate::web::browser::atlas;
use crate::words::{say, word};

/// The atlas with the populations of Fig. 3, which these steps play.
fn populations(view: &StepView) -> Option<Rc<Results>> {
    atlas::with_figures([Recipe::new(Figure::Policies, view.paper_reading)])
}

/// Plays the population at a point and shows its policy. Gives what it does, in words.
fn play_point(view: &mut StepView, results: &Results, point: &Settings) -> Option<String> {
    let sample = results.at(point);
    let first = sample.results.first()?;
    let meals = sample.frozen_efficiency()?.meals().mean;
    let policy = first.policy.summary();
    view.play(&first.run.settings, policy.mean.clone(), 15.0, &["time-lapse"]);
    view.plot_policy(1, &policy);
    let behaviour =
        phrases::behaviour(policy.habits(), first.clark_evans().map(|index| index.mean));
    Some(say!("tour.point-finding", behaviour, meals))
}

#[derive(Default)]
pub struct Jump(JumpSearch);

impl Step for Jump {
    fn set(&mut self, view: &mut StepView) -> Option<()> {
        let search = &mut self.0;
        view.ask_for_bet(search.bet.is_none());
        let results = populations(view)?;
        let point = Settings { visual_range: view.slider(), ..view.paper_reading.settings() };
        search.try_range(point.visual_range);
        let finding = play_point(view, &results, &point)?;
        view.plot(0, word("tour.precomputed"), search.chart(&results, &point));
        view.read_out(&search.discovery(&results, &point).unwrap_or_default());
        view.announce(if search.bet.is_some() { &finding } else { "" });
        Some(())
    }

    fn press(&mut self, view: &mut StepView) {
        self.0.bet = view.choice().parse().ok();
        self.set(view);
        view.lead_to_slider();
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
        let results = populations(view)?;
        let finding = play_point(view, &results, &point)?;
        let names = Depletion::NAMES.iter().map(|name| Value::Name(name).label());
        let names: Vec<String> = names.collect();
        let line = |&depletion| scores(&results, &Settings { depletion, ..point });
        let lines: Vec<_> =
            names.iter().map(String::as_str).zip(Depletion::ALL.iter().map(line)).collect();
        let mut chart = meal_lines(range_scale(), &lines, None);
        let meals = results.at(&point).frozen_efficiency()?.meals().mean;
        chart.layers.push(Layer::Ring([point.visual_range, meals], String::new()));
        view.plot(0, word("tour.precomputed"), chart);
        view.announce(&finding);
        Some(())
    }
}
