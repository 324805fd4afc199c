//! What the Figures view shows and plays.

mod point_name;
mod population;
mod selection;
mod shown;

pub use point_name::{point_name, point_named};
pub use population::Population;
pub use selection::Selection;
pub use shown::{Shown, first_point};
