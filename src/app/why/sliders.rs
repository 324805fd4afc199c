//! The four quantities of the model that a reader can move, in the form and in links.

use crate::app::phrases;
use crate::files::Link;
use crate::measure::round_to;
use crate::settings::{Allowed, SettingError, Settings, parse_number};
use crate::theory::Search;
use crate::words::{say, word};

pub struct Slider {
    pub name: &'static str,
    pub ends: [f64; 2],
    is_logarithmic: bool,
    field: fn(&mut Search) -> &mut f64,
}

pub const SLIDERS: [Slider; 4] = [
    Slider {
        name: "depletion_time",
        ends: [1.0, 16.0],
        is_logarithmic: false,
        field: |it| &mut it.depletion_time,
    },
    Slider {
        name: "detection_length",
        ends: [0.5, 12.0],
        is_logarithmic: false,
        field: |it| &mut it.detection_length,
    },
    Slider {
        name: "reactive_length",
        ends: [0.0, 15.0],
        is_logarithmic: false,
        field: |it| &mut it.reactive_length,
    },
    Slider {
        name: "density",
        ends: [0.0005, 0.05],
        is_logarithmic: true,
        field: |it| &mut it.density,
    },
];

impl Slider {
    pub fn value(&self, search: &Search) -> f64 {
        *(self.field)(&mut { *search })
    }

    /// Where the input's thumb is for a value.
    pub fn place(&self, value: f64) -> String {
        round_to(3, if self.is_logarithmic { value.log10() } else { value }).to_string()
    }
}

/// The world of the paper's Figs. 2a and 4c, at the range at which its text has the jump.
pub fn papers_search() -> Search {
    Search { detection_length: 6.0, ..Search::new(&Settings::default(), 8.0) }
}

/// One in which every assumption holds.
pub fn dilute_search() -> Search {
    Search {
        depletion_time: 8.0,
        detection_length: 3.0,
        density: 0.001,
        ..Search::new(&Settings::default(), 5.0)
    }
}

/// Follows a slider whose thumb is at `place`.
pub fn take_input(name: &str, place: &str, search: &mut Search) {
    let slider = SLIDERS.iter().find(|slider| slider.name == name);
    if let (Some(slider), Some(place)) = (slider, parse_number(place)) {
        *(slider.field)(search) =
            if slider.is_logarithmic { round_to(2, 10f64.powf(place)) } else { place };
    }
}

/// Takes the sound values out of a link, and says what is wrong with the others.
pub fn take_link(link: &mut Link, search: &mut Search) -> Vec<String> {
    let take = |&Slider { name, ends: [low, high], field, .. }: &Slider| {
        let given = link.take(name)?;
        let Some(value) = parse_number(&given).filter(|value| (low..=high).contains(value)) else {
            return Some(phrases::explain(SettingError::NotAllowed {
                name,
                allowed: Allowed::Between(low, high).to_string(),
                given,
            }));
        };
        *field(search) = value;
        None
    };
    SLIDERS.iter().filter_map(take).collect()
}

pub fn add_to(link: Link, search: &Search) -> Link {
    SLIDERS.iter().fold(link, |link, slider| link.and(slider.name, slider.value(search)))
}

/// Which strategy finds food sooner.
pub fn verdict(search: &Search) -> String {
    let (Ok(alone), Ok(following)) = (search.single_time(), search.collective_time()) else {
        return word("theory.no-verdict").into();
    };
    match following < alone {
        true => say!("theory.following-wins", following, alone),
        false => say!("theory.alone-wins", alone, following),
    }
}
