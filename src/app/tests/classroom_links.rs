//! After any actions in the tour, the game, the challenge or the board, the link shows the same in
//! a fresh page, as after a reload. So does an earlier link in the same page, as after Back.

use std::fmt::Debug;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Dice;

use super::device::TestDevice;
use crate::app::arena::Player;
use crate::app::board::Point;
use crate::app::board::projector::{self, Pane, Projector};
use crate::app::challenge::Challenge;
use crate::app::game::{self, Game};
use crate::app::reach::is_reachable;
use crate::app::tour::{Step, Tour};
use crate::files::Link;
use crate::settings::Choice;

trait Visited {
    /// Whether Back undoes what was done.
    const GOES_BACK: bool = true;
    fn fresh() -> Self;
    /// Gives the number of faults.
    fn follow(&mut self, link: &mut Link) -> usize;
    fn address(&self) -> Link;
    fn choices(&self) -> impl Debug;
    fn do_anything(&mut self, dice: &mut Dice);
}

fn any<T: Choice>(dice: &mut Dice) -> T {
    *T::ALL.choose(dice).unwrap()
}

fn visit(view: &mut impl Visited, address: &str) {
    let mut link = Link::parse(address);
    link.take("view");
    assert_eq!((view.follow(&mut link), link), (0, Link::default()), "{address}");
}

fn check<View: Visited>() {
    for seed in 0..20 {
        let mut dice = Dice::seed_from_u64(seed);
        let mut view = View::fresh();
        let mut history = Vec::new();
        for _ in 0..40 {
            view.do_anything(&mut dice);
            let address = view.address().to_string();
            let mut fresh = View::fresh();
            // As if it ended a sentence.
            visit(&mut fresh, &format!("{address}."));
            assert_eq!(fresh.address().to_string(), address, "seed {seed}");
            assert_eq!(format!("{:?}", fresh.choices()), format!("{:?}", view.choices()));
            history.push(address);
            if View::GOES_BACK && dice.random_ratio(1, 5) {
                let earlier = history.choose(&mut dice).unwrap();
                visit(&mut view, earlier);
                assert_eq!(&view.address().to_string(), earlier, "seed {seed}");
            }
        }
    }
}

impl Visited for (Tour, Player) {
    fn fresh() -> Self {
        let device = TestDevice::new();
        (Tour::new(device), Player::new(device))
    }

    fn follow(&mut self, link: &mut Link) -> usize {
        assert!(link.names().all(|name| Tour::KEYS.contains(&name)));
        self.0.open(link, &mut self.1).len()
    }

    fn address(&self) -> Link {
        self.0.link()
    }

    fn choices(&self) -> impl Debug {
        let Tour { step, stage, .. } = &self.0;
        let has_learned = (*step == Step::Clusters).then_some(stage.choices.has_learned);
        let depletion = (*step == Step::Competition).then_some(stage.choices.depletion);
        let search = (stage.search.bet, &stage.search.tried);
        (step, stage.choices.reading, stage.slider, search, has_learned, depletion)
    }

    fn do_anything(&mut self, dice: &mut Dice) {
        let values: &[&str] = match self.0.step {
            Step::Blind => &["0", "20", "100"],
            Step::Sight => &["1", "8", "12"],
            Step::Jump | Step::Why => &["3", "7", "8", "11"],
            Step::Clusters => &["before", "after"],
            Step::Competition => &["cooperative", "competitive"],
            Step::Reward | Step::Learners => &[],
        };
        match (dice.random_range(0..6), values.choose(dice)) {
            (0, _) => self.0.set_reading(any(dice)),
            (1, _) if self.0.asks_for_bet() => self.0.press(&mut self.1),
            (1..=4, Some(value)) => self.0.take_input(value),
            _ => visit(self, &self.0.link_to(any(dice)).to_string()),
        }
    }
}

impl Visited for Game {
    fn fresh() -> Self {
        Self::new(TestDevice::new())
    }

    fn follow(&mut self, link: &mut Link) -> usize {
        self.open(link).len()
    }

    fn address(&self) -> Link {
        self.link()
    }

    fn choices(&self) -> impl Debug {
        (self.number, self.settings)
    }

    fn do_anything(&mut self, dice: &mut Dice) {
        match dice.random_range(0..3) {
            0 => self.act(any::<game::Action>(dice)),
            1 => self.tap(),
            _ => visit(self, &format!("seed={}", dice.random_range(0..3))),
        }
    }
}

impl Visited for Challenge {
    fn fresh() -> Self {
        Self::new(TestDevice::new())
    }

    fn follow(&mut self, link: &mut Link) -> usize {
        self.open(link).len()
    }

    fn address(&self) -> Link {
        self.link()
    }

    fn choices(&self) -> impl Debug {
        (self.settings, self.policy.0)
    }

    fn do_anything(&mut self, dice: &mut Dice) {
        self.brush = 5 * dice.random_range(0..=20);
        match dice.random_range(0..6) {
            0 => self.fill_row(dice.random_range(0..3)),
            1 => self.set_range(&dice.random_range(2..=11).to_string()).unwrap(),
            2 => self.begin_stroke(),
            3 => self.cancel_stroke(),
            _ => self.paint(dice.random_range(0..24)),
        }
    }
}

impl Visited for Projector {
    const GOES_BACK: bool = false;

    fn fresh() -> Self {
        Self::new(TestDevice::new(), "")
    }

    fn follow(&mut self, link: &mut Link) -> usize {
        self.open(link).len()
    }

    fn address(&self) -> Link {
        self.link()
    }

    fn choices(&self) -> impl Debug {
        let board = &self.boards.current;
        (board.experiment, &board.points, board.is_revealed, self.pane)
    }

    fn do_anything(&mut self, dice: &mut Dice) {
        match dice.random_range(0..6) {
            0 => self.pane = any::<Pane>(dice),
            1 => _ = self.choose(dice.random_range(0..3)),
            2 => self.act(any::<projector::Action>(dice)),
            _ => {
                let [meals, index] = [dice.random_range(0.0..50.0), dice.random_range(0.0..2.0)]
                    .map(|number: f64| format!("{number:.3}"));
                let point = Point::typed(["7", &meals, &index, "crowds"]).unwrap();
                self.save_point(point).unwrap();
            }
        }
    }
}

#[test]
fn the_tours_link_holds_its_step_and_its_control() {
    check::<(Tour, Player)>();
}

#[test]
fn the_games_link_holds_its_round_and_a_chosen_seed() {
    check::<Game>();
}

#[test]
fn the_challenges_link_holds_its_policy_and_its_range() {
    check::<Challenge>();
}

#[test]
fn the_boards_link_holds_its_points_its_curve_and_its_pane() {
    check::<Projector>();
}

#[test]
fn a_file_and_a_computers_own_address_are_out_of_reach_of_other_devices() {
    let own =
        ["localhost", "localhost:8080", "lab.localhost", "127.0.0.1:80", "0.0.0.0", "[::1]:8"];
    for host in own {
        assert!(!is_reachable(&format!("http://{host}/lab/")), "{host}");
    }
    assert!(!is_reachable("file:///home/lab.html") && !is_reachable("about:srcdoc"));
    for host in ["example.org", "192.168.1.7:8080", "127.example.org", "localhost.example.org"] {
        assert!(is_reachable(&format!("https://{host}/localhost")), "{host}");
    }
}
