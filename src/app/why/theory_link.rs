//! Released links name a Theory view, whose sections now lie in Why and in Figures.

use super::sliders::{self, SLIDERS};
use crate::app::reading;
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::Choice;

/// The link that shows today what this one showed. Any other link stays as it is.
pub fn from_theory_link(link: Link) -> Link {
    let mut given = link.clone();
    if !given.take("view").is_some_and(|view| view.eq_ignore_ascii_case("theory")) {
        return link;
    }
    let section = given.take("section").unwrap_or("strategies".into());
    let figure = [("walker", "6"), ("size", "8")]
        .into_iter()
        .find(|(name, _)| section.trim().eq_ignore_ascii_case(name));
    let mut meant = match figure {
        Some((_, figure)) => {
            // Its address named the sliders, though they did nothing there.
            for slider in &SLIDERS {
                given.take(slider.name);
            }
            Link::to_view("figures").and("figure", figure)
        }
        None => {
            sliders::add_to(Link::to_view("why").and("section", section), &sliders::dilute_search())
        }
    }
    .and(reading::KEY, Reading::AsWritten.name());
    for name in given.names() {
        meant.take(name);
        meant = meant.and(name, given.clone().take(name).unwrap_or_default());
    }
    meant
}
