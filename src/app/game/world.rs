//! The game's world, in a worker. The player is its first forager.

use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::messages::{Glimpse, Reveal, STEPS_IN_A_ROUND};
use crate::app::body::{Body, shortest};
use crate::app::moment::{moment, targets};
use crate::model::{COUNTERS, Policies, PolicyTable, Purpose, World, world_rng};
use crate::settings::Settings;

const PLAYER: usize = 0;
/// The others have found their food before a round begins.
const STEPS_TO_SETTLE: u32 = 600;
const ROUNDS_TO_COMPARE: usize = 200;
/// Between two of those rounds, so that each meets the others afresh.
const STEPS_BETWEEN_ROUNDS: u32 = 50;

pub struct GameWorld {
    world: World,
    rng: Xoshiro256PlusPlus,
    trained: Policies,
    /// Everyone is trained but the player, who goes on, or who turns.
    steered: [Policies; 2],
    path: Vec<Body>,
}

impl GameWorld {
    /// `table` is the policy of foragers that were trained with these settings.
    pub fn new(settings: &Settings, table: &PolicyTable) -> Self {
        let mut rng = world_rng(settings.seed, Purpose::Watching, 0);
        let mut world = World::new(settings);
        world.scatter(&mut rng);
        let trained = Policies::shared(settings.agents as usize, table);
        world.play(&trained, STEPS_TO_SETTLE);
        let steered = [1.0, 0.0].map(|chance| with_player(&trained, chance));
        let mut game = Self { world, rng, trained, steered, path: Vec::new() };
        game.drop_player();
        game.path.push(game.bodies()[PLAYER]);
        game
    }

    pub fn is_over(&self) -> bool {
        self.path.len() > STEPS_IN_A_ROUND as usize
    }

    /// Takes one step. After a meal the forager turns, whatever the player wants.
    pub fn step(&mut self, turns: bool) {
        self.world.play(&self.steered[usize::from(turns)], 1);
        self.path.push(self.bodies()[PLAYER]);
    }

    pub fn glimpse(&self) -> Glimpse {
        let bodies = self.bodies();
        let own = bodies[PLAYER];
        let settings = self.world.settings();
        let [east, south] = own.direction;
        let relative = |[x, y]: [f32; 2]| [x * east + y * south, y * east - x * south];
        let others = bodies[PLAYER + 1..].iter().map(|body| {
            let way = [0, 1]
                .map(|axis| shortest(body.at[axis] - own.at[axis]) * settings.box_size as f32);
            Body {
                at: relative(way),
                direction: relative(body.direction),
                flags: body.flags & Body::TAGGED,
            }
        });
        let is_in_view = |body: &Body| {
            let [ahead, aside] = body.at.map(f64::from);
            ahead.hypot(aside) <= settings.visual_range
                && aside.atan2(ahead).abs() <= settings.rules().cone_half_width.to_radians()
        };
        let step = self.path.len() as u32 - 1;
        Glimpse {
            step,
            turned: step > 0
                && self.world.agents().next().is_some_and(|player| player.counter == 1),
            ate: step > 0 && own.is(Body::ATE),
            others: others.filter(is_in_view).collect(),
        }
    }

    pub fn reveal(mut self) -> Reveal {
        Reveal {
            food: targets(&self.world),
            others: self.bodies().split_off(PLAYER + 1),
            random_meals: self.meals_of(&with_player(&self.trained, 0.5)),
            trained_meals: self.meals_of(&self.trained.clone()),
            path: self.path,
        }
    }

    /// The first forager's meals in each of many rounds, which all begin as the player's did.
    fn meals_of(&mut self, policies: &Policies) -> Vec<u32> {
        let earned = |world: &World| world.earnings().next().unwrap_or(0);
        let mut meals = Vec::new();
        for _ in 0..ROUNDS_TO_COMPARE {
            self.world.play(&self.trained, STEPS_BETWEEN_ROUNDS);
            self.drop_player();
            let before = earned(&self.world);
            self.world.play(policies, STEPS_IN_A_ROUND);
            meals.push(earned(&self.world) - before);
        }
        meals
    }

    fn drop_player(&mut self) {
        let torus = self.world.torus();
        let [x, y] = [(); 2].map(|()| self.rng.random_range(0.0..torus.side()));
        self.world.move_agent(PLAYER, torus.point(x, y));
    }

    fn bodies(&self) -> Vec<Body> {
        moment(&self.world, PLAYER).bodies
    }

    /// What the engine let the player's forager see in the last step.
    #[cfg(test)]
    pub fn last_sight(&self) -> crate::model::Sight {
        moment(&self.world, PLAYER).saw
    }
}

/// These policies, but with a player who goes on with this chance whatever it sees.
fn with_player(others: &Policies, chance: f64) -> Policies {
    let player = Policies::shared(1, &vec![[chance; COUNTERS]; others.sights()]);
    Policies::from_h(others.agents(), others.sights(), |agent, k, sight| match agent {
        PLAYER => player.h(0, k, sight),
        _ => others.h(agent, k, sight),
    })
}
