//! The state of the Theory view that its link holds.

use super::sliders::{self, SLIDERS};
use crate::app::choices::choices;
use crate::app::{phrases, reading};
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::{Choice, Settings};
use crate::theory::{Outside, Search};
use crate::words::say;

const SIZE: &str = "agents";
const RANGE: &str = "visual_range";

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
    /// The foragers and the visual range that the user has chosen among the larger boxes.
    pub size: Option<(u32, f64)>,
}

impl Default for Theory {
    fn default() -> Self {
        let search = sliders::first_search();
        Self { section: Section::Strategies, search, reading: Reading::AsWritten, size: None }
    }
}

impl Theory {
    /// The keys that its link may have.
    pub fn keys() -> Vec<&'static str> {
        SLIDERS
            .iter()
            .map(|slider| slider.name)
            .chain(["section", reading::KEY, SIZE, RANGE])
            .collect()
    }

    /// Takes the sound values out of a link, and gives the faults of the others.
    pub fn open(&mut self, link: &mut Link) -> Vec<String> {
        let names_anything = !link.is_empty();
        let names_sliders = link.names().any(|name| SLIDERS.iter().any(|it| it.name == name));
        let mut faults = sliders::take_link(link, &mut self.search);
        if names_anything {
            let reading = reading::take(link, &mut faults);
            self.set_reading(reading);
        }
        // A tab names no slider, and leads back to the size that was left.
        if names_sliders || link.names().any(|name| [SIZE, RANGE].contains(&name)) {
            self.size = take_size(link, &mut faults);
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

    /// The two readings have different sizes.
    pub fn set_reading(&mut self, reading: Reading) {
        self.size.take_if(|_| reading != self.reading);
        self.reading = reading;
    }

    pub fn link(&self) -> Link {
        let mut link = Link::to_view("theory").and("section", self.section.name());
        if let Some((agents, visual_range)) = self.size {
            link = link.and(SIZE, agents).and(RANGE, visual_range);
        }
        let shows_atlas = matches!(self.section, Section::Checks | Section::Sizes);
        reading::add_to(sliders::add_to(link, &self.search), self.reading, shows_atlas)
    }

    /// The assumptions that fail, in words.
    pub fn failures(&self) -> String {
        let failed = self.search.failed_assumptions().into_iter();
        failed.map(Outside::label).map(phrases::sentence).collect::<Vec<_>>().join(" ")
    }
}

fn take_size(link: &mut Link, faults: &mut Vec<String>) -> Option<(u32, f64)> {
    let pairs: Vec<_> =
        [SIZE, RANGE].into_iter().filter_map(|name| Some((name, link.take(name)?))).collect();
    let is_named = !pairs.is_empty();
    let (settings, errors) = Settings::default().with_what_is_sound(pairs);
    faults.extend(errors.iter().map(phrases::explain));
    (is_named && errors.is_empty()).then_some((settings.agents, settings.visual_range))
}
