//! The simulation and the Projective Simulation learner. Start with [`World`], whose step is the
//! paper's Methods section; `docs/model.md` gives the rules in words.

mod agents;
mod chooser;
mod edges;
mod fading;
mod fixed;
mod grid;
mod heading;
mod learner;
mod learners;
mod policies;
mod random;
mod simd;
mod state;
mod targets;
mod torus;
mod vision;
mod world;

pub use agents::AgentView;
pub use learner::Learner;
pub use learners::Learners;
pub use policies::Policies;
pub use random::{Purpose, world_rng};
pub use state::{Action, COUNTERS, Experience, PolicyTable, Sight, State};
pub use torus::{Point, Torus};
pub use world::{Scene, World};

// Only the page, the command and the tests need these.
#[doc(hidden)]
pub use self::{grid::PointGrid, simd::Width};

pub use crate::settings::FixedPolicy;

/// Changes when, and only when, a seed stops giving the same bits. The tests pin fingerprints to it.
pub const ENGINE_VERSION: u32 = 1;
