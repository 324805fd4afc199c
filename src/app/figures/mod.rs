//! What the Figures view shows and plays.

mod population;
mod selection;
mod shown;

pub use population::Population;
pub use selection::Selection;
pub use shown::{Shown, first_point, point_name};
