use super::atlas::ATLAS;
use super::device::TestDevice;
use crate::app::game::{Action, Game, GameWorld, Glimpse, Round, outcome};
use crate::files::Link;
use crate::model::Sight;
use crate::paper::game_sweep;
use crate::settings::Settings;
use crate::words::say;

/// To see something, choose, and tap.
const REACTION_MS: f64 = 450.0;
const FRAME_MS: f64 = 1000.0 / 60.0;

fn world(round: usize, seed: u32) -> GameWorld {
    let settings = Settings { seed, ..game_sweep().points().nth(round - 1).unwrap() };
    GameWorld::new(&settings, &ATLAS.at(&settings).policy().unwrap().mean)
}

/// Plays round two with a player who reacts late to each glimpse, and to none from before the last
/// tap. Gives the meals, and the seconds that the round lasted.
fn play(seed: u32, wants_turn: fn(&Glimpse, u32) -> bool) -> (u32, f64) {
    let mut world = world(2, seed);
    let mut round = Round::default();
    round.see(world.glimpse());
    round.tap();
    let mut unseen = vec![(0.0, world.glimpse())];
    let mut last_meal = 0;
    let mut time = 0.0;
    while !world.is_over() {
        time += FRAME_MS;
        if unseen.first().is_some_and(|(shown, _)| time > shown + REACTION_MS) {
            let (_, glimpse) = unseen.remove(0);
            last_meal = if glimpse.ate { glimpse.step } else { last_meal };
            if wants_turn(&glimpse, last_meal) {
                round.tap();
                unseen.clear();
            }
        }
        if let Some(turns) = round.frame(time) {
            world.step(turns);
            round.see(world.glimpse());
            unseen.push((time, world.glimpse()));
        }
    }
    (round.meals, time / 1000.0)
}

#[test]
fn who_follows_those_that_have_eaten_wins_four_rounds_in_five_and_a_round_takes_half_a_minute() {
    let rounds = |first: u32, player| {
        (first..first + 200).map(|seed| play(seed, player)).collect::<Vec<_>>()
    };
    let follower = rounds(0, |glimpse, _| glimpse.sight() != Sight::Rewarded);
    let others: [fn(&Glimpse, u32) -> bool; 3] = [
        |_, _| false,
        |glimpse, _| glimpse.step % 4 == 0,
        |glimpse, last_meal| last_meal > 0 && glimpse.step < last_meal + 20,
    ];
    for other in others {
        let other = rounds(1000, other);
        let wins = follower.iter().zip(&other).filter(|(own, other)| own.0 > other.0).count();

        assert!(wins >= 160, "{wins} of 200");
        assert!(other.iter().chain(&follower).all(|round| (20.0..50.0).contains(&round.1)));
    }
}

#[test]
fn the_player_is_shown_what_the_engine_lets_its_forager_see_and_steers_it() {
    let mut sights = Vec::new();
    for seed in 0..10 {
        let mut world = world(2, seed);
        for step in 0..90 {
            let before = world.glimpse();
            world.step(step % 3 == 0);
            assert_eq!(before.sight(), world.last_sight(), "seed {seed}, step {step}");
            assert!(world.glimpse().turned == (step % 3 == 0 || before.ate) || step == 0);
            sights.push(before.sight());
        }
    }
    assert!(Sight::PAPERS.iter().all(|sight| sights.contains(sight)));
}

#[test]
fn round_one_is_blind_and_its_reveal_has_the_path_and_both_rivals() {
    let mut world = world(1, 3);
    let mut meals = 0;
    while !world.is_over() {
        world.step(false);
        assert!(world.glimpse().others.is_empty());
        meals += u32::from(world.glimpse().ate);
    }
    let mut reveal = world.reveal();
    assert_eq!((reveal.path.len(), reveal.meals(), reveal.food.len()), (91, meals, 2));
    assert_eq!([reveal.random_meals.len(), reveal.trained_meals.len()], [200; 2]);

    reveal.food = vec![[0.9, 0.0], [0.1, 0.2]];
    assert!(reveal.offset_to_middle().iter().zip([0.5, 0.4]).all(|(a, b)| (a - b).abs() < 1e-6));
    reveal.path[1].flags = crate::app::body::Body::ATE;
    assert!(outcome::verdict(&reveal).contains("may be luck"));
    reveal.random_meals.fill(0);
    assert!(outcome::verdict(&reveal).contains("hardly just luck"));
}

#[test]
fn a_round_waits_for_a_tap_at_first_and_after_the_page_was_out_of_sight() {
    let mut round = Round::default();
    round.see(Glimpse::default());
    for start in [0.0, 60_000.0] {
        assert_eq!([0.0, 900.0].map(|time| round.frame(start + time)), [None; 2]);
        round.tap();
        assert_eq!([901.0, 1700.0].map(|time| round.frame(start + time)), [None, Some(false)]);
        round.see(Glimpse::default());
    }
}

#[test]
fn the_second_round_recalls_the_blind_one_and_a_failed_round_begins_again() {
    let device = TestDevice::new();
    let play_out = |game: &mut Game| {
        game.tap();
        while game.reveal.is_none() {
            game.frame(device.wait(250.0));
            device.deliver();
        }
        game.round.meals
    };
    let mut game = Game::new(device);
    assert!(game.open(&mut Link::parse("round=1&seed=3")).is_empty());
    game.frame(0.0);
    device.workers()[0].fail("a sudden end");
    device.retry();
    game.frame(0.0);
    let blind = play_out(&mut game);
    let mut alone = world(1, 3);
    while !alone.is_over() {
        alone.step(false);
    }
    assert_eq!((blind, game.round.steps_left()), (alone.reveal().meals(), 0));

    game.act(Action::OtherRound);
    assert_eq!((game.link().to_string().as_str(), game.button()), ("#view=play&round=2", "Start"));
    play_out(&mut game);
    let recalled = say!("play.when-blind", meals = blind);
    assert!(game.comparison().unwrap().ends_with(&recalled));
}
