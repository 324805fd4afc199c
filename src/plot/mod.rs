//! Plots. A [`Chart`] says what to show, and [`draw`] puts it on any plotters backend, so the page
//! and the command draw with the same code.

mod chart;
mod curves;
mod draw;
mod figures;
mod pen;
mod policy;
mod sheet;
mod sweep;
mod theme;

pub use chart::{Cell, Chart, ColourBar, Dash, Key, Layer, Line, Mark, Scale, Spot};
pub use curves::{clark_evans_curve, efficiency_curve};
pub use draw::{Frame, draw};
pub use figures::{Plate, density_chart, locator, model_settings, plate};
pub use pen::{FONT, Pen, pieces};
pub use policy::{SIGHT_LABELS, policy_heatmap, policy_lines};
pub use sheet::Sheet;
pub use sweep::{sweep_heatmap, sweep_lines};
pub use theme::{Ink, Palette, Theme};
