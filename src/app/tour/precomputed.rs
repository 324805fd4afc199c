//! The steps that play fully trained populations from the atlas.

use std::rc::Rc;

use super::jump::{range_scale, scores};
use super::stage::{Experiment, Stage};
use crate::app::arena::Player;
use crate::app::phrases;
use crate::measure::PolicySummary;
use crate::model::FixedPolicy;
use crate::paper::{Figure, Recipe};
use crate::plot::{Layer, meal_lines};
use crate::settings::{Choice, Depletion, Settings, Value};
use crate::study::Results;
use crate::words::{say, word};

/// The atlas with the populations of Fig. 3, which these steps play.
fn populations(stage: &Stage) -> Option<Rc<Results>> {
    stage.device.atlas_for(&[Recipe::new(Figure::Policies, stage.choices.reading)])
}

/// Plays the population at a point and shows its policy. Gives what it does, in words.
fn play_point(
    stage: &mut Stage,
    player: &mut Player,
    results: &Results,
    point: &Settings,
) -> Option<String> {
    let sample = results.at(point);
    let first = sample.results.first()?;
    let meals = sample.frozen_efficiency()?.meals().mean;
    let policy = first.policy.summary();
    stage.play(player, &first.run.settings, policy.mean.clone());
    stage.plot_policy(1, &policy);
    let behaviour =
        phrases::behaviour(policy.habits(), first.clark_evans().map(|index| index.mean));
    Some(say!("tour.point-finding", behaviour, meals))
}

pub struct Jump;

impl Experiment for Jump {
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()> {
        let results = populations(stage)?;
        let point = Settings { visual_range: stage.slider, ..stage.choices.reading.settings() };
        let finding = play_point(stage, player, &results, &point)?;
        stage.plot(0, word("tour.precomputed"), stage.search.chart(&results, &point));
        stage.readout = stage.search.discovery(&results, &point).unwrap_or_default();
        stage.finding = if stage.search.bet.is_some() { finding } else { String::new() };
        Some(())
    }
}

pub struct Clusters;

impl Experiment for Clusters {
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()> {
        let results = populations(stage)?;
        let trained = *results
            .at(&Settings { visual_range: 10.0, ..stage.choices.reading.settings() })
            .results
            .first()?;
        let policy = match stage.choices.has_learned {
            true => trained.policy.summary(),
            false => PolicySummary::fixed(FixedPolicy::Uniform.table()),
        };
        // They change their ways where they stand, so that clusters are seen to form and to melt.
        if stage.is_arena_empty {
            stage.play(player, &trained.run.settings, policy.mean.clone());
        }
        stage.plot_policy(0, &policy);
        player.adopt(policy.mean);
        Some(())
    }

    fn update(&mut self, stage: &mut Stage, player: &mut Player) {
        if let Some(index) = player.playback.clark_evans() {
            stage.readout = say!("tour.index-now", index);
        }
    }
}

pub struct Competition;

impl Experiment for Competition {
    fn set(&mut self, stage: &mut Stage, player: &mut Player) -> Option<()> {
        let point = Settings {
            visual_range: 10.0,
            depletion: stage.choices.depletion,
            ..stage.choices.reading.settings()
        };
        let results = populations(stage)?;
        let finding = play_point(stage, player, &results, &point)?;
        let names = Depletion::NAMES.iter().map(|name| Value::Name(name).label());
        let names: Vec<String> = names.collect();
        let line = |&depletion| scores(&results, &Settings { depletion, ..point });
        let lines: Vec<_> =
            names.iter().map(String::as_str).zip(Depletion::ALL.iter().map(line)).collect();
        let mut chart = meal_lines(range_scale(), &lines, None);
        let meals = results.at(&point).frozen_efficiency()?.meals().mean;
        chart.layers.push(Layer::Ring([point.visual_range, meals], String::new()));
        stage.plot(0, word("tour.precomputed"), chart);
        stage.finding = finding;
        Some(())
    }
}
