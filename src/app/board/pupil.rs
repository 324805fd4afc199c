//! A pupil's way from a number, through a bet and a training, to a code.

use super::code::Code;
use super::experiment::{Bet, Outcome, Place, settings_at};
use super::work::Work;
use crate::app::messages::Progress;
use crate::app::phrases;
use crate::files::Link;
use crate::model::{FixedPolicy, PolicyTable};
use crate::settings::Settings;
use crate::study::RunResult;
use crate::words::{say, word};

/// The link to the pupils' side. Without an experiment, that asks for one.
pub fn invitation(experiment: Option<u32>) -> Link {
    let link = Link::to_view("board").and("for", "pupils");
    match experiment {
        Some(experiment) => link.and("experiment", experiment),
        None => link,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Joining,
    Betting,
    Training,
    Done,
}

impl Stage {
    pub fn name(self) -> &'static str {
        match self {
            Self::Joining => "joining",
            Self::Betting => "betting",
            Self::Training => "training",
            Self::Done => "done",
        }
    }
}

#[derive(Debug, Default, PartialEq)]
pub struct Pupil {
    /// The one that the link names.
    pub experiment: Option<u32>,
    /// At each place that was taken on this phone, the latest first.
    works: Vec<Work>,
    /// Whether the first of them is on show.
    has_joined: bool,
}

impl Pupil {
    /// From what [`Self::to_stored`] gave.
    pub fn restore(stored: &str) -> Self {
        let mut pupil = Self::default();
        pupil.catch_up(stored);
        pupil
    }

    /// Adds what other tabs have stored, since each scan of a QR code opens a new one.
    pub fn catch_up(&mut self, stored: &str) {
        for theirs in stored.lines().filter_map(|line| Work::read(Link::parse(line))) {
            match self.works.iter_mut().find(|work| work.place == theirs.place) {
                Some(work) => work.catch_up(theirs),
                None => self.works.push(theirs),
            }
        }
    }

    /// A line for the latest place, and one for each other that has a bet.
    pub fn to_stored(&self) -> Option<String> {
        let (latest, others) = self.works.split_first()?;
        let others = others.iter().filter(|work| work.bet.is_some());
        Some(others.fold(latest.write().to_string(), |text, it| format!("{text}\n{}", it.write())))
    }

    /// Carries on at the latest place in this experiment, if there is one.
    pub fn open(&mut self, experiment: Option<u32>) {
        (self.experiment, self.has_joined) = (experiment, false);
        let mut places = self.works.iter().map(|work| work.place);
        if let Some(place) = places.find(|place| Some(place.experiment) == experiment) {
            self.join(place);
        }
    }

    /// A place that was taken before goes on where it was left.
    pub fn join(&mut self, place: Place) {
        let index = self.works.iter().position(|work| work.place == place);
        let work = index.map_or(Work::new(place), |index| self.works.remove(index));
        self.works.insert(0, work);
        (self.experiment, self.has_joined) = (Some(place.experiment), true);
    }

    pub fn leave(&mut self) {
        self.has_joined = false;
    }

    /// The first bet stands.
    pub fn place_bet(&mut self, bet: Bet) {
        if let Some(work) = self.works.first_mut() {
            work.bet.get_or_insert(bet);
        }
    }

    pub fn finish(&mut self, result: &RunResult) {
        if let Some(work) = self.works.iter_mut().find(|work| work.place.run() == result.run) {
            work.outcome = Some(Outcome::of(result));
            work.policy = Some(result.policy.summary().mean);
        }
    }

    fn work(&self) -> Option<&Work> {
        self.works.first().filter(|_| self.has_joined)
    }

    pub fn stage(&self) -> Stage {
        match self.work() {
            None => Stage::Joining,
            Some(Work { bet: None, .. }) => Stage::Betting,
            Some(Work { outcome: None, .. }) => Stage::Training,
            Some(_) => Stage::Done,
        }
    }

    pub fn place(&self) -> Option<Place> {
        Some(self.work()?.place)
    }

    pub fn code(&self) -> Option<Code> {
        self.work()?.code()
    }

    /// The other places at which this phone has bet, the latest first, each with its code if it
    /// has one.
    pub fn other_places(&self) -> impl Iterator<Item = (Place, Option<Code>)> {
        let others = self.works.iter().skip(self.has_joined.into());
        others.filter(|work| work.bet.is_some()).map(|work| (work.place, work.code()))
    }

    pub fn settings(&self) -> Settings {
        self.place().map_or(settings_at(0), |place| place.run().settings)
    }

    /// What the arena plays while nothing trains.
    pub fn policy(&self) -> PolicyTable {
        let learned = self.work().and_then(|work| work.policy.clone());
        learned.unwrap_or_else(|| FixedPolicy::Uniform.table())
    }

    /// The share of the training that is done, and the time left in words.
    pub fn progress(&self, progress: Progress) -> (f64, String) {
        let work = self.place().map(|place| place.run().work());
        match work.zip(work.and_then(|work| progress.seconds_left(work))) {
            Some((work, left)) => {
                (progress.work / work, say!("lab.left", time = phrases::duration(left)))
            }
            None => (0.0, word("lab.starting").into()),
        }
    }

    /// The bet while it is open, and then what became of it.
    pub fn verdict(&self) -> &'static str {
        let Some(Work { bet: Some(bet), outcome, .. }) = self.work() else { return "" };
        match (bet, outcome.map(|outcome| Bet::winner(outcome.clark_evans()))) {
            (Bet::Crowds, None) => word("board.bet-on-crowds"),
            (Bet::Apart, None) => word("board.bet-on-apart"),
            (Bet::Crowds, Some(Bet::Crowds)) => word("board.crowds-as-bet"),
            (Bet::Apart, Some(Bet::Crowds)) => word("board.crowds-against-bet"),
            (Bet::Apart, Some(Bet::Apart)) => word("board.apart-as-bet"),
            (Bet::Crowds, Some(Bet::Apart)) => word("board.apart-against-bet"),
        }
    }
}
