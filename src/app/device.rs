//! What the page's decisions need from wherever they run: a browser, or a test.

use std::rc::Rc;

use super::handle::Launcher;
use crate::paper::{Part, Recipe};
use crate::study::Results;

pub type Device = &'static dyn Platform;

pub trait Platform: Launcher {
    /// Milliseconds since 1970.
    fn date(&self) -> f64;
    fn random(&self) -> u32;
    fn cores(&self) -> usize;
    fn is_embedded(&self) -> bool;
    /// By the system's setting, unless the article around the page has said to play or to pause.
    fn prefers_reduced_motion(&self) -> bool;
    /// The atlas, once these parts have arrived. The first call sends for them.
    fn atlas(&self, parts: Vec<Part>) -> Option<Rc<Results>>;

    /// The atlas, once all that these figures need has arrived.
    fn atlas_for(&self, figures: &[Recipe]) -> Option<Rc<Results>> {
        self.atlas(figures.iter().copied().flat_map(Part::of_figure).collect())
    }
}
