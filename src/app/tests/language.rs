//! Names that programs use must not reach a reader.

use super::atlas::ATLAS;
use super::tab::Tab;
use super::worker::small;
use crate::app::data_table::label;
use crate::app::lab::charts::{Charts, PolicyForm};
use crate::app::phrases::explain;
use crate::files::Link;
use crate::paper::{Figure, Reading, Recipe};
use crate::plot::{crossover_curves, dense_histogram_chart, figure_charts};
use crate::settings::{Choice, Settings};

#[test]
fn every_column_of_a_plots_table_has_words() {
    let mut charts = vec![crossover_curves(None), dense_histogram_chart(&[0.5])];
    for &figure in Figure::ALL {
        let recipe = Recipe::new(figure, Reading::AsRun);
        charts.extend(figure_charts(recipe, &recipe.grids(), &ATLAS, 5.0).sheet.charts);
    }
    let mut tab = Tab::with(&Settings { near_range: 2.0, second_fraction: 0.5, ..small() });
    charts.extend(Charts::new(tab.finish(), None).all(None, PolicyForm::Map).map(|it| it.chart));
    let columns = charts.iter().flat_map(|chart| &chart.data.header);
    assert_eq!(columns.filter(|name| label(name).is_none()).collect::<Vec<_>>(), [&""; 0]);
}

#[test]
fn an_error_has_a_settings_plain_name_but_quotes_what_was_typed() {
    for (link, sentence) in [
        ("vary=visual_range&visual_range=x", "Visual range must be"),
        ("vary=steps&steps=3,3", "Cannot vary steps"),
        (
            "vary=visual_range&visual_range=2,40",
            "At the grid point visual range = 40: visual range must be a number from 0 to half the box",
        ),
        ("glow=visual_range", "not “visual_range”."),
        ("visual_rang=3", "(did you mean visual_range?)."),
    ] {
        let said = explain(Link::parse(link).sweep().unwrap_err());
        assert!(said.contains(sentence), "{said}");
    }
}
