//! A pupil's phone: what its buttons do, and what its arena plays.

use super::experiment::{Bet, NUMBERS, Place, read_experiment};
use super::pupil::{Pupil, Stage};
use crate::app::arena::{Player, Source, Tool};
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::handle::{Pending, WorkerHandle};
use crate::app::messages::{Program, Progress};
use crate::app::requests::{Compute, Computed};
use crate::files::Link;
use crate::words::word;

choices! {
    pub enum Action {
        BetOnCrowds = "crowds",
        BetOnApart = "apart",
        ChangeNumber = "leave",
        DrawNumber = "draw",
    }
}

pub struct Phone {
    device: Device,
    pub pupil: Pupil,
    /// What the arena is set up for.
    playing: Option<(Option<Place>, Stage)>,
    training: Option<(WorkerHandle, Pending<Computed>)>,
    progress: Progress,
}

impl Phone {
    pub fn new(device: Device, stored: &str) -> Self {
        let pupil = Pupil::restore(stored);
        Self { device, pupil, playing: None, training: None, progress: Progress::default() }
    }

    /// Takes the experiment out of a link, or gives its fault.
    pub fn open(&mut self, link: &mut Link) -> Option<String> {
        let experiment = link.take("experiment").as_deref().map(read_experiment).transpose();
        self.pupil.open(experiment.clone().unwrap_or_default());
        experiment.err()
    }

    /// From the two texts of the form.
    pub fn join(&mut self, experiment: &str, number: &str) -> Result<(), String> {
        self.pupil.join(Place::read(experiment, number)?);
        Ok(())
    }

    /// Goes back to one of [`Pupil::other_places`].
    pub fn return_to(&mut self, index: usize) {
        let other = self.pupil.other_places().nth(index);
        if let Some((place, _)) = other {
            self.pupil.join(place);
        }
    }

    /// Gives the number that it has drawn, if that was the action.
    pub fn act(&mut self, action: Action) -> Option<u32> {
        match action {
            Action::BetOnCrowds => self.pupil.place_bet(Bet::Crowds),
            Action::BetOnApart => self.pupil.place_bet(Bet::Apart),
            Action::ChangeNumber => self.pupil.leave(),
            Action::DrawNumber => {
                return Some(NUMBERS.start() + self.device.random() % NUMBERS.end());
            }
        }
        None
    }

    /// Gives the player what the pupil's stage calls for, and starts the training when it is due.
    pub fn follow_pupil(&mut self, player: &mut Player) {
        let (place, stage) = (self.pupil.place(), self.pupil.stage());
        if self.playing.replace((place, stage)) == Some((place, stage)) {
            return;
        }
        let settings = self.pupil.settings();
        self.progress = Progress::default();
        self.training = place.filter(|_| stage == Stage::Training).map(|place| {
            let worker = WorkerHandle::start(self.device, Program::Full);
            let result = worker.ask(Compute(place.run()));
            (worker, result)
        });
        match &self.training {
            Some((worker, _)) => player.play(&settings, Source::Worker(worker)),
            None => player.play(&settings, Source::Tables(vec![self.pupil.policy()])),
        }
        if stage == Stage::Done {
            player.skip_ahead_if_paused();
        }
        // A followed forager has its cone drawn, which shows the visual range to bet on.
        player.tool = if stage == Stage::Betting { Tool::Follow } else { Tool::default() };
    }

    /// Takes the training's news, and returns whether it has just ended.
    pub fn update(&mut self, player: &mut Player) -> bool {
        let Some((worker, result)) = &mut self.training else { return false };
        self.progress = worker.take_news().progress.unwrap_or(self.progress);
        let Some(Computed(result)) = result.take() else { return false };
        self.pupil.finish(&result);
        self.training = None;
        // The player keeps the worker, and plays on in the same world.
        self.playing = Some((self.pupil.place(), self.pupil.stage()));
        player.skip_ahead_if_paused();
        true
    }

    pub fn is_training(&self) -> bool {
        self.training.as_ref().is_some_and(|(worker, _)| !worker.has_failed())
    }

    /// The share of the training that is done, and the time left in words.
    pub fn progress(&self) -> (f64, String) {
        let (share, time_left) = self.pupil.progress(self.progress);
        (share, if self.is_training() { time_left } else { word("lab.stopped").into() })
    }
}
