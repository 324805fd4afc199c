//! A pupil's way from a number, through a bet and a training, to a code.

use super::code::Code;
use super::experiment::{Bet, FORMAT, Outcome, Place, has_known_format, settings_at, whole_within};
use crate::app::messages::Progress;
use crate::app::phrases;
use crate::files::Link;
use crate::model::{COUNTERS, FixedPolicy, PolicyTable};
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

/// All that a phone keeps.
#[derive(Clone, Debug, PartialEq)]
struct Work {
    place: Place,
    bet: Option<Bet>,
    outcome: Option<Outcome>,
    /// The mean of what was learned, for the arena to play after a reload.
    policy: Option<PolicyTable>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Pupil {
    /// The one that the link names.
    pub experiment: Option<u32>,
    /// It is kept until another place is taken, so that the same number leads back to it.
    work: Option<Work>,
    has_joined: bool,
}

impl Pupil {
    /// From what [`Self::to_stored`] gave.
    pub fn restore(stored: &str) -> Self {
        Self { work: Work::read(Link::parse(stored)), ..Self::default() }
    }

    pub fn to_stored(&self) -> Option<String> {
        Some(self.work.as_ref()?.write().to_string())
    }

    /// Carries on if the phone's work belongs to this experiment.
    pub fn open(&mut self, experiment: Option<u32>) {
        self.experiment = experiment;
        self.has_joined =
            self.work.as_ref().is_some_and(|work| Some(work.place.experiment) == experiment);
    }

    pub fn join(&mut self, place: Place) {
        if self.work.as_ref().is_none_or(|work| work.place != place) {
            self.work = Some(Work { place, bet: None, outcome: None, policy: None });
        }
        self.open(Some(place.experiment));
    }

    pub fn leave(&mut self) {
        self.has_joined = false;
    }

    /// The first bet stands.
    pub fn place_bet(&mut self, bet: Bet) {
        if let Some(work) = &mut self.work {
            work.bet.get_or_insert(bet);
        }
    }

    pub fn finish(&mut self, result: &RunResult) {
        if let Some(work) = &mut self.work
            && work.place.run() == result.run
        {
            work.outcome = Some(Outcome::of(result));
            work.policy = Some(result.policy.summary().mean);
        }
    }

    fn work(&self) -> Option<&Work> {
        self.work.as_ref().filter(|_| self.has_joined)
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
        let work = self.work()?;
        Some(Code { place: work.place, bet: work.bet?, outcome: work.outcome? })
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

impl Work {
    fn write(&self) -> Link {
        let Place { experiment, number } = self.place;
        let mut link = Link::default().and("experiment", experiment).and("number", number);
        if let Some(bet) = self.bet {
            link = link.and("bet", bet.name());
        }
        if let Some(outcome) = self.outcome {
            link = link.and("meals", outcome.meals).and("hundredths", outcome.hundredths);
        }
        if let Some(policy) = &self.policy {
            let chances: Vec<String> = policy.as_flattened().iter().map(f64::to_string).collect();
            link = link.and("policy", chances.join(","));
        }
        link.and("format", FORMAT)
    }

    fn read(mut link: Link) -> Option<Self> {
        if !has_known_format(&mut link) {
            return None;
        }
        let mut text = |name| link.take(name).unwrap_or_default();
        let meals = whole_within(&text("meals"), Outcome::MEALS);
        let hundredths = whole_within(&text("hundredths"), Outcome::HUNDREDTHS);
        Some(Self {
            place: Place::read(&text("experiment"), &text("number")).ok()?,
            bet: Bet::named(&text("bet")),
            outcome: meals.zip(hundredths).map(|(meals, hundredths)| Outcome { meals, hundredths }),
            policy: read_policy(&text("policy")),
        })
    }
}

fn read_policy(text: &str) -> Option<PolicyTable> {
    let mut policy = vec![[0.0; COUNTERS]; settings_at(0).sights()];
    let mut chances = text.split(',');
    for chance in policy.as_flattened_mut() {
        *chance = chances.next()?.parse().ok().filter(|it| (0.0..=1.0).contains(it))?;
    }
    Some(policy)
}
