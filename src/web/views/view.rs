//! What the page asks of a view, and what a view can ask of the page.

use web_sys::{Element, File};

use crate::app::embedding::State;
use crate::app::requests::StartInspection;
use crate::files::Link;
use crate::study::RunResult;
use crate::web::browser::dom::Shared;

/// One of the page's views. It keeps its state while another is shown.
pub trait View {
    fn root(&self) -> &Element;
    /// Follows what a link says. An empty link leaves the view as it is.
    fn open(&mut self, link: Link);
    /// Takes what no link can carry.
    fn receive(&mut self, _: Delivery) {}
    /// The link to what it shows now.
    fn link(&self) -> Link;
    /// What that link does not carry, if anything.
    fn caveat(&self) -> &'static str {
        ""
    }
    /// Takes what its workers have said, also while it is out of sight. It is for work that goes on
    /// unseen: a training or a sweep that the user has started.
    fn update(&mut self) {}
    /// What the article around an embedded page is told.
    fn state(&self) -> State {
        State::default()
    }
    /// Whose foragers these are, in a word or two, for readers who see only some parts.
    fn credit(&self) -> String {
        String::new()
    }
    /// The article wants its work to go on, or to pause. Arenas see to themselves.
    fn set_playing(&mut self, _: bool) {}
    /// Hands its state to a new view, in the page's new language or parts. Only a view needs this
    /// whose link does not say all.
    fn remake(&mut self) -> Option<Shared<dyn View>> {
        None
    }
    /// Another view has taken its place.
    fn leave(&mut self) {}
    /// Draws what has changed. `now` is in milliseconds.
    fn frame(&mut self, now: f64);
}

pub enum Delivery {
    /// A trained population to play.
    Result(Box<RunResult>),
    /// Files that the user has opened.
    Files(Vec<File>),
    /// The file that the article around the page wants played, and its link.
    AuthorsFile(File, Link),
    /// The request to download the current run.
    Save,
    /// A run to inspect.
    Run(Box<StartInspection>),
}

impl Delivery {
    /// The name of the view that takes it.
    pub fn view(&self) -> &'static str {
        match self {
            Self::Result(_) | Self::Files(_) | Self::AuthorsFile(..) | Self::Save => "lab",
            Self::Run(..) => "inspector",
        }
    }
}

/// Turns the page to the view that takes this delivery.
pub type Deliver = fn(Delivery);
