use std::collections::HashMap;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::device::TestDevice;
use super::screen::Screen;
use crate::app::board::code::Code;
use crate::app::board::phone::{self, Phone};
use crate::app::board::projector::{Action, Pane, Projector};
use crate::app::board::{Bet, Boards, NUMBERS, Outcome, Place, Point, Pupil, Stage, charts, sheet};
use crate::files::{CsvStyle, Link};
use crate::words::word;

const PLACE: Place = Place { experiment: 37, number: 4 };
const SAMPLE: Code =
    Code { place: PLACE, bet: Bet::Crowds, outcome: Outcome { meals: 19, hundredths: 66 } };
/// That code in format 1.
const SAMPLE_TEXT: &str = "937 664 495";

fn stored(name: &str) -> String {
    let sample = include_str!("../../../tests/browser/samples/class-v1.json");
    serde_json::from_str::<HashMap<String, String>>(sample).unwrap().remove(name).unwrap()
}

fn opened(fragment: &str) -> (Boards, Vec<String>) {
    let mut boards = Boards::restore(&stored("foraging-lab-board"), 0);
    let faults = boards.open(&mut Link::parse(fragment));
    (boards, faults)
}

/// Every place and bet, with the smallest, a usual and the largest outcome.
fn many_codes() -> Vec<Code> {
    let mut codes = Vec::new();
    for experiment in 10..=99 {
        for number in NUMBERS {
            for (meals, hundredths) in [(0, 15), (19, 66), (49, 114)] {
                let place = Place { experiment, number };
                let outcome = Outcome { meals, hundredths };
                codes.extend(Bet::ALL.map(|bet| Code { place, bet, outcome }));
            }
        }
    }
    codes
}

#[test]
fn counting_off_spreads_any_class_evenly_over_the_ranges() {
    let mut counts = [0; 13];
    for number in NUMBERS {
        counts[Place { number, ..PLACE }.visual_range() as usize] += 1;
        assert!(counts.iter().max().unwrap() - counts.iter().min().unwrap() <= 1);
    }
    assert_eq!(counts, [3; 13]);
}

#[test]
fn a_code_is_read_back_however_it_is_spaced() {
    for code in many_codes() {
        assert_eq!(Code::read(&code.to_string()), Ok(code));
    }
    assert_eq!(SAMPLE.to_string(), SAMPLE_TEXT);
    for spacing in ["", "-", ". "] {
        assert_eq!(Code::read(&SAMPLE_TEXT.replace(' ', spacing)), Ok(SAMPLE));
    }
    for text in ["", "12345678", "1234567890", "12345678O", "١٢٣٤5", "+12345678"] {
        assert_eq!(Code::read(text), Err(word("board.not-a-code").into()), "{text}");
    }
}

#[test]
fn any_wrong_digit_and_any_swap_of_neighbours_is_caught() {
    for code in many_codes().into_iter().step_by(23) {
        let right = code.to_string().replace(' ', "").into_bytes();
        let mut slips = Vec::new();
        for index in 0..right.len() {
            for digit in b'0'..=b'9' {
                slips.push([&right[..index], &[digit], &right[index + 1..]].concat());
            }
            let mut swapped = right.clone();
            swapped.swap(index, index.saturating_sub(1));
            slips.push(swapped);
        }
        for slip in slips.into_iter().filter(|slip| *slip != right) {
            let read = Code::read(str::from_utf8(&slip).unwrap());
            assert_eq!(read, Err(word("board.mistyped").into()));
        }
    }
}

#[test]
fn a_code_of_another_experiment_or_version_is_named_as_such() {
    let fault = Code::read_for(38, SAMPLE_TEXT).unwrap_err();
    assert_eq!(fault, "This code is from another experiment: 37, not 38.");
    assert_eq!(Code::read("000 000 000"), Err(word("board.unknown-code").into()));
}

#[test]
fn a_pupil_counts_once_also_after_a_correction() {
    let mut board = opened("").0.current;
    board.correct(0, Point::typed(["8", "21", "0,9", "crowds"]).unwrap());
    assert_eq!(board.tally().replace('\u{a0}', " "), "Bets: 1 on crowds, 0 against. Bets won: 0.");
    let (index, news) = board.add_code(SAMPLE_TEXT).unwrap();
    assert!(index == 0 && news.contains("counts already") && news.contains("21"), "{news}");
    let other = Code { place: Place { number: 17, ..PLACE }, bet: Bet::Apart, ..SAMPLE };
    assert_eq!(board.add_code(&other.to_string()).unwrap().0, 3);
    assert_eq!(board.tally().replace('\u{a0}', " "), "Bets: 1 on crowds, 1 against. Bets won: 0.");
}

#[test]
fn two_pupils_with_one_number_both_count_if_their_codes_differ() {
    let mut board = opened("experiment=37").0.current;
    let before = board.points.len();
    for code in [SAMPLE, Code { bet: Bet::Apart, ..SAMPLE }, SAMPLE] {
        board.add_code(&code.to_string()).unwrap();
    }
    assert_eq!(board.points.len(), before + 1);
}

#[test]
fn digits_of_any_script_count() {
    for text in ["９３７　６６４　４９５", "٩٣٧ ٦٦٤ ٤٩٥", "९३७६६४४९५"]
    {
        assert_eq!(Code::read(text), Ok(SAMPLE));
    }
    assert_eq!(Point::typed(["８", "۱۹", "０．６６", ""]), Point::typed(["8", "19", "0.66", ""]));
    let (boards, faults) = opened("experiment=５０&points=４_８_١٩_0.66_crowds&format=１.");
    assert_eq!((boards.current.points, faults), (vec![Point::of_code(SAMPLE)], vec![]));
    assert_eq!(Place::read("３７", "٤"), Ok(PLACE));
}

#[test]
fn a_damaged_stored_point_costs_only_itself() {
    let text = stored("foraging-lab-board");
    let whole = Boards::restore(&text, 0).current.points;
    assert_eq!(Boards::restore(&text.replacen("4_8_19", "4_8_x", 1), 0).current.points, whole[1..]);
}

#[test]
fn what_format_2_stored_keeps_a_removed_point_away() {
    let text = include_str!("../../../tests/samples/board-v2.txt").trim_end();
    let mut boards = Boards::restore(text, 0);
    assert_eq!(boards.to_stored(), text);
    boards.open(&mut Link::parse(
        "experiment=37&points=4_8_19_0.66_crowds,typed_3_6.5__,typed_1_6__",
    ));
    assert!(boards.current.link().to_string().contains("points=4_8_19_0.66_crowds,typed_1_6__&"));
}

/// The points that storage has of an experiment, in an order that does not depend on their history.
fn stored_points(storage: &str, experiment: u32) -> Vec<String> {
    let mut boards = Boards::restore(storage, 0);
    boards.open(&mut Link::default().and("experiment", experiment));
    let mut points: Vec<String> = boards.current.points.iter().map(Point::to_string).collect();
    points.sort();
    points
}

/// Three tabs share one storage. Any of them changes the board or its experiment, reloads, or goes
/// to an address that some tab once had, as Back and Forward do.
#[test]
fn a_classs_points_only_grow_until_the_teacher_removes_one() {
    let device = TestDevice::new();
    for seed in 0..30 {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut addresses = vec![Link::parse("experiment=37")];
        let mut storage = Boards::restore("", 27).to_stored();
        let mut expected: HashMap<u32, Vec<String>> = HashMap::new();
        let mut tabs = [(); 3].map(|()| Projector::new(device, &storage));
        for _ in 0..60 {
            let tab = &mut tabs[rng.random_range(0..3)];
            assert!(!tab.catch_up(&storage), "seed {seed}");
            let experiment = tab.boards.current.experiment;
            let points = expected.entry(experiment).or_default();
            let typed = Point::typed([&rng.random_range(0..4).to_string(), "6", "", ""]).unwrap();
            match rng.random_range(0..12) {
                0 | 1 => {
                    tab.save_point(typed).unwrap();
                    points.push(typed.to_string());
                }
                2 | 3 => {
                    let place = Place { experiment, number: rng.random_range(1..4) };
                    let code = Code { place, bet: Bet::ALL[rng.random_range(0..2)], ..SAMPLE };
                    assert!(tab.add_code(&code.to_string()));
                    let point = Point::of_code(code).to_string();
                    points.extend((!points.contains(&point)).then_some(point));
                }
                4 | 5 if !points.is_empty() => {
                    let old = tab.choose(rng.random_range(0..points.len())).unwrap();
                    points.remove(points.iter().position(|it| *it == old.to_string()).unwrap());
                    if old.origin == typed.origin && rng.random() {
                        tab.save_point(typed).unwrap();
                        points.push(typed.to_string());
                    } else {
                        tab.act(Action::RemovePoint);
                    }
                }
                6 => tab.act(Action::RevealOrHide),
                7 => tab.act(Action::NewExperiment),
                8 => tab.act(Action::BringBack),
                9 => *tab = Projector::new(device, &storage),
                _ => _ = tab.open(&mut addresses[rng.random_range(0..addresses.len())].clone()),
            }
            storage = tab.boards.to_stored();
            addresses.push(tab.link());
            for (&experiment, points) in &mut expected {
                points.sort();
                assert_eq!(&stored_points(&storage, experiment), points, "seed {seed}");
            }
        }
    }
}

#[test]
fn two_tabs_that_write_at_one_moment_lose_no_point() {
    let storage = Boards::restore("", 27).to_stored();
    let [mut first, mut second] = [(); 2].map(|()| Projector::new(TestDevice::new(), &storage));
    first.add_code(SAMPLE_TEXT);
    second.save_point(Point::typed(["3", "6", "", ""]).unwrap()).unwrap();
    assert!(first.catch_up(&second.boards.to_stored()));
    assert!(!second.catch_up(&first.boards.to_stored()));
    assert_eq!(second.boards.current.points.len(), 2);
}

#[test]
fn a_removed_code_can_be_typed_again_and_a_corrected_one_counts_also_after_a_reload() {
    let mut boards = opened("experiment=37").0;
    boards.current.add_code(&Code { bet: Bet::Apart, ..SAMPLE }.to_string()).unwrap();
    boards.current.remove(0);
    assert_eq!(boards.current.add_code(SAMPLE_TEXT).unwrap().0, 3);
    boards.current.correct(3, Point::typed(["8", "21", "", ""]).unwrap());
    let mut board = Boards::restore(&boards.to_stored(), 0).current;
    board.add_code(SAMPLE_TEXT).unwrap();
    assert_eq!(board, boards.current);
}

#[test]
fn a_new_experiment_is_empty_also_once_every_number_has_been_used() {
    let mut boards = Boards::restore("", 0);
    for _ in 10..=99 {
        boards.open(&mut Link::parse("points=typed_3_6__"));
        boards.start_anew();
    }
    boards.open(&mut Link::parse("experiment=10&points=typed_3_6__"));
    assert_eq!((boards.current.points.len(), boards.earlier().unwrap().experiment), (0, 99));
    assert_eq!(stored_points(&boards.to_stored(), 11), ["typed_3_6__"]);
}

#[test]
fn one_meal_is_singular() {
    let sentence = |meals| Point::typed(["3", meals, "", ""]).unwrap().sentence();
    assert_eq!(sentence("1"), "Typed in: range 3, 1 meal");
    assert_eq!(sentence("1.5"), "Typed in: range 3, 1.5 meals");
}

#[test]
fn typed_numbers_are_checked_and_may_be_an_efficiency() {
    assert_eq!(Point::typed(["10", "0.0307", "", ""]).unwrap().meals, 30.7);
    for (texts, fault) in [
        (["13", "6", "1", ""], "The visual range"),
        (["3", "", "1", ""], "The meals"),
        (["3", "NaN", "1", ""], "The meals"),
        (["3", "6", "66", ""], "R must"),
    ] {
        assert!(Point::typed(texts).unwrap_err().starts_with(fault), "{texts:?}");
    }
}

#[test]
fn what_format_1_stored_is_read_and_written_the_same() {
    let text = stored("foraging-lab-board");
    assert_eq!(Boards::restore(&text, 0).to_stored(), text);
    let text = stored("foraging-lab-pupil");
    let mut pupil = Pupil::restore(&text);
    pupil.open(Some(37));
    assert_eq!(pupil.code(), Some(SAMPLE));
    assert_eq!(pupil.to_stored(), Some(text));
}

#[test]
fn damaged_storage_or_that_of_a_later_version_gives_a_fresh_start() {
    for name in ["foraging-lab-board", "foraging-lab-pupil"] {
        let text = stored(name);
        for text in [text.replace("format=1", "format=2"), text.replace("=37", "=x"), "\n%".into()]
        {
            assert!(Boards::restore(&text, 0).current.points.is_empty());
            assert_eq!(Pupil::restore(&text), Pupil::default());
        }
    }
}

#[test]
fn a_link_carries_the_board_and_names_its_faults() {
    let board = opened("curve=shown").0.current;
    let mut elsewhere = Boards::restore("", 5);
    assert!(elsewhere.open(&mut board.link()).is_empty());
    assert_eq!(elsewhere.current, board);

    let (boards, faults) = opened("experiment=50&points=1_2_6_1.01_apart,40_2_6_1_,x");
    assert_eq!(boards.current.points.len(), 1);
    assert_eq!(faults, ["Some of the link’s points could not be read (2)."]);
    let (boards, faults) = opened("experiment=50&format=2");
    assert_eq!(boards.current.experiment, 37);
    assert_eq!(faults, [word("board.unknown-link")]);
    let (boards, _) = opened(&format!("points={}", "typed_1_6__,".repeat(500)));
    assert_eq!(boards.current.points.len(), 100);
}

#[test]
fn neither_an_old_link_nor_a_new_experiment_loses_the_points() {
    let board = opened("").0.current;
    assert_eq!(opened("experiment=37").0.current, board);
    let (mut boards, _) = opened("experiment=99");
    boards.start_anew();
    assert_eq!(boards.current.experiment, 10);
    assert_eq!(boards.earlier(), Some(&board));
    boards.open(&mut Link::parse("experiment=37&points=typed_3_6.5__"));
    assert_eq!(boards.current, board);
    boards.start_anew();
    boards.start_anew();
    boards.bring_back();
    assert_eq!(boards.current, board);
}

#[test]
fn the_board_trains_only_the_ranges_that_it_lacks() {
    let missing = opened("").0.current.missing();
    let ranges: Vec<u32> = missing.into_iter().map(Place::visual_range).collect();
    assert_eq!(ranges, [2, 10, 6, 0, 7, 4, 9, 5, 11, 1]);
}

#[test]
fn equal_points_are_drawn_apart_and_exported_exactly() {
    let board = opened("experiment=50&points=4_8_19_0.66_crowds,typed_8_19__").0.current;
    let [meals, index] = charts(&board, None, None);
    assert!(meals.spots[0].at[0] < 8.0 && meals.spots[1].at[0] > 8.0 && index.spots.len() == 1);
    let csv = sheet(&board, None).data().to_csv(CsvStyle::Plain);
    let lines: Vec<&str> = csv.lines().collect();
    assert_eq!(lines[0], "origin,number,visual_range,meals,efficiency,clark_evans,bet,source");
    assert!(lines[1].starts_with("phone,4,8,19,0.019,0.66,crowds,"), "{csv}");
    assert_eq!(lines[2..], ["typed,,8,19,0.019,,,"]);
}

#[test]
fn a_phones_work_belongs_to_one_place() {
    let mut pupil = Pupil::restore(&stored("foraging-lab-pupil"));
    for experiment in [None, Some(38)] {
        pupil.open(experiment);
        assert_eq!(pupil.stage(), Stage::Joining);
    }
    pupil.join(PLACE);
    pupil.place_bet(Bet::Apart);
    assert_eq!(pupil.code(), Some(SAMPLE));
    pupil.join(Place { number: 5, ..PLACE });
    assert_eq!(pupil.stage(), Stage::Betting);
    assert_eq!(Vec::from_iter(pupil.other_places()), [(PLACE, Some(SAMPLE))]);
}

#[test]
fn a_phone_keeps_every_bet_and_code_in_any_tab_and_can_leave_a_training() {
    let text = include_str!("../../../tests/samples/pupil-v2.txt").trim_end();
    let mut screen = Screen::new(TestDevice::new());
    let mut phone = Phone::new(screen.device, text);
    assert_eq!(phone.pupil.to_stored().unwrap(), text);
    phone.open(&mut Link::parse("experiment=37"));
    phone.follow_pupil(&mut screen.player);
    assert!(phone.is_training());
    phone.act(phone::Action::ChangeNumber);
    phone.follow_pupil(&mut screen.player);
    assert!(!phone.is_training());
    let fifth = Place { number: 5, ..PLACE };
    assert_eq!(Vec::from_iter(phone.pupil.other_places()), [(fifth, None), (PLACE, Some(SAMPLE))]);
    phone.return_to(1);
    assert_eq!(phone.pupil.code(), Some(SAMPLE));

    let mut stale = Pupil::default();
    stale.join(fifth);
    stale.place_bet(Bet::Crowds);
    stale.catch_up(text);
    assert_eq!(stale.to_stored().unwrap(), text);
}

/// `board.spec.js` expects the same code of a browser whose training is interrupted.
#[test]
fn a_pupil_bets_trains_and_keeps_the_code_through_reloads() {
    let reload = |pupil: &Pupil| {
        let mut again = Pupil::restore(&pupil.to_stored().unwrap());
        again.open(pupil.experiment);
        assert_eq!(&again, pupil);
        again
    };
    let mut pupil = Pupil::default();
    pupil.join(Place { number: 2, ..PLACE });
    pupil.place_bet(Bet::Apart);
    assert_eq!(reload(&pupil).stage(), Stage::Training);

    let mut screen = Screen::new(TestDevice::new());
    let mut phone = Phone::new(screen.device, &pupil.to_stored().unwrap());
    assert_eq!(phone.open(&mut Link::parse("experiment=37")), None);
    phone.follow_pupil(&mut screen.player);
    assert!(screen.steps_in(10, 100.0) > 0 && phone.is_training());
    screen.device.workers()[0].fail("a sudden end");
    assert_eq!(phone.progress().1, "Stopped");
    screen.device.retry();
    screen.device.finish();
    assert!(phone.update(&mut screen.player));
    assert_eq!(phone.act(phone::Action::DrawNumber), Some(39));
    let pupil = reload(&phone.pupil);
    assert_eq!(pupil.verdict(), word("board.crowds-against-bet"));
    assert_eq!(pupil.code().unwrap().to_string(), "187 682 794");
}

#[test]
fn the_projector_adds_corrects_and_removes_points_and_says_so() {
    let mut projector = Projector::new(TestDevice::new(), "");
    assert!(projector.open(&mut Link::parse("experiment=37")).is_empty());
    assert!(!projector.add_code("937 664 496"));
    assert_eq!(projector.message, Err(word("board.mistyped").into()));
    assert!(projector.add_code(SAMPLE_TEXT));
    assert_eq!(projector.choose(0), Some(Point::of_code(SAMPLE)));
    assert_eq!(projector.pane, Pane::Points);
    for _ in 0..2 {
        projector.save_point(Point::typed(["8", "21", "", ""]).unwrap()).unwrap();
    }
    assert!(projector.boards.current.link().to_string().contains("points=4_8_21__,typed_8_21__&"));
    projector.choose(0);
    projector.act(Action::RemovePoint);
    projector.act(Action::RemovePoint);
    assert_eq!(projector.charts()[0].spots.len(), 1);
}

#[test]
fn the_projector_stops_training_a_range_that_a_pupil_brings_and_ends_with_the_last() {
    let device = TestDevice::new();
    let mut projector = Projector::new(device, "");
    let typed = [1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12].map(|range| format!("typed_{range}_6__"));
    projector.open(&mut Link::parse(&format!("experiment=37&points={}", typed.join(","))));
    projector.act(Action::StartOrStopTraining);
    projector.update();
    assert_eq!(device.workers().len(), 2);
    projector.add_code(SAMPLE_TEXT);
    projector.update();
    assert_eq!(device.workers().len(), 1);
    device.repeat(2, || _ = projector.update());
    let points = &projector.boards.current.points;
    assert_eq!((points.len(), points[12].visual_range), (13, 0));
    assert_eq!(projector.training_button(), word("board.train"));
}
