//! The page's views, and the one list of them.

mod audience;
mod board;
mod challenge;
mod figures;
mod inspector;
mod lab;
mod lesson;
mod play;
mod sweep;
mod tour;
pub mod view;
mod why;

use self::view::{Deliver, View};
use crate::app::challenge::Challenge;
use crate::app::figures::Shown;
use crate::app::game::Game;
use crate::app::lab::Lab;
use crate::app::sweep::Sweeper;
use crate::app::tour::Tour;
use crate::app::why::Why;
use crate::settings::SETTINGS;
use crate::web::browser::dom::Shared;

pub struct Entry {
    /// Its name in links. Its title is the text `view.NAME`.
    pub name: &'static str,
    /// The name of the view whose tab it is under. With its own, it has a tab.
    pub tab: &'static str,
    /// The keys that its link may have.
    pub keys: fn() -> Vec<&'static str>,
    pub make: fn(Deliver) -> Shared<dyn View>,
}

/// The first opens when a link names none. A phone has tabs for the first three.
pub static VIEWS: &[Entry] = &[
    Entry { name: "lab", tab: "lab", keys: Lab::keys, make: |deliver| lab::LabView::new(deliver) },
    Entry {
        name: "figures",
        tab: "figures",
        keys: || Shown::KEYS.into(),
        make: |deliver| figures::Figures::new(deliver),
    },
    Entry { name: "why", tab: "why", keys: Why::keys, make: |_| why::WhyView::new() },
    Entry {
        name: "tour",
        tab: "tour",
        keys: || Tour::KEYS.into(),
        make: |_| tour::TourView::new(),
    },
    Entry {
        name: "inspector",
        tab: "tour",
        keys: settings,
        make: |_| inspector::InspectorView::new(),
    },
    Entry {
        name: "challenge",
        tab: "tour",
        keys: Challenge::keys,
        make: |_| challenge::ChallengeView::new(),
    },
    Entry { name: "play", tab: "play", keys: || Game::KEYS.into(), make: |_| play::Play::new() },
    Entry {
        name: "sweep",
        tab: "sweep",
        keys: Sweeper::keys,
        make: |deliver| sweep::SweepView::new(deliver),
    },
    Entry { name: "lesson", tab: "lesson", keys: || vec!["for"], make: |_| lesson::Lesson::new() },
    Entry { name: "board", tab: "lesson", keys: board::keys, make: |_| board::BoardView::new() },
];

pub fn named(name: &str) -> Option<&'static Entry> {
    // Released links know the Why view by its former name.
    let name = if name.eq_ignore_ascii_case("theory") { "why" } else { name };
    VIEWS.iter().find(|view| view.name.eq_ignore_ascii_case(name))
}

fn settings() -> Vec<&'static str> {
    SETTINGS.iter().map(|setting| setting.name).collect()
}
