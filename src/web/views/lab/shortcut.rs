//! For settings that the atlas covers: a skip to the trained result, and a map of where they lie.

use web_sys::Element;

use crate::files::Link;
use crate::paper::Recipe;
use crate::plot::locator;
use crate::settings::{Choice, Settings};
use crate::study::{RunResult, Sweep};
use crate::web::browser::device::BROWSER;
use crate::web::browser::dom::{Node, Shared};
use crate::web::widgets::plot::Plot;
use crate::words::say;

pub struct Shortcut {
    root: Element,
    map: Shared<Plot>,
    settings: Option<Settings>,
    /// The figure that covers them, until the atlas is there to draw it from.
    waiting: Option<(Recipe, Sweep)>,
    pub result: Option<RunResult>,
}

impl Shortcut {
    pub fn new(root: Element) -> Self {
        Self {
            map: Plot::new(&root.find(".plot-holder")),
            root,
            settings: None,
            waiting: None,
            result: None,
        }
    }

    pub fn frame(&mut self, settings: &Settings) {
        if self.settings.replace(*settings) != Some(*settings) {
            self.waiting = Recipe::covering(settings);
            self.result = None;
            self.root.set_shown(self.waiting.is_some());
            self.root.find("[data-action=precomputed]").set_flag("disabled", true);
        }
        // The atlas is fetched only once someone asks.
        if self.root.has_attribute("open")
            && let Some(results) = self.waiting.as_ref().and_then(|it| BROWSER.atlas_for(&[it.0]))
            && let Some((recipe, grid)) = self.waiting.take()
        {
            self.result = results.at(settings).results.first().copied().cloned();
            self.root.find("[data-action=precomputed]").set_flag("disabled", self.result.is_none());
            self.root.find(".missing").set_shown(self.result.is_none());
            self.map.borrow_mut().show(locator(&grid, &results, settings));
            self.link_to(recipe);
        }
        self.map.borrow_mut().frame();
    }

    fn link_to(&self, recipe: Recipe) {
        let number = recipe.figure().name();
        let link = Link::to_view("figures").and("figure", number);
        let name = say!("figure.short", number);
        let (link, name) = match recipe.reading() {
            Some(reading) => (
                link.and("reading", reading.name()),
                say!("figure.with-reading", heading = name, reading = reading.label()),
            ),
            None => (link.and("rules", recipe.rule_set().name()), name),
        };
        self.root.find("a").set("href", &link.to_string());
        self.root.find("a").set_text(&name);
    }
}
