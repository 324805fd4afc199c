use super::tab::{Tab, link_to};
use super::worker::{fingerprint_of, small};
use crate::app::lab::charts::{Charts, PolicyForm};
use crate::app::lab::{Action, Bookmark, Effect, FileUse, status};
use crate::app::messages::NamedFile;
use crate::app::phrases::behaviour_on_screen;
use crate::app::saved_runs::Note;
use crate::files::{CsvStyle, Datum, Export, Link};
use crate::paper::quick_settings;
use crate::settings::Settings;
use crate::study::blind_twin;

#[test]
fn an_empty_link_starts_the_quick_preset_with_a_fresh_seed_unless_motion_is_reduced() {
    for may_start in [true, false] {
        let mut tab = Tab::new(None);
        tab.device.prefers_reduced_motion.set(!may_start);
        tab.lab.open(&Link::default());
        assert_eq!(tab.lab.settings(), Settings { seed: 77, ..quick_settings() });
        assert_eq!((tab.session().is_running, status::preset(tab.session())), (may_start, "quick"));
    }
}

#[test]
fn continuing_adds_the_first_length_and_gives_the_result_of_one_long_run() {
    let mut tab = Tab::with(&small());
    for episodes in [600, 900] {
        tab.finish();
        assert_eq!(status::button_and_status(tab.session()).0, "Continue");
        tab.lab.run();
        let wanted = fingerprint_of(&Settings { episodes, ..small() });
        assert_eq!(tab.finish().report.fingerprint, wanted);
    }
}

#[test]
fn the_blind_level_is_that_of_the_blind_twin() {
    let mut twin = crate::study::Training::new(&blind_twin(&small()));
    twin.finish();
    assert_eq!(Tab::with(&small()).finish().blind, Some((twin.efficiency().unwrap(), 300)));
}

#[test]
fn a_later_end_keeps_the_training_and_any_other_change_sets_it_aside() {
    let mut tab = Tab::with(&small());
    let first = tab.finish().id;
    let longer = Settings { episodes: 310, ..small() };
    tab.lab.change_settings(longer);
    assert_eq!(tab.finish().id, first);
    for changed in [Settings { tag_time: 3, ..longer }, Settings { episodes: 5, ..longer }] {
        tab.lab.change_settings(changed);
        assert_eq!(tab.finish().report.fingerprint, fingerprint_of(&changed));
        tab.lab.bring_back(tab.lab.set_aside.len() - 1);
        assert_eq!((tab.session().id, tab.lab.settings()), (first, longer));
    }
}

#[test]
fn a_long_run_and_the_last_finished_one_outlast_any_number_of_changes() {
    for (seconds, kept) in [(11.0, vec![9, 1, 4]), (1.0, vec![1, 4])] {
        let mut tab = Tab::with(&small());
        let first = tab.finish().id;
        for tag_time in 1..=5 {
            if let Some(session) = tab.lab.session_mut(first) {
                session.progress.seconds = seconds;
            }
            tab.lab.change_settings(Settings { tag_time, ..small() });
            if tag_time == 1 {
                tab.finish();
            } else {
                tab.begin();
            }
        }
        let aside: Vec<u32> = tab.lab.set_aside.iter().map(|run| run.settings.tag_time).collect();
        assert_eq!(aside, kept);
        assert!(status::ways_back(&tab.lab.set_aside)[0].contains("the finished run"));
    }
}

#[test]
fn the_link_of_a_run_that_was_set_aside_brings_it_back_and_a_faulty_link_changes_nothing() {
    let mut tab = Tab::with(&small());
    let first = tab.finish().id;
    tab.lab.choose_preset("blind");
    assert_eq!((tab.lab.settings().visual_range, tab.lab.settings().seed), (0.0, small().seed));
    tab.lab.open(&link_to(&small()));
    assert_eq!(tab.session().id, first);
    assert_eq!(tab.lab.open(&Link::parse("agents=0&glow=2")).len(), 2);
    assert_eq!(tab.session().id, first);
}

#[test]
fn a_reload_carries_on_from_the_last_save_but_another_link_does_not() {
    let mut before = Tab::with(&small());
    let saved = before.begin();
    assert!((1..300).contains(&saved));
    let text = before.session().bookmark().unwrap().to_text();
    for (settings, episodes) in [(small(), saved), (Settings { seed: 4, ..small() }, 0)] {
        let mut tab =
            Tab { storage: before.storage.clone(), ..Tab::new(Bookmark::from_text(&text)) };
        tab.device.prefers_reduced_motion.set(true);
        tab.lab.open(&link_to(&settings));
        assert_eq!(tab.finish().report.episodes_done, episodes);
        tab.lab.run();
        assert_eq!(tab.finish().report.fingerprint, fingerprint_of(&settings));
    }
}

#[test]
fn a_reload_before_the_first_save_starts_the_run_again() {
    let mut tab = Tab::new(Some(Bookmark::new("never saved", &small(), true)));
    tab.lab.open(&Link::default());
    assert_eq!(tab.finish().report.fingerprint, fingerprint_of(&small()));
}

#[test]
fn a_run_whose_worker_failed_cannot_be_saved_and_goes_on_from_its_last_save() {
    let mut tab = Tab::with(&small());
    let saved = tab.begin();
    tab.device.workers()[0].fail("a sudden end");
    tab.lab.update();
    tab.lab.ask_for_run_file(FileUse::Inspect);
    tab.lab.run();
    assert_eq!(tab.finish().report.episodes_done, saved);
    assert!(tab.lab.set_aside.is_empty() && tab.problems()[0].contains("cannot be saved"));
}

#[test]
fn after_a_retry_the_run_and_its_blind_twin_both_end_as_they_would_have() {
    let mut tab = Tab::with(&small());
    tab.begin();
    tab.lab.run();
    for worker in tab.device.workers() {
        worker.fail("a sudden end");
    }
    tab.device.retry();
    assert_eq!(tab.finish().report.fingerprint, fingerprint_of(&small()));
    assert_eq!(tab.session().blind, Tab::with(&small()).finish().blind);
}

#[test]
fn an_export_of_policies_holds_the_episode_on_show_and_says_so() {
    let mut tab = Tab::with(&small());
    tab.finish();
    tab.lab.travel(|session| session.show_episode(Some(100)));
    let episode = tab.finish().shown_episode();
    let labels = Charts::new(tab.session(), None).all(None, PolicyForm::Map).map(|it| it.source);
    for (label, episodes) in labels.iter().zip([episode, 300, 300]) {
        assert!(label.ends_with(&format!("after {episodes} episodes")), "{label}");
    }

    let mut training = crate::study::Training::new(&Settings { episodes: episode, ..small() });
    training.finish();
    let run = crate::study::SavedRun { settings: small(), ..training.save() };
    for kind in [Export::Policy, Export::HMatrix, Export::Run] {
        tab.lab.export(kind);
        tab.tick();
        tab.finish();
        let Some(Effect::Download(file)) = tab.effects.pop() else { panic!("no {kind:?}") };
        match kind {
            Export::Run => assert_eq!(file.name, "run-seed-3-episode-300.json"),
            _ => assert_eq!((file.name, file.bytes), kind.of(&run, CsvStyle::Plain)),
        }
    }
}

#[test]
fn every_button_of_the_lab_names_an_action() {
    let template = include_str!("../../../www/views/lab.html");
    for name in template.split("data-action=\"").skip(1).filter_map(|rest| rest.split('"').next()) {
        assert!(Action::read(name).is_some(), "{name}");
    }
    assert_eq!(Action::read("back 1"), Some(Action::BringBack(1)));
    assert_eq!(Action::read("svg"), None);
}

#[test]
fn a_bad_file_is_named_and_leaves_the_run_and_a_policy_stays_the_start() {
    let mut tab = Tab::with(&small());
    let first = tab.finish().id;
    tab.lab.open_file(NamedFile { name: "notes.txt".into(), bytes: b"shopping".into() });
    assert_eq!(tab.finish().id, first);
    assert!(tab.problems()[0].contains("notes.txt"));

    let bytes = include_bytes!("../../../tests/samples/policy.csv").into();
    tab.lab.open_file(NamedFile { name: "policy.csv".into(), bytes });
    tab.finish();
    tab.lab.change_settings(Settings { tag_time: 2, ..small() });
    let session = tab.finish();
    assert_eq!((session.started_from.as_deref(), session.is_running), (Some("policy.csv"), false));
}

#[test]
fn the_longest_saved_run_with_these_settings_is_offered_until_it_is_overtaken() {
    let mut tab = Tab::with(&small());
    let latest = Note::new("latest", &Settings::default(), 900, 3.0);
    let alike = [Note::new("short", &small(), 20, 2.0), Note::new("long", &small(), 200, 1.0)];
    tab.lab.offer_one_of(&[&[latest][..], &alike].concat());
    assert_eq!(tab.lab.offer.as_ref().unwrap().key, "long");
    tab.finish();
    assert!(tab.lab.offer.is_none());
}

#[test]
fn the_timeline_goes_back_while_the_training_goes_on_and_a_saved_run_says_what_it_lacks() {
    let mut tab = Tab::with(&small());
    let saved = tab.begin();
    let (key, run_file) = tab.storage.pop_first().unwrap();
    tab.lab.travel(|session| session.show_episode(Some(0)));
    tab.lab.run();
    let session = tab.finish();
    assert_eq!((session.shown_episode(), session.report.episodes_done), (0, 300));
    assert_eq!(session.shown_policy(None).mean[0][0], 0.5);
    let second = session.report.timeline[1];
    tab.lab.travel(|session| session.step_through_timeline(true));
    assert!(status::timeline_note(tab.finish()).ends_with(&format!("episode {second}.")));
    tab.lab.travel(|session| session.show_episode(Some(300)));
    assert_eq!(status::timeline_note(tab.finish()), "");

    tab.lab.open_saved_run(key, Some(run_file));
    assert_eq!(tab.finish().report.timeline, [saved]);
    assert!(status::timeline_note(tab.session()).contains("only its last policy"));
}

fn sample_policy() -> NamedFile {
    let bytes = include_bytes!("../../../tests/samples/policy.csv").into();
    NamedFile { name: "policy.csv".into(), bytes }
}

fn reloaded(tab: &Tab) -> Tab {
    let mut next = Tab { storage: tab.storage.clone(), ..Tab::new(tab.session().bookmark()) };
    next.lab.open(&Link::default());
    next.finish();
    next
}

#[test]
fn a_policy_stays_the_start_after_a_reload_and_the_lab_says_when_it_cannot() {
    let mut tab = Tab::with(&small());
    tab.lab.open_file(sample_policy());
    tab.finish();
    let mut after = reloaded(&tab);
    let [before, after] = [&mut tab, &mut after].map(|tab| {
        assert!(status::origin(tab.session()).starts_with("Starts from policy.csv"));
        tab.lab.change_settings(Settings { tag_time: 2, ..small() });
        tab.lab.restart();
        tab.finish().report.fingerprint.clone()
    });
    assert!(before == after && after != fingerprint_of(&Settings { tag_time: 2, ..small() }));

    // As an earlier release stored it.
    tab.storage.values_mut().for_each(|files| files.policy_file = None);
    assert!(status::origin(reloaded(&tab).session()).starts_with("Began with policy.csv"));
}

#[test]
fn a_run_comes_back_as_it_was_left_and_can_be_compared_with() {
    let mut tab = Tab::with(&small());
    tab.lab.open_file(sample_policy());
    tab.finish();
    tab.lab.choose_preset("blind");
    tab.lab.compare_with_last();
    let labels = tab.lab.pinned.as_ref().unwrap().labels(&tab.lab.settings());
    assert!(labels[1].starts_with("pinned, up to episode 0: "), "{labels:?}");
    tab.lab.bring_back(tab.lab.set_aside.len() - 1);
    assert_eq!((tab.finish().is_running, tab.session().report.episodes_done), (false, 0));
}

#[test]
fn a_pin_follows_its_training() {
    let mut tab = Tab::with(&small());
    tab.begin();
    tab.lab.toggle_pin();
    tab.lab.run();
    let curve = tab.finish().report.efficiency_curve.clone();
    let pinned = tab.lab.pinned.as_ref().unwrap();
    assert_eq!((&pinned.efficiency_curve, &*pinned.labels(&small())[1]), (&curve, "pinned"));
}

#[test]
fn a_paused_run_has_its_blind_level_after_a_reload() {
    let mut tab = Tab::with(&small());
    let episodes = tab.begin();
    let mut tab = reloaded(&tab);
    assert_eq!(tab.session().blind.map(|(_, done)| done), Some(episodes));
    tab.lab.run();
    assert_eq!(tab.finish().blind, Tab::with(&small()).finish().blind);
}

#[test]
fn the_policy_table_is_that_of_the_kind_on_show() {
    let mut tab = Tab::with(&Settings { second_fraction: 0.5, second_range: 1.0, ..small() });
    tab.finish();
    for group in ["learners", "second_learners"] {
        tab.lab.group = group.into();
        tab.lab.export(Export::Policy);
        let Some(Effect::Download(file)) = tab.lab.effects.pop() else { panic!("no table") };
        let [map, ..] = Charts::new(tab.session(), None).all(Some(group), PolicyForm::Map);
        let table = map.chart.data.with_source(&format!("{}, group {group}", map.source));
        assert_eq!(String::from_utf8(file.bytes).unwrap(), table.to_csv(CsvStyle::Plain));
        assert_eq!(file.name, format!("policy-seed-3-{group}.csv"));
    }
}

#[test]
fn the_headline_has_the_figures_threshold_and_names_a_crowd_that_is_drawn() {
    let habits = Tab::with(&small()).session().report.policy.habits();
    for (index, shows_crowd, words) in [
        (0.83, true, "formed crowds"),
        (0.83, false, "loosely gathered"),
        (0.89, false, "loosely gathered"),
        (0.91, false, "spread out"),
    ] {
        let [_, spread] = behaviour_on_screen(habits, Some(index), shows_crowd);
        assert!(spread.contains(words), "{spread}");
    }
}

#[test]
fn every_foragers_policy_is_that_of_the_episode_on_show_and_averages_to_the_map() {
    let mut tab = Tab::with(&small());
    tab.finish();
    for episode in [None, Some(100)] {
        tab.lab.travel(|session| session.show_episode(episode));
        let session = tab.finish();
        let [all, ..] = Charts::new(session, None).all(None, PolicyForm::EveryForager);
        let foragers = small().agents as usize;
        // Each forager has three sights of eight counter values.
        let firsts = all.chart.data.rows.iter().step_by(24).map(|row| match row[3] {
            Datum::Number(Some(chance)) => chance,
            _ => panic!("a chance is a number"),
        });
        assert_eq!(firsts.len(), foragers);
        let mean = firsts.sum::<f64>() / foragers as f64;
        assert!((mean - session.shown_policy(None).mean[0][0]).abs() < 1e-4);
    }
}
