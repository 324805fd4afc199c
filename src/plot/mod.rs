//! Plots. A [`Chart`] says what to show, and `draw` puts it on any plotters backend, so the page
//! and the command draw with the same code.

mod agent;
mod chart;
mod contest;
mod curves;
mod draw;
mod figures;
mod individuals;
mod policy;
mod run;
mod series;
mod sheet;
mod snapshots;
mod surface;
mod sweep;
mod theme;
mod theory;

pub use agent::{meal_curve, meal_lines, run_length_chart, score_chart};
pub use chart::{Cell, Chart, ColourBar, Dash, Key, Layer, Line, Mark, Scale, Spot};
pub(crate) use contest::meals_by_followers;
pub use curves::{NamedCurve, add_curves, clark_evans_curve, efficiency_curve};
pub use draw::{Frame, draw};
pub(crate) use figures::WhyFigure;
pub use figures::{
    FigureCharts, comparison_table, dense_histogram_chart, density_chart, figure_charts, locator,
    model_settings, walker_chart,
};
pub use individuals::individual_policies;
pub use policy::{
    add_pinned_lines, add_pinned_rows, policy_heatmap, policy_lines, reached_policy_heatmap,
    short_policy_heatmap, sight_labels,
};
pub use series::share_heights;
pub use sheet::Sheet;
pub use snapshots::{dense_phase_chart, two_walkers_chart, walk_chart};
pub use surface::{FONT, Surface, pieces, wrap_text};
pub use sweep::{equation, sweep_heatmap, sweep_lines};
pub use theme::{Ink, Palette, Theme};
pub use theory::{
    add_measured_times, boundary_check, crossover_curves, diffusion_check, search_times,
};

#[allow(deprecated)]
pub use self::{figures::Plate, figures::plate, surface::Pen};
