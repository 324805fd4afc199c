//! Which step is on show, and what the reader has chosen in it.

use super::stage::{Choices, Experiment, Stage};
use super::{live, precomputed};
use crate::app::arena::{Player, Tool};
use crate::app::choices::choices;
use crate::app::device::Device;
use crate::app::reading;
use crate::files::Link;
use crate::paper::Reading;
use crate::settings::{Choice, Depletion, Settings, parse_number};
use crate::words::say;

choices! {
    pub enum Step {
        Blind = "blind",
        Sight = "sight",
        Reward = "reward",
        Learners = "learners",
        Jump = "jump",
        Clusters = "clusters",
        Competition = "competition",
        Why = "why",
    }
}

impl Step {
    /// By its name, or by its number from 1.
    fn read(text: &str) -> Option<Self> {
        let numbered = || Self::ALL.get(text.parse::<usize>().ok()?.checked_sub(1)?).copied();
        Self::named(text).or_else(numbered)
    }

    pub fn previous(self) -> Option<Self> {
        Some(Self::ALL[(self as usize).checked_sub(1)?])
    }

    pub fn next(self) -> Option<Self> {
        Self::ALL.get(self as usize + 1).copied()
    }

    /// Whether it plays populations from the atlas, and so has two readings.
    pub fn is_precomputed(self) -> bool {
        matches!(self, Self::Jump | Self::Clusters | Self::Competition)
    }

    fn experiment(self) -> Box<dyn Experiment> {
        match self {
            Self::Blind => Box::new(live::Blind::default()),
            Self::Sight => Box::new(live::Sighted),
            Self::Reward => Box::new(live::Reward::default()),
            Self::Learners => Box::new(live::Learners::default()),
            Self::Jump => Box::new(precomputed::Jump::default()),
            Self::Clusters => Box::new(precomputed::Clusters),
            Self::Competition => Box::new(precomputed::Competition),
            Self::Why => Box::new(live::Why::default()),
        }
    }

    /// Where its slider is at first: a percentage, or else a visual range.
    fn first_slider(self) -> f64 {
        match self {
            Self::Blind => 20.0,
            Self::Sight => 8.0,
            _ => 2.0,
        }
    }
}

pub struct Tour {
    pub step: Step,
    pub stage: Stage,
    experiment: Box<dyn Experiment>,
    /// Where each step's slider was when the step was left.
    sliders: Vec<f64>,
    /// Whether the experiment has followed the last change.
    is_set: bool,
}

impl Tour {
    pub const KEYS: [&str; 2] = ["step", reading::KEY];

    pub fn new(device: Device) -> Self {
        let step = Step::Blind;
        let (reading, depletion) = (Reading::AsWritten, Depletion::Cooperative);
        let choices = Choices { reading, bet: 3.0, has_learned: false, depletion };
        Self {
            step,
            stage: Stage::new(device, choices, step.first_slider()),
            experiment: step.experiment(),
            sliders: Step::ALL.iter().map(|step| step.first_slider()).collect(),
            is_set: false,
        }
    }

    /// Takes the sound values out of a link, and gives the faults of the others.
    pub fn open(&mut self, link: &mut Link, player: &mut Player) -> Vec<String> {
        let mut faults = Vec::new();
        if !link.is_empty() {
            self.set_reading(reading::take(link, &mut faults));
        }
        if let Some(name) = link.take("step") {
            match Step::read(&name) {
                Some(step) if step != self.step => self.go_to(step, player),
                Some(_) => {}
                None => faults.push(say!("problem.step", name, steps = Step::NAMES.join(", "))),
            }
        }
        faults
    }

    pub fn link(&self) -> Link {
        let link = Link::to_view("tour").and("step", self.step.name());
        reading::add_to(link, self.stage.choices.reading, self.step.is_precomputed())
    }

    fn go_to(&mut self, step: Step, player: &mut Player) {
        self.sliders[self.step as usize] = self.stage.slider;
        self.step = step;
        self.stage = Stage::new(self.stage.device, self.stage.choices, self.sliders[step as usize]);
        self.experiment = step.experiment();
        self.is_set = false;
        player.clear(&Settings::default());
        player.set_labelled(false);
        player.tool = Tool::default();
    }

    pub fn set_reading(&mut self, reading: Reading) {
        let old = std::mem::replace(&mut self.stage.choices.reading, reading);
        if reading != old && self.step.is_precomputed() {
            // The rules have changed, so the arena needs a new world.
            self.stage.is_arena_empty = true;
            self.is_set = false;
        }
    }

    /// The step's control has a new value.
    pub fn take_input(&mut self, value: &str) {
        let Stage { choices, slider, asks_for_bet, .. } = &mut self.stage;
        match (self.step, parse_number(value)) {
            (_, Some(number)) if *asks_for_bet => choices.bet = number,
            (_, Some(number)) => *slider = number,
            (Step::Clusters, None) => choices.has_learned = value == "after",
            (_, None) => choices.depletion = Depletion::named(value).unwrap_or(choices.depletion),
        }
        self.is_set = false;
    }

    pub fn press(&mut self, player: &mut Player) {
        self.set_up(player);
        self.experiment.press(&mut self.stage, player);
        // A bet is taken even while the atlas is on its way.
        self.is_set &= self.step != Step::Jump;
    }

    /// To be called in each frame. Returns whether the plots have changed.
    pub fn update(&mut self, player: &mut Player) -> bool {
        self.set_up(player);
        self.experiment.update(&mut self.stage, player);
        std::mem::take(&mut self.stage.has_new_plots)
    }

    fn set_up(&mut self, player: &mut Player) {
        self.is_set = self.is_set || self.experiment.set(&mut self.stage, player).is_some();
    }
}
