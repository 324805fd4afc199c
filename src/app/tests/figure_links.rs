//! Which point of a figure a link means.

use super::atlas::ATLAS;
use crate::app::figures::{Shown, point_name, point_named};
use crate::files::Link;
use crate::paper::{Figure, Reading, Recipe};
use crate::plot::figure_charts;
use crate::settings::{Choice, Settings};

fn drawn(figure: &str, readings: &[Reading]) -> Vec<(Recipe, Vec<Settings>)> {
    let under = |&reading: &Reading| {
        let recipe = Recipe::new(Figure::named(figure).unwrap(), reading);
        (recipe, figure_charts(recipe, &recipe.grids(), &ATLAS, 8.0).points.concat())
    };
    readings.iter().map(under).collect()
}

fn as_run(figure: &str, name: &str) -> Option<Settings> {
    Some(point_named(name, &drawn(figure, &[Reading::AsRun]), &ATLAS)?.1)
}

#[test]
fn every_points_own_name_leads_back_to_it() {
    for figure in ["2a", "2b", "3", "4b", "8", "rules", "kinds"] {
        let drawn = drawn(figure, Reading::ALL);
        for point in drawn.iter().flat_map(|(_, points)| points).step_by(7) {
            let found = point_named(&point_name(point), &drawn, &ATLAS);
            assert_eq!(found.map(|(_, point)| point), Some(*point), "Fig. {figure}");
        }
    }
}

#[test]
fn points_match_by_value_in_any_order_with_or_without_defaults() {
    let expected = Settings { visual_range: 7.0, ..Reading::AsRun.settings() };
    for name in
        ["depletion_time:4,visual_range:7", "visual_range:7.0,rules:rl_opts", "visual_range:7"]
    {
        assert_eq!(as_run("2a", name), Some(expected), "{name}");
    }
    for name in ["visual_range:3.5", "visual_range:7,rules:paper", "7", "x:1"] {
        assert_eq!(as_run("2a", name), None, "{name}");
    }
    assert_eq!(as_run("2b", "visual_range:7"), None, "five tag times are equally near");
}

#[test]
fn a_released_link_to_figure_8_as_run_opens_the_same_size_range_and_training() {
    let released = [
        (
            "agents:30,targets:60,box:38.7298,visual_range:7,rules:rl_opts,seed:3718562321",
            30,
            7.0,
            3,
        ),
        ("visual_range:6.6,rules:rl_opts,seed:1726486752", 50, 6.6, 1),
    ];
    for (name, agents, range, repeat) in released {
        let point = as_run("8", name).unwrap();
        let run = ATLAS.all().iter().find(|result| result.run.settings == point).unwrap().run;
        assert_eq!((point.agents, point.visual_range, run.repeat), (agents, range, repeat));
        assert_eq!((point.depletion_time, point.targets), (5, agents));
    }
}

#[test]
fn the_authors_values_stay_off_in_the_link_and_in_other_figures() {
    let mut shown = Shown::default();
    assert_eq!(shown.take(&mut Link::parse("figure=2a&reading=as_run&authors=0")), Some(vec![]));
    shown.take(&mut shown.link_to("5"));
    assert_eq!(shown.link().to_string(), "#view=figures&figure=5&reading=as_run&authors=0");
    assert_eq!(shown.take(&mut Link::parse("figure=2a&authors=x")).unwrap().len(), 1);
    assert!(shown.has_authors);
}
