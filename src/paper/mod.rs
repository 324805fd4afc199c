//! This paper: its figures and their recipes, its claims, its open questions, and the presets.

mod atlas;
mod authors;
mod boundary;
mod claims;
mod comparison;
mod contests;
mod figures;
mod finite_size;
mod game;
mod presets;
mod questions;
mod quick;
mod recipe;
mod scaling;
mod why;

pub use atlas::Part;
pub use authors::Plotted;
pub use boundary::{Boundary, NOTEBOOK_SHIFT, onset};
pub use claims::{
    Check, Claim, Finding, QUOTED_ONSET, QUOTED_WIDTH, Verdict, cause_of, claims, claims_under,
    jumps_by_rule,
};
pub use comparison::{Comparison, Differences, Pair};
pub use contests::planned_pairings;
pub use figures::{Figure, rule_variants};
pub use finite_size::{FiniteSize, studies_as_run};
pub use game::game_sweep;
pub use presets::{Preset, presets};
pub use questions::Question;
pub use quick::{quick_settings, quick_sweep};
pub use recipe::{Reading, Recipe};
pub use scaling::{DENSE_BINS, Rise, Size, dense_histogram, extrapolate, sizes};
pub use why::{glow_sweep, there_and_back_sweep};
