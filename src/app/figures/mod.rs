//! What the Figures view shows and plays.

mod density;
mod drawing;
mod gallery;
mod point;
mod point_name;
mod population;
mod restarts;
mod selection;
mod shown;
pub mod walker;

#[cfg(test)]
pub use density::LiveDensity;
pub use drawing::Drawing;
pub use gallery::{Field, Gallery};
pub use point::{Action, Chosen};
pub use point_name::point_name;
#[cfg(test)]
pub use point_name::point_named;
pub use population::Population;
pub use restarts::Restarts;
pub use selection::Selection;
pub use shown::{GUIDE, Shown};
