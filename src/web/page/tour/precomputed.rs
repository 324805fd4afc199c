//! The steps that play fully trained populations from the atlas.

use std::rc::Rc;

use super::stage::{Scene, Stage};
use crate::measure::{Census, PolicySummary};
use crate::model::{FixedPolicy, Torus};
use crate::plot::{Layer, Scale, meal_lines, short_policy_heatmap};
use crate::settings::{Choice, Depletion, Settings, Value};
use crate::study::{Figure, Recipe, Results, blind_point};
use crate::web::page::arena::STEPS_TO_SETTLE;
use crate::web::page::{atlas, words};
use crate::words::{say, word};

pub fn range_scale() -> Scale {
    Scale::new(word("plot.visual-range"), 1.5, 11.5).whole()
}

pub fn show_policy(stage: &Stage, place: usize, policy: &PolicySummary) {
    stage.plot(place, word("tour.policy-title"), short_policy_heatmap(policy));
}

/// The atlas with the populations of Fig. 3, which these steps play.
fn populations(stage: &Stage) -> Option<Rc<Results>> {
    atlas::with_figures([Recipe::new(Figure::Policies, stage.paper_reading)])
}

/// Plays the population at a point, and plots the scores of each depletion rule that is named.
fn show_point(
    stage: &mut Stage,
    results: &Results,
    point: &Settings,
    rules: &[Depletion],
) -> Option<()> {
    let sample = results.at(point);
    let (first, meals) = (sample.results.first()?, sample.frozen_efficiency()?.meals().mean);
    let policy = first.policy.summary();
    stage.play(&first.run.settings, policy.mean.clone(), 15.0, &[]);
    stage.arena.borrow_mut().skip_ahead(STEPS_TO_SETTLE);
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
    stage.plot(0, word("tour.precomputed"), chart);
    show_policy(stage, 1, &policy);
    let behaviour = words::behaviour(policy.habits(), first.clark_evans().map(|index| index.mean));
    stage.announce(&say!("tour.point-finding", behaviour, meals));
    Some(())
}

pub struct Jump;

impl Scene for Jump {
    fn set(&mut self, stage: &mut Stage) -> Option<()> {
        let point = Settings { visual_range: stage.slider(), ..stage.paper_reading.settings() };
        show_point(stage, &*populations(stage)?, &point, &[Depletion::Cooperative])
    }
}

pub struct Clusters;

impl Scene for Clusters {
    fn set(&mut self, stage: &mut Stage) -> Option<()> {
        let results = populations(stage)?;
        let trained = *results
            .at(&Settings { visual_range: 10.0, ..stage.paper_reading.settings() })
            .results
            .first()?;
        let policy = match stage.choice().as_str() {
            "after" => trained.policy.summary(),
            _ => PolicySummary::fixed(FixedPolicy::Uniform.table()),
        };
        // They change their ways where they stand, so that clusters are seen to form and to melt.
        if stage.is_bare {
            stage.play(&trained.run.settings, policy.mean.clone(), 150.0, &["density"]);
        }
        show_policy(stage, 0, &policy);
        stage.arena.borrow_mut().adopt(policy.mean);
        Some(())
    }

    fn frame(&self, stage: &Stage) {
        let (arena, torus) = (stage.arena.borrow(), Torus::new(1.0));
        let bodies = arena
            .moment()
            .iter()
            .flat_map(|moment| &moment.bodies)
            .map(|body| torus.point(body.at[0].into(), body.at[1].into()))
            .collect::<Vec<_>>();
        if let Some(index) =
            Census::new(torus, bodies.into_iter()).clark_evans().filter(|index| index.is_finite())
        {
            stage.read_out(&say!("tour.index-now", index));
        }
    }
}

pub struct Competition;

impl Scene for Competition {
    fn set(&mut self, stage: &mut Stage) -> Option<()> {
        let point = Settings {
            visual_range: 10.0,
            depletion: Depletion::named(&stage.choice())?,
            ..stage.paper_reading.settings()
        };
        show_point(stage, &*populations(stage)?, &point, Depletion::ALL)
    }
}
