//! The state of the Theory view that its link holds.

use super::sliders::{self, SLIDERS};
use crate::app::choices::choices;
use crate::app::{phrases, reading};
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::Choice;
use crate::theory::{Outside, Search};
use crate::words::say;

choices! {
    pub enum Section {
        Strategies = "strategies",
        Walker = "walker",
        Checks = "checks",
        Sizes = "size",
    }
}

pub struct Theory {
    pub section: Section,
    pub search: Search,
    pub reading: Reading,
}

impl Default for Theory {
    fn default() -> Self {
        let search = sliders::first_search();
        Self { section: Section::Strategies, search, reading: Reading::AsWritten }
    }
}

impl Theory {
    /// The keys that its link may have.
    pub fn keys() -> Vec<&'static str> {
        SLIDERS.iter().map(|slider| slider.name).chain(["section", reading::KEY]).collect()
    }

    /// Takes the sound values out of a link, and gives the faults of the others.
    pub fn open(&mut self, link: &mut Link) -> Vec<String> {
        let names_anything = !link.is_empty();
        let mut faults = sliders::take_link(link, &mut self.search);
        if names_anything {
            self.reading = reading::take(link, &mut faults);
        }
        if let Some(name) = link.take("section") {
            let sections = Section::NAMES.join(", ");
            match Section::named(&name) {
                Some(section) => self.section = section,
                None => faults.push(say!("problem.section", name, sections)),
            }
        }
        faults
    }

    pub fn link(&self) -> Link {
        let link = Link::to_view("theory").and("section", self.section.name());
        let shows_atlas = matches!(self.section, Section::Checks | Section::Sizes);
        reading::add_to(sliders::add_to(link, &self.search), self.reading, shows_atlas)
    }

    /// The assumptions that fail, in words.
    pub fn failures(&self) -> String {
        let failed = self.search.failed_assumptions().into_iter();
        failed.map(Outside::label).map(phrases::sentence).collect::<Vec<_>>().join(" ")
    }
}
