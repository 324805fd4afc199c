//! After any actions, the address, the screen and an export say the same. So a view that is opened
//! afresh with the address must show what the first one does.

use proptest::collection::vec;

use super::atlas::ATLAS;
use super::device::TestDevice;
use super::seeded::check;
use super::tab::{Tab, handed_on, link_to};
use super::worker::{fingerprint_of, small};
use crate::app::figures::{Field, Gallery};
use crate::app::lab::charts::{Charts, PolicyForm};
use crate::app::lab::{Effect, Source};
use crate::app::sweep::Sweeper;
use crate::app::why::Why;
use crate::files::{CsvStyle, Export, Link};
use crate::paper::{Reading, quick_sweep};
use crate::settings::{Choice, Settings};
use crate::study::{Axis, Run, Sweep};

fn pick<T: Clone>(choices: &[T], number: usize) -> T {
    choices[number % choices.len()].clone()
}

#[test]
fn in_the_lab() {
    check(24, vec((0..11u8, 0..100usize), 1..9), |actions| {
        let short = Settings { episodes: 40, ..small() };
        let mut tab = Tab::new(None);
        tab.lab.set_shows_blind_level(false);
        tab.lab.open(&link_to(&short));
        let mut history = vec![handed_on(tab.lab.link())];
        for (action, number) in actions {
            let lab = &mut tab.lab;
            match (action, lab.source()) {
                (0, Source::Training) => lab.run(),
                (1, Source::Training) => lab.try_another_seed(),
                (2, _) => lab.change_settings(Settings { tag_time: number as u32 % 3, ..short }),
                (3, _) => lab.bring_back(number % 2),
                (4, _) => lab.travel(|session| session.show_episode(Some(number as u32 % 40))),
                (5, _) => _ = lab.open(&pick(&history, number)),
                (6, _) => _ = lab.open(&Link::parse("trained=1")),
                (7 | 8, Source::Stored) => lab.slide_to(number as f64 / 8.0),
                (9, _) => lab.play_stored(pick(&ATLAS.at(&quick_sweep().settings).results, number)),
                _ => lab.toggle_pin(),
            }
            tab.finish();
            let link = tab.lab.link();
            history.push(handed_on(link.clone()));

            let mut afresh = Tab::new(None);
            afresh.lab.set_shows_blind_level(false);
            assert_eq!(afresh.lab.open(&handed_on(link.clone())), []);
            assert_eq!((afresh.lab.link(), afresh.lab.source()), (link, tab.lab.source()));
            let (settings, report) = (tab.lab.settings(), &tab.session().report);
            let wanted = match tab.lab.source() {
                Source::Stored => afresh.session().report.fingerprint.clone(),
                Source::Training => {
                    fingerprint_of(&Settings { episodes: report.episodes_done, ..settings })
                }
            };
            assert_eq!(report.fingerprint, wanted);

            let episode = tab.session().shown_episode();
            let [map, ..] = Charts::new(tab.session(), None).all(None, PolicyForm::Map);
            assert!(
                map.source
                    .ends_with(&format!("{} after {episode} episodes", Link::to_lab(&settings)))
            );
            tab.lab.export(Export::Policy);
            let Some(Effect::Download(table)) = tab.lab.effects.pop() else { panic!("no table") };
            let on_screen = map.chart.data.with_source(&map.source).to_csv(CsvStyle::Plain);
            assert_eq!(table.bytes, on_screen.as_bytes());
        }
    });
}

/// What plays, and what each drawing would be exported as.
fn drawn(gallery: &mut Gallery) -> (Link, Option<Run>, Vec<(String, String)>) {
    gallery.prepare();
    assert_eq!(gallery.draw(&ATLAS), None);
    gallery.chosen.take_change();
    let exports =
        gallery.drawings.iter().map(|it| (it.file_stem(), it.data.to_csv(CsvStyle::Plain)));
    (gallery.shown.link(), gallery.chosen.result().map(|result| result.run), exports.collect())
}

#[test]
fn in_the_figures() {
    check(60, vec((0..9u8, 0..1000usize), 1..10), |actions| {
        let mut gallery = Gallery::new(TestDevice::new());
        let mut history = vec![drawn(&mut gallery).0];
        for (action, number) in actions {
            let reading = pick(&["as_run", "as_written", "both"], number);
            let figures = ["2a", "3", "4c", "5", "8", "history", "claims", "guide", "1"];
            match action {
                0 => gallery.take_input(Field::Figure, pick(&figures, number)),
                1 => gallery.take_input(Field::Reading, reading),
                2 => _ = gallery.open(&mut Link::default().and("reading", reading)),
                3 => _ = gallery.open(&mut handed_on(pick(&history, number))),
                4 => gallery.take_input(Field::Authors, pick(&["true", "false"], number)),
                5 => _ = gallery.choose_training(number % 4),
                _ => _ = gallery.choose(number % 2, 0, number / 2 % 30),
            }
            let shown = drawn(&mut gallery);
            let mut afresh = Gallery::new(TestDevice::new());
            assert_eq!(afresh.open(&mut handed_on(shown.0.clone())), Some(Vec::new()));
            let again = drawn(&mut afresh);
            assert_eq!((&again.0, again.1), (&shown.0, shown.1));
            assert!(again.2 == shown.2);
            history.push(shown.0);
        }
    });
}

#[test]
fn in_the_sweep() {
    let plan = |values: &str, repeats| Sweep {
        axes: vec![Axis::parse("visual_range", values.split(' ')).unwrap()],
        repeats,
        ..quick_sweep()
    };
    let plans = [quick_sweep(), plan("10 2 6", 1), plan("3..5", 2)];
    let fresh = || {
        let mut sweeper = Sweeper::new(TestDevice::new(), "");
        sweeper.take_stored(
            quick_sweep().runs().filter_map(|run| ATLAS.of_run(&run).cloned()).collect(),
        );
        sweeper
    };
    check(60, vec((0..4u8, 0..100usize), 1..10), |actions| {
        let mut sweeper = fresh();
        let mut history = vec![sweeper.link()];
        for (action, number) in actions {
            match action {
                0 => sweeper.set_plan(Some(pick(&plans, number))),
                1 => sweeper.set_plan(None),
                2 => sweeper
                    .set_option(pick(&["heatmap", "lines", "clark_evans", "efficiency"], number)),
                _ => _ = sweeper.open(handed_on(pick(&history, number))).unwrap(),
            }
            let mut afresh = fresh();
            afresh.open(handed_on(sweeper.link())).unwrap();
            assert_eq!((afresh.link(), afresh.redraw()), (sweeper.link(), sweeper.redraw()));
            history.push(sweeper.link());
        }
    });
}

#[test]
fn in_why() {
    check(200, vec((0..6u8, 0..100usize), 1..10), |actions| {
        let mut why = Why::default();
        let mut history = vec![why.link()];
        for (action, number) in actions {
            let section = pick(&["contest", "regimes", "strategies", "checks"], number);
            match action {
                0 => why.reading = pick(Reading::ALL, number),
                1 => _ = why.mix.set("followers", &number.to_string()),
                2 => _ = why.open(&mut Link::default().and("section", section)),
                3 => _ = why.open(&mut Link::default().and("detection_length", 2 + number % 9)),
                4 => why.point = Some(format!("visual_range:{number}")),
                _ => {
                    let earlier = pick(&history, number);
                    why.open(&mut handed_on(earlier.clone()));
                    assert_eq!(why.link(), earlier);
                }
            }
            let mut afresh = Why::default();
            assert_eq!(afresh.open(&mut handed_on(why.link())), [""; 0]);
            assert_eq!((afresh.link(), afresh.section), (why.link(), why.section));
            history.push(why.link());
        }
    });
}
