//! The game's two rounds, blind and with sight.

use super::messages::{Glimpse, Reveal};
use super::outcome;
use super::round::Round;
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::handle::{Pending, WorkerHandle};
use crate::app::messages::Program;
use crate::app::phrases::sentence;
use crate::app::requests::{RoundStep, StartRound, Steer};
use crate::files::Link;
use crate::model::Sight;
use crate::paper::{Part, game_sweep};
use crate::settings::{Settings, parse_whole};
use crate::words::{say, word};

const BLIND: u32 = 1;
const SIGHTED: u32 = 2;

choices! {
    pub enum Action {
        Again = "again",
        OtherRound = "other-round",
    }
}

pub struct Game {
    device: Device,
    pub number: u32,
    pub settings: Settings,
    /// The world's seed, if a link has chosen it.
    named_seed: Option<u32>,
    pub round: Round,
    /// Once the round is over.
    pub reveal: Option<Reveal>,
    /// `None` until the trained foragers have arrived.
    worker: Option<WorkerHandle>,
    next_step: Pending<RoundStep>,
    /// Those of the last blind round.
    blind_meals: Option<u32>,
}

impl Game {
    pub const KEYS: [&str; 2] = ["round", "seed"];

    pub fn new(device: Device) -> Self {
        Self::of_round(device, BLIND, device.random())
    }

    fn of_round(device: Device, number: u32, seed: u32) -> Self {
        let settings = game_sweep().points().nth(number as usize - 1).unwrap_or_default();
        Self {
            device,
            number,
            settings: Settings { seed, ..settings },
            named_seed: None,
            round: Round::default(),
            reveal: None,
            worker: None,
            next_step: Pending::default(),
            blind_meals: None,
        }
    }

    fn begin(&mut self, number: u32, named_seed: Option<u32>) {
        let seed = named_seed.unwrap_or_else(|| self.device.random());
        let blind_meals = self.blind_meals;
        *self = Self { blind_meals, named_seed, ..Self::of_round(self.device, number, seed) };
    }

    /// Takes the sound values out of a link, and gives the faults of the others.
    pub fn open(&mut self, link: &mut Link) -> Vec<String> {
        let mut faults = Vec::new();
        let is_empty = link.is_empty();
        let mut take = |name, least, most| {
            let number = parse_whole(name, &link.take(name)?, least, most);
            number.map_err(|fault| faults.push(sentence(fault))).ok()
        };
        let number = take("round", BLIND, SIGHTED).unwrap_or(self.number);
        let seed = take("seed", 0, u32::MAX);
        if !is_empty && (number, seed) != (self.number, self.named_seed) {
            self.begin(number, seed);
        }
        faults
    }

    pub fn link(&self) -> Link {
        let link = Link::to_view("play").and("round", self.number);
        self.named_seed.into_iter().fold(link, |link, seed| link.and("seed", seed))
    }

    pub fn act(&mut self, action: Action) {
        let other = if self.number == BLIND { SIGHTED } else { BLIND };
        self.begin(if action == Action::Again { self.number } else { other }, None);
    }

    pub fn tap(&mut self) {
        if self.reveal.is_none() {
            self.round.tap();
        }
    }

    /// Moves on to the frame at this time, and returns whether there is anything new to say.
    pub fn frame(&mut self, now: f64) -> bool {
        let was_running = self.round.is_running;
        if self.worker.as_ref().is_some_and(WorkerHandle::is_to_be_replaced) {
            let named_seed = self.named_seed;
            self.begin(self.number, Some(self.settings.seed));
            self.named_seed = named_seed;
        }
        if self.worker.is_none() {
            self.worker = self.start_worker();
        }
        if let (Some(turns), Some(worker)) = (self.round.frame(now), &self.worker) {
            self.next_step = worker.ask(Steer { turns });
        }
        let Some(RoundStep { glimpse, reveal }) = self.next_step.take() else {
            return was_running != self.round.is_running;
        };
        self.round.see(glimpse);
        if let Some(reveal) = reveal.as_ref().filter(|_| self.number == BLIND) {
            self.blind_meals = Some(reveal.meals());
        }
        self.reveal = reveal;
        true
    }

    fn start_worker(&mut self) -> Option<WorkerHandle> {
        let atlas = self.device.atlas(vec![Part::of_point(&self.settings)])?;
        let policy = atlas.at(&self.settings).policy()?.mean;
        let worker = WorkerHandle::start_without_replay(self.device, Program::Full);
        self.next_step = worker.ask(StartRound { settings: self.settings, policy });
        Some(worker)
    }

    pub fn button(&self) -> &'static str {
        let step = self.round.glimpse.as_ref().map_or(0, |glimpse| glimpse.step);
        match self.round.is_running {
            true => word("play.turn"),
            false if step == 0 => word("play.start"),
            false => word("lab.continue"),
        }
    }

    /// What the player's forager sees, while a round with sight lasts.
    pub fn sight(&self) -> Option<Sight> {
        let can_see = self.reveal.is_none() && self.number == SIGHTED;
        self.round.glimpse.as_ref().filter(|_| can_see).map(Glimpse::sight)
    }

    /// How a finished round compares with the rivals', and with the player's own blind one.
    pub fn comparison(&self) -> Option<String> {
        let rivals = outcome::comparison(self.reveal.as_ref()?);
        Some(match self.blind_meals.filter(|_| self.number == SIGHTED) {
            Some(meals) => format!("{rivals} {}", say!("play.when-blind", meals)),
            None => rivals,
        })
    }
}
