//! What a phone keeps of one place in an experiment, and the line in which it is stored.

use super::code::Code;
use super::experiment::{Bet, FORMAT, Outcome, Place, has_known_format, settings_at, whole_within};
use crate::files::Link;
use crate::model::{COUNTERS, PolicyTable};

#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    pub place: Place,
    pub bet: Option<Bet>,
    pub outcome: Option<Outcome>,
    /// The mean of what was learned, for the arena to play after a reload.
    pub policy: Option<PolicyTable>,
}

impl Work {
    pub fn new(place: Place) -> Self {
        Self { place, bet: None, outcome: None, policy: None }
    }

    pub fn code(&self) -> Option<Code> {
        Some(Code { place: self.place, bet: self.bet?, outcome: self.outcome? })
    }

    /// Takes on what another tab has stored for the same place. That bet came first, and stands.
    pub fn catch_up(&mut self, stored: Self) {
        self.bet = stored.bet.or(self.bet);
        self.outcome = stored.outcome.or(self.outcome);
        self.policy = stored.policy.or(self.policy.take());
    }

    pub fn write(&self) -> Link {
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

    pub fn read(mut link: Link) -> Option<Self> {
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
