use super::atlas::ATLAS;
use super::device::TestDevice;
use super::screen::Screen;
use super::worker::small;
use crate::app::figures::walker::Walker;
use crate::app::figures::{Chosen, Field, Gallery, LiveDensity, Population, Restarts};
use crate::files::Link;
use crate::paper::{FiniteSize, quick_settings};
use crate::plot::{Ink, Layer};
use crate::study::{MEASURED_STEPS, Protocol, RunResult, Sample, Sweep};

fn small_result() -> RunResult {
    let sweep = Sweep { settings: small(), evaluation_runs: 1, ..Sweep::default() };
    RunResult::compute(&sweep.runs().next().unwrap(), |_| ())
}

fn restarts_at(visual_range: f64, screen: &mut Screen) -> Restarts {
    let study = FiniteSize::of(&ATLAS, Protocol::TrainedOnce);
    let population = Population::near(&study, &study.curves()[0], visual_range).unwrap();
    let result = ATLAS.of_run(&population.run).unwrap();
    Restarts::new(screen.device, &population, result, &mut screen.player)
}

#[test]
fn each_start_ends_at_its_last_step_among_food_and_only_far_sight_makes_a_crowd() {
    for (visual_range, tally) in [(2.0, "0 of 5 starts"), (10.0, "5 of 5 starts")] {
        let mut screen = Screen::new(TestDevice::new());
        let mut restarts = restarts_at(visual_range, &mut screen);
        while restarts.outcomes().len() < 5 {
            screen.frame(100.0);
            if restarts.update(&mut screen.player) {
                let start = restarts.outcomes().len();
                assert_eq!(
                    screen.player.clock(),
                    Some(format!("start {start}, step 15\u{202f}000"))
                );
            }
        }
        assert!(restarts.tally().starts_with(tally), "{}", restarts.tally());
        let scene = screen.player.playback.scene().unwrap();
        assert_eq!(scene.targets.len(), scene.settings.targets as usize);
    }
}

#[test]
fn with_reduced_motion_the_first_picture_of_a_start_stays() {
    let mut screen = Screen::new(TestDevice::new());
    screen.device.prefers_reduced_motion.set(true);
    let mut restarts = restarts_at(5.0, &mut screen);
    for _ in 0..50 {
        screen.frame(100.0);
        restarts.update(&mut screen.player);
    }
    assert_eq!(screen.step(), 500);
}

#[test]
fn a_density_map_grows_until_it_has_the_measured_steps_and_then_ends_its_worker() {
    let device = TestDevice::new();
    let mut density = LiveDensity::new(device, "A", &small_result());
    let mut frames = 0;
    while !device.workers().is_empty() {
        frames += 1;
        density.frame(device.wait(50.0));
        device.deliver();
    }
    // It plays 20 steps in such a frame.
    assert!((MEASURED_STEPS / 20).abs_diff(frames) < 20, "{frames} frames");
}

#[test]
fn a_check_goes_on_while_another_point_is_chosen_and_tells_a_difference() {
    let device = TestDevice::new();
    let sound = small_result();
    let mut altered = sound.clone();
    altered.fingerprint = "0123456789abcdef".into();
    let mut chosen = Chosen::new(device);
    for (result, sign) in [(&sound, "The same"), (&altered, "0123456789abcdef")] {
        let sample = Sample { settings: small(), results: vec![result] };
        chosen.offer(&sample);
        chosen.start_or_stop_check();
        chosen.offer(&ATLAS.at(&quick_settings()));
        assert!(chosen.check().is_none());
        device.repeat(2, || _ = chosen.update_check());
        chosen.offer(&sample);
        let outcome = &chosen.check().unwrap().outcome;
        assert!(outcome.contains(sign) && outcome.contains(&sound.fingerprint), "{outcome}");
    }
    chosen.start_or_stop_check();
    chosen.start_or_stop_check();
    assert!(chosen.check().is_none() && device.workers().is_empty());
}

fn opened(link: &str) -> (Gallery, Option<String>) {
    let mut gallery = Gallery::new(TestDevice::new());
    gallery.shown.take(&mut Link::parse(link));
    gallery.prepare();
    let fault = gallery.draw(&ATLAS);
    (gallery, fault)
}

#[test]
fn a_chosen_point_is_ringed_and_stays_in_the_link_when_the_reading_changes() {
    let (mut gallery, _) = opened("figure=2a&reading=as_written");
    assert!(gallery.chosen.result().is_some() && gallery.shown.point.is_none());
    gallery.choose(0, 0, 1).unwrap();
    let point = *gallery.playing_in(&gallery.drawings[0]).unwrap();
    let rings = |playing| {
        let charts = gallery.drawings[0].marked(playing, false);
        charts[0].layers.iter().filter(|layer| matches!(layer, Layer::Ring(..))).count()
    };
    assert_eq!(rings(Some(&point)), rings(None) + 1);

    for reading in ["as_run", "both", "as_written"] {
        gallery.take_input(Field::Reading, reading);
        gallery.prepare();
        gallery.draw(&ATLAS);
        let run = gallery.chosen.result().unwrap().run;
        let (reloaded, fault) = opened(&gallery.shown.link().to_string());
        assert_eq!((reloaded.chosen.result().unwrap().run, fault), (run, None), "{reading}");
        assert_eq!(run.settings.visual_range, point.visual_range);
    }
    gallery.take_input(Field::Figure, "4b");
    gallery.prepare();
    assert!(gallery.chosen.result().is_none() && gallery.drawings.is_empty());
}

#[test]
fn a_point_that_the_figure_lacks_is_named_and_a_population_waits_for_its_trainings() {
    let (gallery, fault) = opened("figure=2a&point=visual_range:3.5");
    assert!(fault.unwrap().contains("visual_range:3.5") && gallery.chosen.result().is_some());
    assert!(opened("figure=1").0.chosen.is_model);
    let mut chosen = opened("figure=8").0.chosen;
    assert!(chosen.result().is_none() && chosen.take_change() && !chosen.take_change());
    assert_eq!(chosen.result().unwrap().run, chosen.population.unwrap().run);
}

#[test]
fn the_training_nearest_the_mean_plays_and_the_page_says_when_they_differ() {
    let (gallery, _) = opened("figure=4c&reading=as_run&point=depletion_time:11,visual_range:9");
    let indices: Vec<f64> =
        gallery.chosen.trainings.iter().map(|it| it.clark_evans().unwrap().mean).collect();
    let mean = indices.iter().sum::<f64>() / indices.len() as f64;
    let played = indices[gallery.chosen.index];
    assert!(indices.iter().all(|other| (other - mean).abs() >= (played - mean).abs()));
    assert!(mean < 0.9 && played < 0.9 && indices[0] > 0.9, "{indices:?}");
    assert!(gallery.chosen.behaviour().unwrap().ends_with("2 of 3 gathered."));
    assert!(opened("figure=2a&training=9").1.unwrap().contains("no training 9"));
}

#[test]
fn the_pages_tab_leads_back_to_the_point_and_the_training_that_were_left() {
    let (mut gallery, _) = opened("figure=2a&reading=as_written&point=visual_range:8&training=3");
    let left = gallery.shown.link();
    gallery.open(&mut Link::parse("reading=as_written"));
    assert_eq!((gallery.shown.link(), gallery.chosen.index), (left, 2));
}

fn gallery_at(link: &str) -> Gallery {
    let mut gallery = Gallery::new(TestDevice::new());
    assert_eq!(gallery.open(&mut Link::parse(link)), Some(Vec::new()));
    gallery.prepare();
    assert_eq!(gallery.draw(&ATLAS), None);
    gallery
}

#[test]
fn the_walkers_measure_one_point_for_each_frame_and_so_stop_with_the_frames() {
    let device = TestDevice::new();
    let mut walker = Walker::new(device);
    assert!(walker.update() && walker.frame(0.0).is_none());
    device.finish();
    device.finish();
    assert!(walker.update() && !walker.update());
    assert!(walker.progress().starts_with("1 of"), "{}", walker.progress());
    assert!(walker.fit().is_none() && walker.frame(16.0).is_some());
    assert!(walker.chart().1.ends_with("figure=6, seed 1"));
}

#[test]
fn figure_8_plays_the_chosen_size_and_range_and_its_link_says_so() {
    let mut gallery = gallery_at("figure=8&reading=as_run");
    gallery.take_input(Field::Size, "75");
    gallery.take_input(Field::VisualRange, "9.25");
    let link = gallery.shown.link().to_string().replace("view=figures&", "");
    for gallery in [gallery, gallery_at(&link)] {
        let point = gallery.chosen.population.unwrap().point();
        assert_eq!((point.agents, point.visual_range), (75, 9.0));
    }
}

#[test]
fn the_chosen_curve_stands_before_a_veil_in_every_panel_of_many_curves() {
    for (link, panels) in [("figure=3&point=visual_range:4", 0..6), ("figure=4c", 1..2)] {
        let gallery = gallery_at(&format!("{link}&reading=as_run"));
        let drawing = &gallery.drawings[0];
        for mut chart in drawing.marked(gallery.playing_in(drawing), false).drain(panels) {
            let is_veil = |layer: &Layer| matches!(layer, Layer::Shape(_, Ink::Paper));
            assert_eq!(chart.curve_count(), 10);
            assert!(chart.layers.iter().filter(|it| matches!(it, Layer::Band(..))).count() <= 1);
            chart.layers.drain(..chart.layers.iter().position(is_veil).unwrap());
            assert_eq!(chart.curve_count(), 1);
        }
    }
}

#[test]
fn the_thresholds_lie_over_the_map_without_changing_its_data() {
    let [plain, with] =
        ["0", "1"].map(|it| gallery_at(&format!("figure=4c&reading=as_run&thresholds={it}")));
    let layers = |gallery: &Gallery| gallery.drawings[0].charts.sheet.charts[0].layers.len();
    assert_eq!(layers(&with), layers(&plain) + 2);
    assert_eq!(with.drawings[0].data, plain.drawings[0].data);
    assert!(with.shown.link().to_string().ends_with("thresholds=1"));
}
