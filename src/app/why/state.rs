//! The state of the Why view that its link holds.

use super::mix::{FOLLOWERS, Mix, RANGE};
use super::sliders::{self, SLIDERS};
use crate::app::choices::choices;
use crate::app::{phrases, reading};
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::Choice;
use crate::theory::{Outside, Search};
use crate::words::say;

const SECTION: &str = "section";
const POINT: &str = "point";

choices! {
    pub enum Section {
        Contest = "contest",
        Regimes = "regimes",
        Strategies = "strategies",
        Checks = "checks",
    }
}

pub struct Why {
    pub section: Section,
    pub mix: Mix,
    /// The name of the point that the user has chosen among the regimes.
    pub point: Option<String>,
    /// The formula's, and that of the checks, whose walkers need more room than the paper has.
    searches: [Search; 2],
    /// Whose boundaries the checks fit.
    pub reading: Reading,
}

impl Default for Why {
    fn default() -> Self {
        Self {
            section: Section::Contest,
            mix: Mix::default(),
            point: None,
            searches: [sliders::papers_search(), sliders::dilute_search()],
            reading: Reading::AsRun,
        }
    }
}

impl Why {
    /// The keys that its link may have.
    pub fn keys() -> Vec<&'static str> {
        let sliders = SLIDERS.iter().map(|slider| slider.name);
        sliders.chain([SECTION, reading::KEY, POINT, RANGE, FOLLOWERS]).collect()
    }

    /// What the sliders of the section on show say.
    pub fn search(&self) -> &Search {
        &self.searches[usize::from(self.section == Section::Checks)]
    }

    pub fn search_mut(&mut self) -> &mut Search {
        &mut self.searches[usize::from(self.section == Section::Checks)]
    }

    /// Takes the sound values out of a link, and gives the faults of the others.
    pub fn open(&mut self, link: &mut Link) -> Vec<String> {
        let mut faults = Vec::new();
        let names = |wanted: &[&str]| link.names().any(|name| wanted.contains(&name));
        let names_mix = names(&[RANGE, FOLLOWERS]);
        let names_sliders = names(&SLIDERS.each_ref().map(|slider| slider.name));
        if names(&[reading::KEY]) {
            self.reading = reading::take(link, &mut faults);
        }
        // Without a section, what the link sets says which one is meant.
        if names_mix {
            self.section = Section::Contest;
            self.mix = Mix::take(link, &mut faults);
        } else if names_sliders && self.section != Section::Checks {
            self.section = Section::Strategies;
        }
        if let Some(name) = link.take(SECTION) {
            let sections = Section::NAMES.join(", ");
            match Section::named(&name) {
                Some(section) => self.section = section,
                None => faults.push(say!("problem.section", name, sections)),
            }
            if self.section == Section::Regimes {
                self.point = link.take(POINT);
            }
        }
        faults.extend(sliders::take_link(link, self.search_mut()));
        faults
    }

    pub fn link(&self) -> Link {
        let view = Link::to_view("why");
        let section = view.clone().and(SECTION, self.section.name());
        match (self.section, &self.point) {
            (Section::Contest, _) => self.mix.add_to(view),
            (Section::Regimes, Some(point)) => section.and(POINT, point),
            (Section::Regimes, None) => section,
            (Section::Strategies, _) => sliders::add_to(section, self.search()),
            (Section::Checks, _) => {
                sliders::add_to(section, self.search()).and(reading::KEY, self.reading.name())
            }
        }
    }

    /// The assumptions that fail, in words.
    pub fn failures(&self) -> String {
        let failed = self.search().failed_assumptions().into_iter();
        failed.map(Outside::label).map(phrases::sentence).collect::<Vec<_>>().join(" ")
    }
}
