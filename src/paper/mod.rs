//! This paper: its figures and their recipes, its claims, its open questions, and the presets.

mod atlas;
mod authors;
mod boundary;
mod claims;
mod comparison;
mod figures;
mod finite_size;
mod game;
mod presets;
mod questions;
mod quick;
mod recipe;
mod scaling;
mod why;

pub use boundary::{Boundary, onset};
pub use claims::{Check, Claim, Finding, cause_of, claims_under};
pub use figures::Figure;
pub use presets::{Preset, presets};
pub use questions::Question;
pub use quick::quick_settings;
pub use recipe::{Reading, Recipe};
pub(crate) use why::{LearnerRow, Regime, Window};

// Only the page, the command and the tests need these.
#[doc(hidden)]
pub use self::{
    atlas::Part,
    authors::Plotted,
    boundary::NOTEBOOK_SHIFT,
    claims::{QUOTED_ONSET, QUOTED_WIDTH, Verdict, claims, jumps_by_rule},
    comparison::{Comparison, Differences, Pair},
    figures::rule_variants,
    finite_size::{FiniteSize, studies_as_run},
    game::game_sweep,
    quick::quick_sweep,
    scaling::{DENSE_BINS, Rise, Size, dense_histogram, extrapolate, sizes},
    why::{Expectation, expectations, glow_sweep, planned_pairings, there_and_back_sweep},
};
