//! The panel of a figure's chosen point.

use web_sys::Element;

use crate::app::arena::Source;
use crate::app::figures::{Chosen, Gallery};
use crate::model::FixedPolicy;
use crate::paper::Reading;
use crate::plot::{model_settings, reached_policy_heatmap};
use crate::web::browser::dom::{self, Node, Shared};
use crate::web::widgets::arena::Arena;
use crate::web::widgets::plot::Plot;
use crate::web::widgets::restarts::RestartsPanel;
use crate::words::{say, word};

pub struct PointPanel {
    root: Element,
    arena: Shared<Arena>,
    policy: Shared<Plot>,
    /// Stands in for the arena and the policy at a point of Fig. 8.
    restarts: Shared<RestartsPanel>,
    /// Whether to scroll to it once it plays. Until then its panel is empty, and has no height.
    pub is_awaited: bool,
}

impl PointPanel {
    pub fn new(root: Element) -> Self {
        Self {
            arena: Arena::new(&root.find(".arena")),
            policy: Plot::new(&root.find(".plot-holder")),
            restarts: RestartsPanel::new(&root.find(".restarts-holder")),
            is_awaited: false,
            root,
        }
    }

    /// Whether less than half of the arena's place is in view.
    pub fn is_below_the_screen(&self) -> bool {
        let place = self.root.find(".stage").get_bounding_client_rect();
        place.top().midpoint(place.bottom()) > dom::page().client_height().into()
    }

    /// Follows a change of what is to play.
    pub fn show(&mut self, chosen: &Chosen) {
        self.root.set_flag("data-empty", chosen.result().is_none() && !chosen.is_model);
        self.root.find(".from-reading").set_text(chosen.reading.map_or("", Reading::label));
        self.root.find("h2").set_symbols(&chosen.heading().unwrap_or_default());
        self.root.find(".behaviour").set_text(&chosen.behaviour().unwrap_or_default());
        self.show_trainings(chosen);
        self.show_check(chosen);
        self.swap_arenas(chosen.population.is_some());
        let player = &mut self.arena.borrow_mut().player;
        match (chosen.result(), &chosen.population) {
            (Some(result), Some(population)) => {
                self.restarts.borrow_mut().start(population, result);
                if std::mem::take(&mut self.is_awaited) {
                    self.root.reveal();
                }
            }
            (Some(result), None) => {
                player.play(&result.run.settings, Source::Stored(result));
                player.set_labelled(false);
                player.skip_ahead();
                self.policy.borrow_mut().show(reached_policy_heatmap(&result.policy.summary()));
            }
            (None, _) if chosen.is_model => {
                player.play(&model_settings(), Source::Tables(vec![FixedPolicy::Uniform.table()]));
                player.set_labelled(true);
            }
            (None, _) => {}
        }
    }

    /// The sizes and the visual ranges of Fig. 8, with those that are playing.
    pub fn offer_populations(&self, gallery: &Gallery) {
        let Some(playing) = gallery.chosen.population.map(|it| it.point()) else { return };
        let points = gallery.populations();
        let mut sizes: Vec<u32> = points.iter().map(|point| point.agents).collect();
        sizes.dedup();
        let select = self.root.find("[name=size]");
        select.set_text("");
        for agents in sizes.iter().map(u32::to_string) {
            select.add_option(&agents, &agents);
        }
        select.set_value(&playing.agents.to_string());
        let slider = self.root.find("[name=visual_range]");
        let longest = points.iter().map(|point| point.visual_range).fold(0.0, f64::max);
        let are_whole = points.iter().all(|point| point.visual_range.fract() == 0.0);
        slider.set("max", &longest.to_string());
        slider.set("step", if are_whole { "1" } else { "0.25" });
        slider.set_value(&playing.visual_range.to_string());
    }

    fn show_trainings(&self, chosen: &Chosen) {
        let choice = self.root.find("[name=training]");
        let count = chosen.trainings.len();
        choice.set_text_content(None);
        for index in 0..count {
            let label = say!("point.training", number = index + 1, count);
            choice.add_option(&index.to_string(), &label);
        }
        choice.set_value(&chosen.index.to_string());
        choice.set_shown(count > 1);
    }

    /// Only one of the two is in the document, which keeps their ids unique.
    fn swap_arenas(&self, shows_restarts: bool) {
        let (usual, restarts) = (&self.arena.borrow().root, &self.restarts.borrow().arena.root);
        let (shown, holder, hidden) = match shows_restarts {
            true => (restarts, ".world", usual),
            false => (usual, ".arena", restarts),
        };
        hidden.remove();
        if shown.parent_element().is_none() {
            self.root.find(holder).add(shown);
        }
    }

    pub fn show_check(&self, chosen: &Chosen) {
        let check = chosen.check();
        let is_running = check.is_some_and(|check| check.is_running());
        let label = if is_running { word("point.stop") } else { word("point.check") };
        self.root.find("[data-action=check]").set_text(label);
        self.root.find(".check-progress").set_text(check.map_or("", |check| &check.progress));
        self.root.find(".check-outcome").set_text(check.map_or("", |check| &check.outcome));
    }

    pub fn frame(&self, chosen: &Chosen, now: f64) {
        if chosen.population.is_none() {
            self.arena.borrow_mut().frame(now);
            self.policy.borrow().mark_state(self.arena.borrow().player.playback.knowledge());
            self.policy.borrow_mut().frame();
        } else if chosen.result().is_some() {
            self.restarts.borrow_mut().frame(now);
        }
    }
}
