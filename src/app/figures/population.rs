//! One population of Fig. 8.

use crate::paper::{FiniteSize, Size};
use crate::settings::Settings;
use crate::study::{Protocol, Results, Run};

/// A training of a finite-size study, and the visual range at which it is started.
#[derive(Clone, Copy)]
pub struct Population {
    pub protocol: Protocol,
    pub run: Run,
    pub visual_range: f64,
}

impl Population {
    /// The one whose starts have exactly these settings.
    pub fn at(results: &Results, protocol: Protocol, point: &Settings) -> Option<Self> {
        let starts = results.starts_under(protocol).find(|it| it.scan().settings() == *point)?;
        Some(Self { protocol, run: starts.run, visual_range: starts.visual_range })
    }

    /// A size's first training, as near to this visual range as the study allows.
    pub fn near(study: &FiniteSize, size: &Size, wanted: f64) -> Option<Self> {
        let protocol = study.protocol();
        let starts = size.at(size.range_nearest(wanted)?).next()?;
        let visual_range = match protocol {
            Protocol::TrainedOnce => wanted,
            Protocol::TrainedAtEachRange => starts.visual_range,
        };
        Some(Self { protocol, run: starts.run, visual_range })
    }

    /// The smallest size that has an onset, at that onset, where the two states differ most.
    pub fn first_choice(study: &FiniteSize) -> Option<Self> {
        study
            .curves()
            .iter()
            .find_map(|size| Self::near(study, size, study.range_near_onset(size)?))
    }

    /// The settings of its starts.
    pub fn point(&self) -> Settings {
        Settings { visual_range: self.visual_range, ..self.run.settings }
    }
}
