//! Foragers that are already trained, and an author's own.

use super::atlas::ATLAS;
use super::screen::Screen;
use super::tab::Tab;
use super::worker::{fingerprint_of, small};
use crate::app::arena;
use crate::app::lab::{Effect, Source, status};
use crate::app::messages::NamedFile;
use crate::files::Link;
use crate::paper::{Reading, quick_settings};
use crate::settings::Settings;

fn opened(link: &str) -> Tab {
    let mut tab = Tab::new(None);
    tab.lab.set_shows_blind_level(false);
    assert_eq!(tab.lab.open(&Link::parse(link)), []);
    tab
}

fn remarks(tab: &Tab) -> String {
    let texts = tab.lab.effects.iter().filter_map(|effect| match effect {
        Effect::Remark(text) => Some(text.as_str()),
        _ => None,
    });
    texts.collect()
}

#[test]
fn a_link_plays_the_stored_training_whatever_its_seed_and_takes_the_rest_from_a_preset() {
    let as_run = Settings { visual_range: 8.0, ..Reading::AsRun.settings() };
    for (link, wanted) in [
        ("trained=1", quick_settings()),
        ("trained&preset=quick&visual_range=3", Settings { visual_range: 3.0, ..quick_settings() }),
        ("rules=rl_opts&visual_range=8&seed=5&trained=1", as_run),
    ] {
        let tab = opened(link);
        let stored = ATLAS.at(&wanted).results;
        let played = stored.iter().find(|it| it.fingerprint == tab.session().report.fingerprint);
        assert_eq!(played.map(|it| it.run.settings), Some(tab.lab.settings()), "{link}");
        assert!(
            tab.lab.link().to_string().ends_with("&trained=1") && tab.device.workers().len() == 1
        );
    }
    assert_eq!(
        opened("preset=quick&seed=4").lab.settings(),
        Settings { seed: 4, ..quick_settings() }
    );
    let errors = Tab::new(None).lab.open(&Link::parse("preset=slow&trained=perhaps"));
    assert!(
        errors[0].to_string().contains("quick, as_run") && errors[1].to_string().contains("0 or 1")
    );
}

#[test]
fn without_a_stored_training_it_says_so_and_trains() {
    let tab = opened("trained=1&visual_range=6.3&seed=2");
    assert!(remarks(&tab).contains("trained here") && tab.session().is_training());
    assert!(!tab.lab.link().to_string().contains("trained"));

    let mut tab = Tab::with(&small());
    tab.lab.choose_source(Source::Stored);
    assert!(remarks(&tab).starts_with("No trained foragers") && tab.session().is_training());
}

#[test]
fn it_waits_for_the_atlas_and_shows_no_numbers_meanwhile() {
    let mut tab = opened("trained=1");
    tab.device.is_atlas_late.set(true);
    tab.lab.slide_to(3.0);
    assert_eq!((tab.lab.settings().visual_range, tab.session().report.efficiency), (3.0, None));
    tab.device.is_atlas_late.set(false);
    assert!(tab.lab.update_stored() && tab.session().report.clark_evans > Some(0.9));
}

#[test]
fn the_slider_stops_at_the_stored_ranges_and_train_it_here_gives_the_same_foragers() {
    let mut tab = opened("preset=quick&visual_range=7.4");
    tab.lab.choose_source(Source::Stored);
    assert_eq!((tab.lab.source(), tab.lab.settings().visual_range), (Source::Stored, 7.0));
    for (wanted, stop) in [(2.4, 2.0), (24.0, 12.0)] {
        tab.lab.slide_to(wanted);
        assert_eq!(tab.lab.settings().visual_range, stop);
    }
    for (is_onward, stop) in [(true, 12.0), (false, 11.0)] {
        tab.lab.step_through_ranges(is_onward);
        assert_eq!(tab.lab.settings().visual_range, stop);
    }
    let stored = tab.session().report.fingerprint.clone();
    assert_eq!(status::button_and_status(tab.session()).0, "Train it here");
    tab.lab.run();
    assert_eq!((tab.lab.source(), fingerprint_of(&tab.lab.settings())), (Source::Training, stored));
}

#[test]
fn the_foragers_keep_their_places_and_disperse_and_gather_with_the_range() {
    let mut tab = opened("trained=1&rules=rl_opts&visual_range=9");
    let mut screen = Screen::new(tab.device);
    screen.player.play(&tab.lab.settings(), arena::Source::Worker(&tab.session().worker));
    let mut last_step = 0;
    for (visual_range, gathers) in [(9.0, true), (4.0, false), (10.0, true)] {
        tab.lab.effects.clear();
        tab.lab.slide_to(visual_range);
        assert!(!tab.lab.effects.iter().any(|effect| matches!(effect, Effect::Watch)));
        for _ in 0..150 {
            screen.frame(100.0);
            // A new world would count from 0 again.
            let step = screen.player.playback.moment().map_or(0, |moment| moment.step);
            assert!(step >= std::mem::replace(&mut last_step, step));
        }
        let index = screen.player.playback.clark_evans().unwrap();
        assert_eq!(index < 0.8, gathers, "R = {index} at {visual_range}");
        assert_eq!(screen.player.playback.moment().unwrap().visual_range, visual_range);
    }
}

#[test]
fn an_authors_run_plays_untouched_and_gives_its_policies_to_other_settings() {
    let mut trained = Tab::with(&small());
    trained.finish();
    let bytes = trained.storage.pop_first().unwrap().1.run_file;
    for (link, episodes, visual_range) in
        [("", 300, small().visual_range), ("visual_range=2", 0, 2.0)]
    {
        let mut tab = Tab::new(None);
        let file = NamedFile { name: "mine.json".into(), bytes: bytes.clone() };
        assert_eq!(tab.lab.play_file(file, Link::parse(link)), []);
        tab.finish();
        tab.lab.set_playing(true);
        let session = tab.finish();
        assert_eq!(session.report.fingerprint, fingerprint_of(&small()));
        assert_eq!(
            (session.report.episodes_done, session.settings.visual_range),
            (episodes, visual_range)
        );
        assert_eq!(session.settings.agents, small().agents);
        assert!(!tab.effects.iter().any(|effect| matches!(effect, Effect::Remark(_))));
    }
}

#[test]
fn the_link_to_a_result_that_the_atlas_lacks_trains_it() {
    let mut own = ATLAS.at(&quick_settings()).results[0].clone();
    own.run.settings.seed += 1;
    let mut tab = Tab::new(None);
    tab.lab.play_stored(&own);
    tab.lab.update_stored();
    assert_eq!(tab.lab.link(), Link::to_lab(&own.run.settings));
    tab.lab.slide_to(4.0);
    assert!(tab.lab.link().to_string().ends_with("&trained=1"));
}

#[test]
fn the_blind_level_beside_a_stored_training_is_final_and_the_same_for_every_link() {
    let levels = [1, 2].map(|seed| {
        let mut tab = Tab::new(None);
        tab.lab.open(&Link::parse(&format!("preset=quick&trained=1&seed={seed}")));
        while tab.tick() {
            assert!(tab.session().blind.is_none_or(|(_, episodes)| episodes == 1200));
        }
        tab.session().blind.unwrap()
    });
    assert_eq!(levels[0], levels[1]);
}
