//! For settings that the atlas covers: a skip to the trained result, and a map of where they lie.

use web_sys::Element;

use crate::plot::locator;
use crate::settings::{Choice, Settings};
use crate::study::{Figure, RunResult, Sweep};
use crate::web::page::atlas;
use crate::web::page::dom::{Node, Shared};
use crate::web::page::plot::Plot;
use crate::words::say;

pub struct Shortcut {
    root: Element,
    map: Shared<Plot>,
    settings: Option<Settings>,
    /// The figure that covers them, until the atlas is there to draw it from.
    waiting: Option<(Figure, Sweep)>,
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
            (self.waiting, self.result) = (Figure::covering(settings), None);
            self.root.set_shown(self.waiting.is_some());
            self.root.find("[data-action=precomputed]").set_flag("disabled", true);
        }
        // The atlas is fetched only once someone asks.
        if self.root.has_attribute("open")
            && let Some(results) = atlas::get()
            && let Some((figure, grid)) = self.waiting.take()
        {
            self.result = results.at(settings).results.first().copied().cloned();
            self.root.find("[data-action=precomputed]").set_flag("disabled", self.result.is_none());
            self.root.find(".missing").set_shown(self.result.is_none());
            self.map.borrow_mut().show(locator(&grid, &results, settings));
            let link = self.root.find("a");
            link.set(
                "href",
                &format!(
                    "#view=figures&figure={}&rules={}",
                    figure.name(),
                    settings.rule_set.name()
                ),
            );
            link.set_text(&say!("figure.short", number = figure.name()));
        }
        self.map.borrow_mut().frame();
    }
}
