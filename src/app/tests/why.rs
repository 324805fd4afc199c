use super::atlas::ATLAS;
use super::device::TestDevice;
use super::screen::Screen;
use crate::app::arena::Player;
use crate::app::why::mix::Mix;
use crate::app::why::{
    Diffusion, Regimes, Section, Sketch, TwoWays, Why, from_theory_link, sliders, times_chart,
};
use crate::files::Link;
use crate::paper::{Reading, Regime, Window};
use crate::plot::Layer;
use crate::theory::Search;

struct Visit {
    screen: Screen,
    two_ways: TwoWays,
    mix: Mix,
}

impl Visit {
    fn at(visual_range: f64, followers: u32) -> Self {
        let screen = Screen::new(TestDevice::new());
        Self { two_ways: TwoWays::new(screen.device), screen, mix: Mix { visual_range, followers } }
    }

    fn frames(&mut self, count: usize) {
        for _ in 0..count {
            self.two_ways.update(&mut self.mix, &mut self.screen.player);
            self.screen.frame(200.0);
        }
    }

    /// The followers that are left once copying has run its course.
    fn copy(&mut self) -> u32 {
        self.two_ways.is_copying = true;
        self.frames(120);
        assert!(self.two_ways.is_measured() && self.two_ways.next_count(self.mix).is_none());
        self.mix.followers
    }
}

#[test]
fn between_the_thresholds_copying_tips_either_way_and_the_live_contest_is_the_stored_one() {
    let mut visit = Visit::at(5.0, 20);
    assert_eq!(visit.copy(), 49);
    visit.mix.followers = 5;
    assert_eq!(visit.copy(), 1);
    assert!(matches!(visit.two_ways.regime(), Some(Regime::Above(5.0..20.0))));

    let window = Window::at(&Reading::AsRun.settings(), &ATLAS).unwrap();
    let series = window.series.iter().find(|it| it.pairing.settings.visual_range == 5.0).unwrap();
    for stored in &series.contests {
        let live = visit.two_ways.efficiencies(Mix { followers: stored.rival_count, ..visit.mix });
        for (live, stored) in
            live.into_iter().zip([stored.outcome.residents, stored.outcome.rivals])
        {
            let error = live.unwrap().sem.unwrap().hypot(stored.sem.unwrap());
            assert!((live.unwrap().mean - stored.mean).abs() < 4.0 * error, "{live:?} {stored:?}");
        }
    }
}

#[test]
fn a_crowd_outlasts_the_range_that_made_it_but_not_every_range() {
    let mut visit = Visit::at(7.0, 0);
    assert_eq!((visit.copy(), visit.two_ways.regime()), (49, Some(Regime::EvenAlone)));
    visit.mix.visual_range = 4.5;
    assert_eq!(visit.copy(), 49);
    visit.mix.visual_range = 3.0;
    assert_eq!((visit.copy(), visit.two_ways.regime()), (1, Some(Regime::Never)));
}

#[test]
fn the_arena_has_the_mix_and_a_kind_that_is_absent_has_no_efficiency() {
    let mut visit = Visit::at(8.0, 0);
    for (followers, kinds) in [(0, [true, false]), (50, [false, true]), (17, [true, true])] {
        visit.mix.followers = followers;
        visit.frames(12);
        assert_eq!(visit.two_ways.efficiencies(visit.mix).map(|eta| eta.is_some()), kinds);
        assert_eq!(visit.screen.player.playback.settings().second_kind(), followers as usize);
    }
    visit.two_ways.leave();
    assert_eq!(visit.screen.device.workers().len(), 1, "the arena's");
}

#[test]
fn a_link_names_the_mix_and_a_bad_value_is_refused_by_name() {
    let mut why = Why::default();
    why.open(&mut Link::parse("section=checks"));
    assert!(why.open(&mut Link::parse("visual_range=4.5&followers=40")).is_empty());
    assert_eq!(why.link().to_string(), "#view=why&visual_range=4.5&followers=40");
    let faults = why.open(&mut Link::parse("visual_range=-1&followers=51"));
    assert!(faults[0].contains("isual range") && faults[1].contains("51"), "{faults:?}");
    assert_eq!((why.section, why.mix), (Section::Contest, Mix::default()));
}

#[test]
fn released_theory_links_keep_their_content_and_their_defaults() {
    let sliders = "depletion_time=8&detection_length=3&reactive_length=5";
    for (released, today) in [
        ("view=theory", format!("view=why&section=strategies&{sliders}&density=0.001")),
        (
            "view=Theory&density=0.004&section=checks",
            format!("view=why&section=checks&{sliders}&density=0.004&reading=as_written"),
        ),
    ] {
        let (mut why, mut link) = (Why::default(), from_theory_link(Link::parse(released)));
        link.take("view");
        assert!(why.open(&mut link).is_empty() && link.is_empty(), "{link}");
        assert_eq!(why.link(), Link::parse(&today));
    }
    for (released, today) in [
        (format!("section=walker&{sliders}"), "figure=6&reading=as_written"),
        ("section=SIZE&reading=as_run".into(), "figure=8&reading=as_run"),
    ] {
        let link = from_theory_link(Link::parse(&format!("view=theory&{released}")));
        assert_eq!(link, Link::parse(&format!("view=figures&{today}")));
    }
}

#[test]
fn the_formula_opens_on_the_papers_numbers_without_grey_and_beside_the_learners() {
    let mut why = Why::default();
    why.open(&mut Link::parse("section=strategies"));
    assert!(why.failures().contains("not dilute"));
    let chart = times_chart(TestDevice::new(), why.search()).unwrap();
    assert!(!chart.layers.iter().any(|layer| matches!(layer, Layer::Shape(..))));
    let at_seven = ATLAS.at(&Mix { visual_range: 7.0, followers: 0 }.settings());
    let time = 1.0 / at_seven.frozen_efficiency().unwrap().mean;
    assert!(chart.spots.iter().any(|spot| spot.at == [7.0, time]));
    let dilute = times_chart(TestDevice::new(), &sliders::dilute_search()).unwrap();
    assert_eq!(dilute.legend.len(), chart.legend.len() - 1);
}

#[test]
fn every_point_of_the_regimes_plays_and_has_a_ring() {
    let device = TestDevice::new();
    let (mut regimes, mut player) = (Regimes::new(device).unwrap(), Player::new(device));
    assert!(regimes.play(None, &mut player) && !regimes.play(None, &mut player));
    for figure in 0..2 {
        for (id, point) in regimes.figures[figure].points[0].clone().into_iter().enumerate() {
            let name = regimes.name_of(figure, id).unwrap();
            regimes.lose_arena();
            assert!(regimes.play(Some(&name), &mut player), "{name}");
            let playing = player.playback.settings();
            assert_eq!((playing.visual_range, playing.glow), (point.visual_range, point.glow));
            let chart = regimes.charts().nth(figure).unwrap();
            assert_eq!(chart.layers.last(), Some(&Layer::Ring(chart.spots[id].at, String::new())));
        }
    }
    assert!(!regimes.has_point("visual_range:5"));
}

#[test]
fn the_sketchs_walkers_stay_in_their_box() {
    let mut sketch = Sketch::default();
    for step in 1..2000 {
        assert!(sketch.advance(100.0 * f64::from(step)));
        let chart = sketch.chart();
        for layer in &chart.layers {
            if let Layer::Path(points, _) = layer {
                assert!(points.iter().all(|&[x, y]| chart.x.contains(x) && chart.y.contains(y)));
            }
        }
    }
}

#[test]
fn no_diffusing_walker_is_sent_out_where_it_does_not_fit() {
    let device = TestDevice::new();
    let mut diffusion = Diffusion::new(device);
    let dense = Search { density: 0.05, ..sliders::dilute_search() };
    assert!(diffusion.update(&dense).is_some() && diffusion.update(&dense).is_none());
    assert!(!diffusion.fits() && diffusion.progress().is_none());
    device.repeat(3, || {
        diffusion.update(&Search { density: 0.01, ..dense });
        device.wait(250.0);
    });
    assert_eq!((diffusion.simulated.len(), device.launches.get()), (1, 1));
}
