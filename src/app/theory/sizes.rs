//! The onset in larger boxes: Fig. 8's limits in words, and which of its populations is started.

use std::rc::Rc;

use crate::app::device::Device;
use crate::app::figures::Population;
use crate::paper::{Figure, FiniteSize, Reading, Recipe, claims_under};
use crate::study::{Protocol, Results, RunResult};
use crate::words::word;

pub struct Sizes {
    device: Device,
    pub reading: Reading,
    /// The numbers of foragers that can be chosen.
    pub sizes: Vec<u32>,
    pub limits: String,
    pub population: Option<Population>,
    /// Whether that population's training has been handed out.
    is_started: bool,
}

impl Sizes {
    /// `None` until the atlas is there.
    pub fn new(device: Device, reading: Reading) -> Option<Self> {
        let atlas = starts(device, reading)?;
        let study = FiniteSize::of(&atlas, reading.protocol());
        let finding = claims_under(reading, &atlas).pop().and_then(|claim| claim.finding);
        Some(Self {
            device,
            reading,
            sizes: study.curves().iter().map(|size| size.settings.agents).collect(),
            limits: finding.map_or(word("verdict.missing").into(), |finding| finding.measurement),
            population: Population::first_choice(&study),
            is_started: false,
        })
    }

    /// The longest visual range that can be chosen, and the step between two.
    pub fn ranges(&self) -> (f64, f64) {
        match self.reading.protocol() {
            Protocol::TrainedOnce => (10.0, 0.25),
            Protocol::TrainedAtEachRange => (12.0, 1.0),
        }
    }

    /// A new size begins at its onset. Otherwise what is not given stays.
    pub fn choose(&mut self, agents: Option<u32>, visual_range: Option<f64>) -> Option<()> {
        let atlas = starts(self.device, self.reading)?;
        let study = FiniteSize::of(&atlas, self.reading.protocol());
        let old = self.population?.point();
        let agents = agents.unwrap_or(old.agents);
        let size = study.curves().iter().find(|size| size.settings.agents == agents)?;
        let visual_range = visual_range.map(|range| range.min(self.ranges().0));
        let range = visual_range.or(study.range_near_onset(size)).unwrap_or(old.visual_range);
        self.population = Population::near(&study, size, range);
        self.is_started = false;
        Some(())
    }

    /// The foragers and the visual range of the population.
    pub fn choice(&self) -> Option<(u32, f64)> {
        self.population.map(|it| (it.run.settings.agents, it.visual_range))
    }

    /// The chosen population with its training, once, when that has arrived.
    pub fn take_start(&mut self) -> Option<(Population, RunResult)> {
        let population = self.population.filter(|_| !self.is_started)?;
        let atlas = self.device.atlas(vec![population.part()])?;
        self.is_started = true;
        Some((population, atlas.of_run(&population.run)?.clone()))
    }
}

fn starts(device: Device, reading: Reading) -> Option<Rc<Results>> {
    device.atlas_for(&[Recipe::new(Figure::FiniteSize, reading)])
}
