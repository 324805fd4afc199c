//! What is measured: efficiency, clustering, the population's policy, and their errors.

mod clustering;
mod curve;
mod estimate;
mod policy;

pub use clustering::Census;
pub use curve::{final_mean, final_window, thin};
pub use estimate::Estimate;
pub use policy::PolicySummary;
